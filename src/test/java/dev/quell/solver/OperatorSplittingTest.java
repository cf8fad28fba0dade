package dev.quell.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.support.Workers;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OperatorSplittingTest {
  @Property(seed = "7", tries = 100)
  void conservesTheMeanAndTheRangeForAnyStep(
      @ForAll @IntRange(min = 1, max = 140) int width,
      @ForAll @IntRange(min = 1, max = 140) int height,
      @ForAll @IntRange(min = -4, max = 12) int exponent,
      @ForAll long seed) {
    Plane picture = TestPlanes.uniform(width, height, seed);
    DoubleSummaryStatistics before = statistics(picture);

    new OperatorSplitting(width, height, Workers.serial())
        .step(TestSystems.jumping(width, height, 4, seed), (float) Math.pow(10, exponent), picture);

    DoubleSummaryStatistics after = statistics(picture);
    assertThat(after.getAverage()).isCloseTo(before.getAverage(), within(1e-3));
    assertThat(after.getMin()).isGreaterThanOrEqualTo(before.getMin() - 1e-4);
    assertThat(after.getMax()).isLessThanOrEqualTo(before.getMax() + 1e-4);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 9", "9, 1", "67, 3", "3, 67", "13, 11"})
  void isTheMeanOfADirectSolveInEachDirection(int width, int height) {
    Conductances links = TestSystems.jumping(width, height, 2, 5);
    Plane picture = TestPlanes.uniform(width, height, 5);
    Plane none = new Plane(width, height);
    float time = 4;
    Plane rows = implicitStep(new Conductances(links.east(), none), 2 * time, picture);
    Plane columns = implicitStep(new Conductances(none, links.south()), 2 * time, picture);
    Plane mean = TestPlanes.of(width, height, (x, y) -> (rows.get(x, y) + columns.get(x, y)) / 2);

    new OperatorSplitting(width, height, Workers.serial()).step(links, time, picture);

    assertThat(picture.data()).containsExactly(mean.data(), within(1e-3f));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 16, 17, 53})
  void vectorKernelsMatchTheReference(int length) {
    assertThat(solve(new VectorTridiagonalKernels(), length))
        .isEqualTo(solve(new ScalarTridiagonalKernels(), length));
  }

  private static float[] solve(TridiagonalKernels kernels, int length) {
    float[] values = TestPlanes.uniform(TridiagonalKernels.LINES, length + 1, 1).data();
    float[] links = TestPlanes.uniform(TridiagonalKernels.LINES, length + 1, 2).data();
    kernels.eliminate(values, links, new float[values.length], length, 0.02f);
    kernels.substitute(values, links, length);
    return values;
  }

  private static Plane implicitStep(Conductances links, float time, Plane picture) {
    return TestSystems.solveDirectly(new DiffusionSystem(links, 1 / time, picture));
  }

  private static DoubleSummaryStatistics statistics(Plane plane) {
    float[] data = plane.data();
    return IntStream.range(0, data.length).mapToDouble(i -> data[i]).summaryStatistics();
  }
}
