package dev.quell.grain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Plane;
import dev.quell.image.Stamp;
import dev.quell.image.TestFootage;
import dev.quell.image.TestPlanes;
import dev.quell.pipeline.FrameReport;
import dev.quell.pipeline.Processed;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GrainTableTest {
  private static final int SIDE = 128;
  private static final Plane FLAT = TestPlanes.of(SIDE, SIDE, (x, y) -> 120);

  private final GrainTable table = new GrainTable();
  private int frames;

  @Test
  void anEntryEndsAtACutOrAChangeOfGrainAndNowhereElse() {
    add(10, 4, true);
    add(2, 8, true);
    add(19, 4, true);
    add(29, 8, true);
    add(1, 8, false);
    add(5, 8, true);
    // At 10 frames a second, half a frame before frames 31 and 60. The pulse ends nothing.
    assertThat(lines("E"))
        .map(entry -> entry[0] + "-" + entry[1])
        .containsExactly("0-30500000", "30500000-59500000", "59500000-" + Long.MAX_VALUE);
  }

  @Test
  void aMethodThatIsNeverWarmGivesOneEntry() {
    add(30, 4, false);
    assertThat(lines("E")).hasSize(1);
  }

  @Test
  void whereNothingWasRemovedNoGrainIsApplied() {
    assertThat(lines("E").get(0)[2]).isZero();
    Plane noisy = TestPlanes.noisy(FLAT, 5, 1);
    add(TestFootage.frameOf(noisy), TestFootage.frameOf(noisy), false);
    assertThat(lines("E").get(0)[2]).isZero();
  }

  @Test
  void dustAndFlickerAreNotGrainAndBlackBarsGetNone() {
    Plane grainy = TestPlanes.noisy(FLAT, 4, 1);
    Plane noisy =
        TestPlanes.of(
            SIDE,
            SIDE,
            (x, y) -> y < 32 ? 16 : Math.hypot(x - 12, y - 44) < 5 ? 250 : grainy.get(x, y) + 9);
    Plane clean = TestPlanes.of(SIDE, SIDE, (x, y) -> y < 32 ? 16 : 120);
    add(TestFootage.frameOf(noisy), TestFootage.frameOf(clean), false);

    long[] points = lines("sY").get(0);
    assertThat(points).startsWith(2, 16, 0, 120);
    assertThat(whiteDeviation(points[4])).isCloseTo(4, withinPercentage(5));
  }

  @Test
  void aSurfaceOnTheBorderOfTwoLevelsGetsOnePoint() {
    for (int luma : new int[] {170, 171}) {
      Plane clean = TestPlanes.of(SIDE, SIDE, (x, y) -> luma);
      add(TestFootage.frameOf(TestPlanes.noisy(clean, 5, luma)), TestFootage.frameOf(clean), true);
    }
    assertThat(lines("sY").get(0)).startsWith(1, 170);
  }

  @Test
  void rgbIsDescribedByItsLimitedRangeLuma() {
    Frame noisy = new Frame(FrameFormat.rgb(SIDE, SIDE, 16));
    Frame clean = new Frame(noisy.format());
    for (int p = 0; p < 3; p++) {
      noisy.samples(p).write(0, TestPlanes.noisy(FLAT, 10, 1).data(), 0, SIDE * SIDE);
      clean.samples(p).write(0, FLAT.data(), 0, SIDE * SIDE);
    }
    add(noisy, clean, false);

    long[] points = lines("sY").get(0);
    assertThat(points).startsWith(1, 16 + 120 * 219 / 255);
    assertThat(whiteDeviation(points[2])).isCloseTo(10 * 219 / 255.0, withinPercentage(5));
    assertThat(lines("sCb").get(0)).containsExactly(0);
  }

  @Test
  void anyFramesGiveValuesThatAv1CanHold() {
    Random random = new Random(1);
    for (int n = 0; n < 40; n++) {
      int width = 1 + random.nextInt(n < 20 ? 8 : 150);
      int height = 1 + random.nextInt(n < 20 ? 8 : 150);
      FrameFormat format = new FrameFormat(width, height, ColorModel.YUV, n % 3, n % 2, 8, false);
      Frame noisy = new Frame(format);
      Frame clean = new Frame(format);
      for (int p = 0; p < 3; p++) {
        random.nextBytes(noisy.bytes(p));
        // Waves are the hardest to model: their filter is on the edge of instability.
        for (int i = 0; i < clean.bytes(p).length; i++) {
          double wave = 128 + 100 * Math.sin(i * n / 13.0);
          noisy.bytes(p)[i] = n % 2 == 0 ? noisy.bytes(p)[i] : (byte) wave;
          clean.bytes(p)[i] = (byte) (i * 255 / clean.bytes(p).length);
        }
      }
      add(noisy, clean, true);
      add(noisy, clean, false);
    }
    for (String plane : List.of("Y", "Cb", "Cr")) {
      for (long[] points : lines("s" + plane)) {
        assertThat(points[0]).isLessThanOrEqualTo(10).isEqualTo(points.length / 2);
        assertThat(Arrays.stream(points)).allMatch(value -> value >= 0 && value <= 255);
        for (int i = 3; i < points.length; i += 2) {
          assertThat(points[i]).isGreaterThan(points[i - 2]);
        }
      }
      for (long[] weights : lines("c" + plane)) {
        assertThat(Arrays.stream(weights))
            .hasSize(plane.equals("Y") ? 24 : 25)
            .allMatch(weight -> weight >= -128 && weight <= 127);
      }
    }
  }

  /** What a decoder makes of a scaling factor, if the filter leaves its noise white. */
  private double whiteDeviation(long factor) {
    long[] parameters = lines("p").get(0);
    return factor * 32 / Math.pow(2, (double) parameters[2] + parameters[3]);
  }

  /** The numbers on each line that starts with a word. */
  private List<long[]> lines(String word) {
    return table
        .text()
        .lines()
        .map(line -> line.strip().split(" "))
        .filter(words -> words[0].equals(word))
        .map(words -> Arrays.stream(words).skip(1).mapToLong(Long::parseLong).toArray())
        .toList();
  }

  private void add(int count, double sigma, boolean warm) {
    for (int n = 0; n < count; n++) {
      add(
          TestFootage.frameOf(TestPlanes.noisy(FLAT, sigma, frames)),
          TestFootage.frameOf(FLAT),
          warm);
    }
  }

  /** The clip's own clock starts at 100 seconds. */
  private void add(Frame noisy, Frame clean, boolean warm) {
    noisy.setStamp(new Stamp(frames, 100 + frames / 10.0, 0));
    frames++;
    table.accept(new Processed(noisy, clean, FrameReport.of("test", warm), 0));
  }
}
