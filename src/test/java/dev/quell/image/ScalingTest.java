package dev.quell.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.support.Workers;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ScalingTest {
  private final Scaling scaling = new Scaling(Workers.serial());

  @Test
  void halvingSamplesARampBetweenItsSamples() {
    Plane small = new Plane(20, 7);
    scaling.halve(TestPlanes.of(41, 15, (x, y) -> x + 3 * y), small);
    assertThat(small.data())
        .containsExactly(TestPlanes.of(20, 7, (x, y) -> 2 * x + 0.5 + 3 * (2 * y + 0.5)).data());
  }

  @Test
  void enlargingKeepsARampInPlace() {
    Plane large = TestPlanes.of(41, 15, (x, y) -> 100);
    scaling.addEnlarged(TestPlanes.of(20, 7, (x, y) -> 2 * x + 0.5 + 3 * (2 * y + 0.5)), large);
    for (int y = 2; y < 12; y++) {
      for (int x = 2; x < 38; x++) {
        assertThat(large.get(x, y)).isCloseTo(100 + x + 3 * y, within(1e-3f));
      }
    }
  }

  @Property(seed = "5", tries = 40)
  void vectorKernelsMatchTheReferenceExactly(
      @ForAll @IntRange(min = 1, max = 70) int count, @ForAll int seed) {
    assertThat(run(new VectorScaleKernels(), count, seed))
        .isEqualTo(run(new ScalarScaleKernels(), count, seed));
  }

  private static float[] run(ScaleKernels kernels, int count, int seed) {
    float[] source = TestPlanes.uniform(4 * count + 20, 1, seed).data();
    float[] target = TestPlanes.uniform(4 * count + 1, 1, seed + 1).data();
    kernels.halve(source, 1, 2 * count + 1, target, 0, count);
    kernels.enlarge(source, 1, target, count, count);
    kernels.addRows(source, 0, count, 2 * count, target, 2 * count, count);
    kernels.mix(source, 3, 0.3f, target, 3 * count, -0.6f, count);
    return target;
  }
}
