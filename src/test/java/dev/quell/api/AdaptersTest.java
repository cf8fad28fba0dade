package dev.quell.api;

import static dev.quell.api.Steps.HEIGHT;
import static dev.quell.api.Steps.SIGMA;
import static dev.quell.api.Steps.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.util.Random;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.indexer.Indexer;
import org.bytedeco.javacv.Frame;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Rect;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptersTest {
  private final Denoiser denoiser = Denoiser.builder().method("temporal").build();
  private final Random random = new Random(5);

  @AfterEach
  void close() {
    denoiser.close();
  }

  static IntStream imageTypes() {
    return IntStream.rangeClosed(BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_BYTE_INDEXED);
  }

  @ParameterizedTest
  @MethodSource("imageTypes")
  void everyImageTypeSurvivesStrengthZero(int type) {
    BufferedImage whole = new BufferedImage(20, 12, type);
    whole.setRGB(0, 0, 20, 12, random.ints(20 * 12).toArray(), 0, 20);
    BufferedImage part = whole.getSubimage(3, 2, 15, 9);
    try (Denoiser idle = Denoiser.builder().strength(0).build()) {
      BufferedImage result = BufferedImages.denoise(idle, part).image();
      assertThat(result.getRGB(0, 0, 15, 9, null, 0, 15))
          .isEqualTo(part.getRGB(0, 0, 15, 9, null, 0, 15));
      assertThat(result.getType())
          .isEqualTo(
              part.getColorModel() instanceof IndexColorModel ? BufferedImage.TYPE_INT_RGB : type);
    }
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_INT_ARGB,
        BufferedImage.TYPE_3BYTE_BGR,
        BufferedImage.TYPE_BYTE_GRAY,
        BufferedImage.TYPE_USHORT_GRAY
      })
  void imagesComeBackClean(int type) {
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, type);
    int channels = image.getColorModel().getNumColorComponents();
    int scale = type == BufferedImage.TYPE_USHORT_GRAY ? 257 : 1;
    for (int i = 0; i < WIDTH * HEIGHT * channels; i++) {
      int x = i / channels % WIDTH;
      int level = scale * Steps.noisy(x, i % channels, random);
      image.getRaster().setSample(x, i / channels / WIDTH, i % channels, level);
    }
    var clean = BufferedImages.denoise(denoiser, image).image().getRaster();
    assertThat(Steps.error(channels, (x, y, c) -> clean.getSampleDouble(x, y, c) / scale))
        .isLessThan(SIGMA / 2);
  }

  @ParameterizedTest
  @CsvSource({"8,1,1", "8,3,1", "8,4,1", "16,3,257", "32,1,0.003921569"})
  void framesComeBackCleanWithTheirTimestamp(int depth, int channels, double scale) {
    try (Frame frame = new Frame(WIDTH, HEIGHT, depth, channels)) {
      frame.timestamp = 40_000;
      fill(frame.createIndexer(), channels, scale);
      try (Frame clean = JavaCvFrames.denoise(denoiser, frame).image()) {
        assertThat(clean.timestamp).isEqualTo(40_000);
        assertClean(frame.createIndexer(), clean.createIndexer(), channels, scale);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0,1,1", "0,3,1", "0,4,1", "2,3,257", "5,3,0.003921569"})
  void viewsOfMatsComeBackClean(int depth, int channels, double scale) {
    int type = opencv_core.CV_MAKETYPE(depth, channels);
    try (Mat whole = new Mat(HEIGHT + 5, WIDTH + 9, type);
        Mat view = new Mat(whole, new Rect(9, 5, WIDTH, HEIGHT));
        Mat noisy = new Mat(HEIGHT, WIDTH, type)) {
      fill(noisy.createIndexer(), channels, scale);
      noisy.copyTo(view);
      try (Mat clean = OpenCvMats.denoise(denoiser, view).image()) {
        assertThat(clean.type()).isEqualTo(type);
        assertClean(noisy.createIndexer(), clean.createIndexer(), channels, scale);
      }
    }
  }

  @Test
  void whatIsNoPictureIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> JavaCvFrames.denoise(denoiser, new Frame()))
        .withMessageContaining("no image");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OpenCvMats.denoise(denoiser, new Mat()))
        .withMessageContaining("empty");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OpenCvMats.denoise(denoiser, new Mat(4, 4, opencv_core.CV_8UC2)))
        .withMessageContaining("not 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OpenCvMats.denoise(denoiser, new Mat(4, 4, opencv_core.CV_64FC1)))
        .withMessageContaining("depth");
  }

  private void fill(Indexer pixels, int channels, double scale) {
    for (int i = 0; i < WIDTH * HEIGHT * channels; i++) {
      int x = i / channels % WIDTH;
      long[] at = {i / channels / WIDTH, x, i % channels};
      pixels.putDouble(at, scale * Steps.noisy(x, i % channels, random));
    }
  }

  private static void assertClean(Indexer noisy, Indexer clean, int channels, double scale) {
    assertThat(Steps.error(Math.min(3, channels), (x, y, c) -> clean.getDouble(y, x, c) / scale))
        .isLessThan(SIGMA / 2);
    for (int x = 0; channels == 4 && x < WIDTH; x++) {
      assertThat(clean.getDouble(7, x, 3)).isEqualTo(noisy.getDouble(7, x, 3));
    }
  }
}
