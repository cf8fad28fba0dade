package dev.quell.preview.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.ColorMatrix;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.VideoInfo;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayersTest {
  private static final int WIDTH = 37;

  /** The levels are those that BT.601, BT.709 and JPEG give for full-strength colour bars. */
  @ParameterizedTest
  @CsvSource({
    "BT601, false, 8, 16, 128, 128, 000000",
    "BT601, false, 8, 235, 128, 128, FFFFFF",
    "BT601, false, 8, 81, 90, 240, FF0000",
    "BT601, false, 8, 145, 54, 34, 00FF00",
    "BT601, true, 8, 29, 255, 107, 0000FF",
    "BT601, true, 8, 16, 128, 128, 101010",
    "BT709, false, 8, 63, 102, 240, FF0000",
    "BT709, false, 8, 219, 16, 138, FFFF00",
    "BT709, false, 10, 691, 167, 105, 00FF00",
    "BT709, false, 10, 940, 512, 512, FFFFFF",
    "BT709, false, 16, 4096, 32768, 32768, 000000"
  })
  void colourBarsComeOutPure(
      ColorMatrix matrix, boolean full, int bits, int y, int cb, int cr, String rgb) {
    Frame frame = flat(FrameFormat.yuv420(WIDTH, 3, bits), y, cb, cr);

    for (int pixel : row(new Layers().picture(frame, info(frame, matrix, full)), 0, WIDTH)) {
      assertClose(pixel, Integer.parseInt(rgb, 16), 1);
    }
  }

  @Test
  void grayIgnoresTheColourOfTheFrameBefore() {
    Layers layers = new Layers();
    Frame rgb = flat(FrameFormat.rgb(WIDTH, 3, 8), 10, 200, 30);
    Frame gray = flat(FrameFormat.gray(WIDTH, 3, 8), 77);

    assertThat(row(layers.picture(rgb, info(rgb, ColorMatrix.BT601, true)), 0, WIDTH))
        .containsOnly(0x0AC81E);
    assertThat(row(layers.picture(gray, info(gray, ColorMatrix.BT601, true)), 0, WIDTH))
        .containsOnly(0x4D4D4D);
  }

  @Test
  void aPartOfARowKeepsItsOwnColourSamples() {
    Frame frame = new Frame(FrameFormat.yuv420(WIDTH, 3, 8));
    Random random = new Random(1);
    for (int p = 0; p < 3; p++) {
      random.nextBytes(frame.bytes(p));
    }
    Layer layer = new Layers().picture(frame, info(frame, ColorMatrix.BT709, false));
    int[] whole = row(layer, 0, WIDTH);

    for (int x = 1; x < WIDTH; x++) {
      assertThat(row(layer, x, WIDTH - x)).isEqualTo(Arrays.copyOfRange(whole, x, WIDTH));
    }
  }

  @Test
  void removedNoiseIsTheAmplifiedDifferenceAboutGray() {
    Frame source = flat(FrameFormat.yuv420(WIDTH, 3, 8), 105, 90, 200);
    Frame result = flat(source.format(), 100, 90, 200);
    VideoInfo info = info(source, ColorMatrix.BT601, true);

    assertThat(row(new Layers().removed(source, result, info, 4), 0, WIDTH)).containsOnly(0x949494);
  }

  /** ITU-R BT.2408 puts an 18% gray card at 38% of either signal, and diffuse white as below. */
  @ParameterizedTest
  @CsvSource({"true, 0.58", "false, 0.75"})
  void hdrKeepsGrayInTheMiddleAndRoomAboveWhite(boolean pq, double white) {
    int[] pixels =
        Arrays.stream(new double[] {0, 0.38, white, 1})
            .mapToInt(signal -> (int) Math.round(signal * 1023) * (1 | 1 << 10 | 1 << 20))
            .toArray();

    (pq ? ToneMap.PQ : ToneMap.HLG).apply(pixels, pixels.length);

    assertClose(pixels[0], 0, 0);
    assertClose(pixels[1], 0x6D6D6D, 3);
    assertClose(pixels[2], 0xE2E2E2, 3);
    assertClose(pixels[3], 0xFAFAFA, 5);
  }

  @Test
  void regionsDifferInColourAndKeepItWhenRenumbered() {
    Frame frame = flat(FrameFormat.gray(WIDTH, 3, 8), 60);
    int[] labels = new int[WIDTH * 3];
    Arrays.setAll(labels, i -> i % WIDTH < 20 ? 0 : 1);
    for (int i = 0; i < labels.length; i++) {
      frame.bytes(0)[i] += (byte) (30 * labels[i]);
    }
    Layer plain = (x, y, pixels, count) -> Arrays.fill(pixels, 0, count, 0x808080);

    int[] first = row(new RegionColors().over(plain, frame, labels), 0, WIDTH);
    Arrays.setAll(labels, i -> 5 - labels[i]);

    assertThat(new int[] {first[0], first[20], first[30]}).doesNotHaveDuplicates();
    assertThat(row(new RegionColors().over(plain, frame, labels), 0, WIDTH)).isEqualTo(first);
  }

  private static int[] row(Layer layer, int x, int count) {
    int[] pixels = new int[count];
    layer.read(x, 2, pixels, count);
    return pixels;
  }

  private static Frame flat(FrameFormat format, int... levels) {
    Frame frame = new Frame(format);
    for (int p = 0; p < levels.length; p++) {
      if (format.bits() == 8) {
        Arrays.fill(frame.bytes(p), (byte) levels[p]);
      } else {
        Arrays.fill(frame.shorts(p), (short) levels[p]);
      }
    }
    return frame;
  }

  private static VideoInfo info(Frame frame, ColorMatrix matrix, boolean fullRange) {
    return new VideoInfo(
        frame.format(),
        Fraction.ONE,
        OptionalDouble.empty(),
        OptionalLong.empty(),
        false,
        false,
        Fraction.ONE,
        0,
        false,
        matrix,
        fullRange);
  }

  private static void assertClose(int actual, int expected, int tolerance) {
    for (int shift = 0; shift < 32; shift += 8) {
      assertThat((actual >> shift) & 0xFF)
          .as("%06X against %06X", actual, expected)
          .isCloseTo((expected >> shift) & 0xFF, within(tolerance));
    }
  }
}
