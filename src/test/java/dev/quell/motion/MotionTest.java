package dev.quell.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Plane;
import dev.quell.image.TestFootage;
import dev.quell.image.TestPlanes;
import dev.quell.support.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MotionTest {
  private static final int WIDTH = 208;
  private static final int HEIGHT = 150;
  private static final TestFootage SCENE = new TestFootage(1);
  private static final Plane REFERENCE = SCENE.view(WIDTH, HEIGHT, 0, 0);

  private final MotionEstimator estimator =
      new MotionEstimator(WIDTH, HEIGHT, 0, 8, Workers.serial());

  @ParameterizedTest
  @CsvSource({
    "0.3, -0.6, 0, 0.15",
    "5.25, 2.5, 5, 0.2",
    "-13.5, 9.75, 5, 0.2",
    "3.4, -1.3, 25, 0.6"
  })
  void findsAKnownShiftToAFraction(double dx, double dy, double sigma, double tolerance) {
    Plane moved = TestPlanes.noisy(SCENE.view(WIDTH, HEIGHT, dx, dy), sigma, 1);
    assertThat(estimator.estimate(moved, REFERENCE, (float) (sigma * sigma))).isTrue();
    MotionField field = estimator.field();
    double[] errors =
        IntStream.range(0, field.dx.length)
            .mapToDouble(n -> Math.hypot(field.dx[n] - dx, field.dy[n] - dy))
            .sorted()
            .toArray();
    assertThat(errors[errors.length / 2]).isLessThan(tolerance);
  }

  /** One gain on the central difference cannot be right for both. */
  @ParameterizedTest
  @CsvSource({"0.35", "1.1"})
  void findsAFractionInCoarseAndInFineDetail(double frequency) {
    estimator.estimate(waves(frequency, 0.3), waves(frequency, 0), 1);
    MotionField field = estimator.field();
    assertThat((double) field.horizontal(field.blockAt(WIDTH / 2, HEIGHT / 2)))
        .isCloseTo(0.3, within(0.02));
  }

  /** A slow swell keeps one wave from matching the next. */
  private static Plane waves(double frequency, double shift) {
    return TestPlanes.of(
        WIDTH,
        HEIGHT,
        (x, y) ->
            128
                + 40 * Math.sin(frequency * (x + shift)) * Math.sin(0.5 * y)
                + 60 * Math.sin(0.05 * (x + shift)) * Math.sin(0.07 * y));
  }

  @Test
  void noiseDoesNotMoveAStillScene() {
    estimator.estimate(TestPlanes.noisy(REFERENCE, 20, 1), REFERENCE, 400);
    MotionField field = estimator.field();
    long still =
        IntStream.range(0, field.dx.length)
            .filter(n -> field.dx[n] == 0 && field.dy[n] == 0)
            .count();
    assertThat(still).isGreaterThan(field.dx.length * 9L / 10);
  }

  @Test
  void anotherSceneIsACutButAFadeIsNot() {
    Plane other = TestPlanes.noisy(new TestFootage(2).view(WIDTH, HEIGHT, 0, 0), 10, 1);
    Plane faded =
        TestPlanes.noisy(TestPlanes.of(WIDTH, HEIGHT, (x, y) -> 0.85 * REFERENCE.get(x, y)), 10, 1);
    assertThat(estimator.estimate(other, REFERENCE, 100)).isFalse();
    assertThat(estimator.estimate(faded, REFERENCE, 100)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"8, 2.3, -1.6", "16, -0.5, 0.25", "8, 0, 0", "16, 3, -2"})
  void warpingGivesTheMovedScene(int spacing, float dx, float dy) {
    MotionField field = MotionFields.uniform(WIDTH, HEIGHT, spacing, dx, dy);
    Plane warped = new Plane(WIDTH, HEIGHT);
    new Warp(Workers.serial()).apply(REFERENCE, field, warped);
    Plane inner = TestPlanes.of(WIDTH - 16, HEIGHT - 16, (x, y) -> warped.get(x + 8, y + 8));
    assertThat(TestPlanes.psnr(SCENE.view(WIDTH - 16, HEIGHT - 16, 8 + dx, 8 + dy), inner))
        .isGreaterThan(60);
  }

  @Property(seed = "6", tries = 20)
  void vectorKernelsMatchTheReferenceExactly(
      @ForAll @IntRange(min = 23, max = 50) int stride, @ForAll int seed) {
    assertThat(run(new VectorMotionKernels(), stride, seed))
        .isEqualTo(run(new ScalarMotionKernels(), stride, seed));
  }

  @Property(seed = "7", tries = 20)
  void vectorSmoothingMatchesTheReferenceExactly(
      @ForAll @IntRange(min = 1, max = 20) int columns,
      @ForAll @IntRange(min = 1, max = 4) int rows,
      @ForAll int seed) {
    assertThat(relax(new VectorMotionKernels(), new BlockFits(columns, rows), seed))
        .isEqualTo(relax(new ScalarMotionKernels(), new BlockFits(columns, rows), seed));
  }

  private static float[][] relax(MotionKernels kernels, BlockFits fits, int seed) {
    Random random = new Random(seed);
    float[] dx = fits.allocate();
    float[] dy = fits.allocate();
    for (int at = 0; at < dx.length; at++) {
      dx[at] = random.nextFloat(-2, 2);
      dy[at] = random.nextFloat(-2, 2);
      fits.axx[at] = random.nextFloat(20, 99);
      fits.axy[at] = random.nextFloat(-20, 20);
      fits.ayy[at] = random.nextFloat(20, 99);
      fits.bx[at] = random.nextFloat(-99, 99);
      fits.by[at] = random.nextFloat(-99, 99);
    }
    float[][] next = {fits.allocate(), fits.allocate()};
    kernels.relax(fits, dx, dy, next[0], next[1]);
    for (int axis = 0; axis < 2; axis++) {
      fits.fillRim(next[axis]);
      next[axis] = Arrays.copyOf(next[axis], (fits.rows + 2) * fits.stride);
    }
    return next;
  }

  private static float[][] run(MotionKernels kernels, int stride, int seed) {
    float[] a = TestPlanes.uniform(stride, 24, seed).data();
    float[] b = TestPlanes.uniform(stride, 24, seed + 1).data();
    float[] errors = new float[MotionKernels.WINDOW];
    float[] bends = new float[MotionKernels.WINDOW];
    float[] moments = new float[MotionKernels.MOMENTS];
    float[] filtered = new float[MotionKernels.WINDOW * 21];
    kernels.squaredError(a, 3, stride, b, stride + 1, stride, errors);
    kernels.moments(a, 3, stride, b, stride + 1, stride, moments);
    kernels.bends(b, stride + 1, stride, seed % 2 == 0 ? 1 : stride, bends);
    kernels.across(a, 1, stride, Interpolators.table(8), 3 * MotionKernels.TAPS, filtered);
    kernels.down(filtered, Interpolators.table(8), MotionKernels.TAPS, b, 2, stride);
    kernels.blend(a, 2, stride, filtered, b, 5, stride, 16);
    return new float[][] {errors, moments, bends, filtered, b};
  }
}
