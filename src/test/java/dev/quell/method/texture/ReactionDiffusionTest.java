package dev.quell.method.texture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.method.texture.ReactionDiffusion.Constants;
import dev.quell.support.Workers;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class ReactionDiffusionTest {
  @Property(seed = "86", tries = 40)
  void aStepIsEquation32(
      @ForAll EdgeStoppingFunction diffusivity,
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 20) int height) {
    Plane u = TestPlanes.uniform(width, height, 1);
    Plane guide = TestPlanes.uniform(width, height, 2);
    Plane v = TestPlanes.uniform(width, height, 3);
    Plane expected =
        TestPlanes.of(
            width,
            height,
            (x, y) -> {
              double sum = 0;
              for (int by = Math.max(0, y - 1); by <= Math.min(height - 1, y + 1); by++) {
                for (int bx = Math.max(0, x - 1); bx <= Math.min(width - 1, x + 1); bx++) {
                  double length = Math.max(1, Math.hypot(bx - x, by - y));
                  double s = Math.abs(guide.get(bx, by) - guide.get(x, y)) / length / 30;
                  sum += paperG(diffusivity, s) / (length * length) * (u.get(bx, by) - u.get(x, y));
                }
              }
              return (u.get(x, y) + 0.2 * v.get(x, y) + 0.05 * sum) / 1.2;
            });

    Plane next = new Plane(width, height);
    new ReactionDiffusion(
            width, height, new Constants(diffusivity, 30, 0.2, 0.05), Workers.serial())
        .step(u, guide, v, next);
    assertThat(next.data()).containsExactly(expected.data(), within(1e-3f));
  }

  @Property(seed = "87", tries = 60)
  void holdsCorollary42(
      @ForAll EdgeStoppingFunction diffusivity,
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 20) int height,
      @ForAll @DoubleRange(max = 2) double fidelity,
      @ForAll @DoubleRange(min = 0.01, max = 1000) double contrast) {
    Plane u = TestPlanes.uniform(width, height, 4);
    Plane other = TestPlanes.uniform(width, height, 5);
    double mean = samples(u).average().orElseThrow();
    double shift = mean - samples(other).average().orElseThrow();
    Plane v = TestPlanes.of(width, height, (x, y) -> other.get(x, y) + shift);
    DoubleSummaryStatistics given = DoubleStream.concat(samples(u), samples(v)).summaryStatistics();
    double norm = Math.max(norm(u), norm(v));
    Constants constants =
        new Constants(diffusivity, contrast, fidelity, ReactionDiffusion.LONGEST_STEP);
    ReactionDiffusion filter = new ReactionDiffusion(width, height, constants, Workers.serial());

    for (int j = 0; j < 10; j++) {
      filter.step(u.copy(), TestPlanes.uniform(width, height, j), v, u);
      DoubleSummaryStatistics now = samples(u).summaryStatistics();
      assertThat(now.getMin()).isGreaterThanOrEqualTo(given.getMin() - 1e-4);
      assertThat(now.getMax()).isLessThanOrEqualTo(given.getMax() + 1e-4);
      assertThat(now.getAverage()).isCloseTo(mean, within(1e-3));
      assertThat(norm(u)).isLessThanOrEqualTo(norm * (1 + 1e-6));
    }
  }

  @Property(seed = "88", tries = 150)
  void theVectorKernelsMatchTheReference(
      @ForAll EdgeStoppingFunction diffusivity,
      @ForAll @IntRange(max = 70) int count,
      @ForAll @IntRange(min = -9, max = 9) int offset) {
    float[] current = TestPlanes.uniform(90, 1, 6).data();
    float[] guide = TestPlanes.uniform(90, 1, 7).data();
    float[] expected = TestPlanes.uniform(90, 1, 8).data();
    float[] actual = expected.clone();
    FlowKernels.Edges edges = new FlowKernels.Edges(offset, 0.1f, 0.001f, diffusivity);
    new ScalarFlowKernels().addInflow(current, guide, expected, 9, 9 + count, edges);
    new VectorFlowKernels().addInflow(current, guide, actual, 9, 9 + count, edges);
    assertThat(actual).containsExactly(expected, within(1e-4f));
  }

  static DoubleStream samples(Plane plane) {
    return IntStream.range(0, plane.data().length).mapToDouble(i -> plane.data()[i]);
  }

  private static double norm(Plane plane) {
    return Math.sqrt(samples(plane).map(sample -> sample * sample).sum());
  }

  private static double paperG(EdgeStoppingFunction diffusivity, double s) {
    return switch (diffusivity) {
      case PERONA_MALIK -> Math.pow(1 + s * s, -1);
      case CHARBONNIER -> Math.pow(1 + s * s, -0.5);
      case TRUNCATED_TV -> Math.min(1, 1 / s);
    };
  }
}
