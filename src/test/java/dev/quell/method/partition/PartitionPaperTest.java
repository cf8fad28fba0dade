package dev.quell.method.partition;

import static dev.quell.method.FlatScenes.next;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.method.FlatScenes;
import dev.quell.method.Input;
import dev.quell.method.PictureDenoiser;
import dev.quell.noise.NoiseProfile;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The method without its safeguards, against the paper and against its definitions. */
class PartitionPaperTest {
  private static final String EXAMPLE = "border=periodic edge-threshold=1 smoothing=0.16666667";
  private static final float A = 1f / 6;

  @Test
  void exampleOneSplits() {
    float d = 0.9f;
    Plane start = new Plane(3, 3, new float[] {0, 0, 2 * d, 0, d, 2 * d, 0, 0, 2 * d});
    float[] expected = {
      A / 2 * d,
      A * d,
      (2 - A / 2) * d,
      A * d,
      (1 - 2 * A) * d,
      (2 - A) * d,
      A / 2 * d,
      A * d,
      (2 - A / 2) * d
    };
    assertThat(iterate(start, EXAMPLE + " iterations=1")).containsExactly(expected, within(1e-6f));
    assertThat(labels(start, EXAMPLE + " iterations=0 region-threshold=1")).containsOnly(0);
    assertThat(labels(start, EXAMPLE + " iterations=1 region-threshold=1"))
        .containsExactly(0, 0, 1, 0, 0, 1, 0, 0, 1);
  }

  @Test
  void exampleTwoUnites() {
    float h = 1.1f;
    Plane start = new Plane(4, 4, new float[] {0, h, h, h, 0, h, 0.2f, h, 0, h, h, h, 0, 0, 0, 0});
    float corner = 1 - A / 2 + 0.1f * (1 + A / 2);
    float side = 1 - A + 0.1f * (1 + A);
    float centre = 6 * A + 0.1f * (2 - 6 * A);
    float[] expected = {
      0, corner, side, corner, 0, side, centre, side, 0, corner, side, corner, 0, 0, 0, 0
    };
    assertThat(iterate(start, EXAMPLE + " iterations=1")).containsExactly(expected, within(1e-6f));
    assertThat(labels(start, EXAMPLE + " iterations=0 region-threshold=1"))
        .containsExactly(0, 1, 1, 1, 0, 1, 1, 1, 0, 1, 1, 1, 0, 0, 0, 0);
    assertThat(labels(start, EXAMPLE + " iterations=1 region-threshold=1")).containsOnly(0);
  }

  @Test
  void theLecturesPartitionHasThreeBlocks() {
    Plane start = new Plane(3, 3, new float[] {96, 120, 100, 70, 180, 140, 50, 100, 180});
    assertThat(labels(start, "border=periodic iterations=0 region-threshold=25"))
        .containsExactly(0, 0, 0, 1, 2, 0, 1, 0, 2);
  }

  @Test
  void theLimitOfTheIterationIsTheRegionMeans() {
    Plane start =
        TestPlanes.noisy(TestPlanes.of(12, 9, (x, y) -> x < 5 ? 60 : y < 4 ? 140 : 220), 4, 1);
    float[] means =
        next(paper("edge-threshold=35 region-threshold=35 iterations=2"), start, 0).data();
    assertThat(iterate(start, "edge-threshold=35 iterations=400"))
        .containsExactly(means, within(0.01f));
  }

  @Test
  void smallRegionsTakeTheMedianOfTheirNeighbours() {
    Plane start = TestPlanes.of(9, 9, (x, y) -> y == 4 && x >= 2 && x <= 6 ? 200 : 50);
    assertThat(next(paper("iterations=0 region-threshold=10"), start, 0).data()).containsOnly(50);
    start.set(7, 4, 200);
    assertThat(next(paper("iterations=0 region-threshold=10"), start, 0).data())
        .isEqualTo(start.data());
  }

  @Test
  void noiseAsStrongAsTheContrastBringsAnUnthresholdedStep() {
    Plane spike = TestPlanes.of(5, 5, (x, y) -> x == 2 && y == 2 ? 1000 : 0);
    String settings = "iterations=1 region-threshold=0 smoothing=0.1 contrast=";
    assertThat(next(paper(settings + 15), spike, 10).get(2, 2)).isCloseTo(400, within(0.01f));
    assertThat(next(paper(settings + 16), spike, 10).get(2, 2)).isEqualTo(1000);
  }

