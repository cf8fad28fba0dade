package dev.quell.motion;

import dev.quell.support.Simd;

/** The loops of matching and warping, over windows of {@link #WINDOW} samples a side. */
interface MotionKernels {
  int WINDOW = 16;

  /**
   * The length of the interpolator, whose first tap lies {@code TAPS / 2 - 1} before the sample.
   */
  int TAPS = 6;

  /** The runs that {@link #moments} writes: with e the error, and x and y the gradient. */
  int XX = 0, XY = WINDOW, YY = 2 * WINDOW, XE = 3 * WINDOW, YE = 4 * WINDOW;

  int EE = 5 * WINDOW, MOMENTS = 6 * WINDOW;

  /** The pull between neighbours that move alike. */
  float STIFFNESS = 120;

  /** The difference in motion, in samples, at which that pull is halved. */
  float MOTION_EDGE = 0.25f;

  /** This share of a block's curvature holds it in place, or it would slide along an edge. */
  float DAMPING = 0.01f;

  static MotionKernels best() {
    return Simd.enabled() ? new VectorMotionKernels() : new ScalarMotionKernels();
  }

  /** Writes each column's sum of squared differences. The caller adds them, in a fixed order. */
  void squaredError(float[] a, int aAt, int aStride, float[] b, int bAt, int bStride, float[] sums);

  /**
   * Writes each column's sums for a least-squares step from {@code b} to {@code a}. The gradient is
   * twice b's central difference, so one more sample is read on each side of b.
   */
  void moments(float[] a, int aAt, int aStride, float[] b, int bAt, int bStride, float[] sums);

  /** Writes each column's sum of squared second differences, of samples {@code step} apart. */
  void bends(float[] source, int start, int stride, int step, float[] sums);

  /**
   * One Jacobi sweep, in which a neighbour pulls less the more its motion differs, and no vector
   * changes by more than a sample. It reads the rim, and leaves nonsense in the next one.
   */
  void relax(BlockFits fits, float[] dx, float[] dy, float[] nextX, float[] nextY);

  /**
   * Filters the rows of a window, and the five more that {@link #down} needs, into rows a window
   * apart.
   */
  void across(float[] source, int at, int stride, float[] taps, int tapsAt, float[] rows);

  /** Filters such rows into a window. */
  void down(float[] rows, float[] taps, int tapsAt, float[] target, int to, int stride);

  /** Adds {@code rows} rows of a window, times their weights, to the target. */
  void blend(
      float[] source,
      int at,
      int stride,
      float[] weights,
      float[] target,
      int to,
      int targetStride,
      int rows);
}
