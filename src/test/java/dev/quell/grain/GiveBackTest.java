package dev.quell.grain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Simd;
import dev.quell.support.Workers;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GiveBackTest {
  private static final int SIDE = 96;
  private static final double SIGMA = 6;

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1})
  void whiteGrainComesBackByItsShare(double share) {
    Plane removed = TestPlanes.noisy(new Plane(SIDE, SIDE), SIGMA, 1);
    assertThat(rms(givenBack(removed, share))).isBetween(0.9 * share * SIGMA, share * SIGMA);
  }

  @Test
  void blotchesStayAwayEvenAtTheBorder() {
    Plane blotches =
        TestPlanes.of(SIDE, SIDE, (x, y) -> 2 * SIGMA * Math.cos(x / 8.0) * Math.cos(y / 8.0));
    assertThat(givenBack(blotches, 1).data()).containsOnly(new float[] {0}, within(1.5f));
  }

  @Test
  void aSpeckLeavesNoTrace() {
    Plane speck = TestPlanes.of(SIDE, SIDE, (x, y) -> Math.hypot(x - 40, y - 40) < 2 ? -40 : 0);
    assertThat(rms(givenBack(speck, 1))).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 16, 37, 64})
  void vectorKernelsMatchTheReference(int width) {
    assumeTrue(Simd.enabled());
    assertThat(throughKernels(new VectorGrainKernels(), width))
        .containsExactly(throughKernels(new ScalarGrainKernels(), width), within(1e-4f));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 16, 37, 64})
  void soDoesTheCorrelation(int count) {
    assumeTrue(Simd.enabled());
    float[] samples = TestPlanes.uniform(count + 5, 1, 1).data();
    assertThat(new VectorGrainKernels().correlate(samples, 3, 2, count + 2))
        .isCloseTo(
            new ScalarGrainKernels().correlate(samples, 3, 2, count + 2), withinPercentage(0.01));
  }

  private static float[] throughKernels(GrainKernels kernels, int width) {
    float[] noisy = TestPlanes.uniform(width, 1, 1).data();
    float[] clean = TestPlanes.uniform(width, 1, 2).data();
    float[] removed = new float[width + 12];
    float[] blurred = new float[width];
    kernels.difference(noisy, clean, 70, removed, 6, 0, width);
    kernels.blur(removed, 6, 2, blurred, 0, width);
    kernels.addShare(removed, 6, blurred, 0.3f, clean, 0, width);
    return clean;
  }

  private static Plane givenBack(Plane removed, double share) {
    Plane clean = new Plane(SIDE, SIDE);
    new GiveBack(Workers.serial()).grain(removed, PlaneNoise.white(SIGMA), share, clean);
    return clean;
  }

  private static double rms(Plane plane) {
    float[] data = plane.data();
    return Math.sqrt(
        IntStream.range(0, data.length).mapToDouble(i -> data[i] * data[i]).sum() / data.length);
  }
}