  @Property(seed = "11", tries = 25)
  void theFirstTwoStepsConserveTheMean(
      @ForAll @IntRange(min = 1, max = 50) int width,
      @ForAll @IntRange(min = 1, max = 70) int height,
      @ForAll boolean periodic,
      @ForAll boolean tukey) {
    Plane start = TestPlanes.uniform(width, height, width);
    Plane result = next(paper("min-region=1 " + options(periodic, tukey)), start, 25);
    assertThat(mean(result)).isCloseTo(mean(start), within(1e-3));
  }

  @Property(seed = "12", tries = 30)
  void aStepIsEquationTwoPointOne(
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 36) int height,
      @ForAll @IntRange(min = 1, max = 3) int radius,
      @ForAll boolean periodic,
      @ForAll boolean tukey) {
    Plane start = TestPlanes.uniform(width, height, height);
    Plane expected =
        TestPlanes.of(
            width,
            height,
            (x, y) -> {
              double pull = 0;
              double weights = 0;
              for (int r = -radius; r <= radius; r++) {
                for (int s = -radius; s <= radius; s++) {
                  int other = neighbour(start, x + s, y + r, periodic);
                  double weight = r == 0 && s == 0 ? 0 : 1.0 / (r * r + s * s);
                  double d = other < 0 ? 0 : start.data()[other] - start.get(x, y);
                  pull +=
                      Math.abs(d) >= 90
                          ? 0
                          : weight * d * (tukey ? Math.pow(1 - d * d / 8100, 2) : 1);
                  weights += weight;
                }
              }
              return start.get(x, y) + 0.15 * 6 / weights * pull;
            });
    assertThat(
            iterate(
                start,
                "iterations=1 edge-threshold=90 radius=" + radius + " " + options(periodic, tukey)))
        .containsExactly(expected.data(), within(1e-3f));
  }

  @Property(seed = "13", tries = 60)
  void labelsAreThoseOfAFloodFill(
      @ForAll @IntRange(min = 1, max = 50) int width,
      @ForAll @IntRange(min = 1, max = 100) int height,
      @ForAll @IntRange(min = 10, max = 130) int threshold,
      @ForAll boolean periodic) {
    Plane plane = TestPlanes.uniform(width, height, threshold);
    assertThat(
            labels(
                plane,
                "iterations=0 region-threshold=" + threshold + " " + options(periodic, false)))
        .isEqualTo(floodFill(plane, threshold, periodic));
  }

  private static int[] floodFill(Plane plane, float threshold, boolean periodic) {
    int[] labels = new int[plane.data().length];
    Arrays.fill(labels, -1);
    Deque<Integer> open = new ArrayDeque<>();
    for (int seed = 0, count = 0; seed < labels.length; seed++) {
      if (labels[seed] < 0) {
        labels[seed] = count++;
        open.push(seed);
      }
      while (!open.isEmpty()) {
        int at = open.pop();
        for (int n = 0; n < 9; n++) {
          int other =
              neighbour(
                  plane, at % plane.width() + n % 3 - 1, at / plane.width() + n / 3 - 1, periodic);
          if (other >= 0
              && labels[other] < 0
              && Math.abs(plane.data()[other] - plane.data()[at]) < threshold) {
            labels[other] = labels[at];
            open.push(other);
          }
        }
      }
    }
    return labels;
  }

  /** The index of a sample, or -1 outside a closed border. */
  private static int neighbour(Plane plane, int x, int y, boolean periodic) {
    int column = Math.floorMod(x, plane.width());
    int row = Math.floorMod(y, plane.height());
    return periodic || (column == x && row == y) ? row * plane.width() + column : -1;
  }

  private static String options(boolean periodic, boolean tukey) {
    return (periodic ? "border=periodic " : "") + (tukey ? "weight=tukey" : "");
  }

  private static PictureDenoiser paper(String settings) {
    return FlatScenes.denoiser(new PartitionMethod(), "safeguards=off " + settings);
  }

  private static float[] iterate(Plane start, String settings) {
    return next(paper("region-threshold=0 " + settings), start, 0).data();
  }

  /** The labels, renumbered in order of first appearance. */
  private static int[] labels(Plane start, String settings) {
    PictureDenoiser denoiser = paper(settings);
    int[] labels = new int[start.data().length];
    Input input = Input.of(Picture.of(start), NoiseProfile.white(1, 0));
    denoiser.denoise(input, input.picture().blank()).labels().orElseThrow().copyTo(labels);
    Map<Integer, Integer> names = new HashMap<>();
    return Arrays.stream(labels)
        .map(label -> names.computeIfAbsent(label, key -> names.size()))
        .toArray();
  }

  private static double mean(Plane plane) {
    return IntStream.range(0, plane.data().length)
        .mapToDouble(i -> plane.data()[i])
        .average()
        .orElseThrow();
  }
}
