package dev.quell.transform.dct;

import dev.quell.support.Simd;

/**
 * One-dimensional windowed DCTs of many lines at once. Each of the eight samples or coefficients is
 * a run of {@code count} floats, one for each line, so no pass needs a shuffle. Counts are
 * multiples of {@link Simd#MAX_LANES}.
 */
interface DctKernels {
  static DctKernels best() {
    return Simd.enabled() ? new VectorDctKernels() : new ScalarDctKernels();
  }

  /**
   * Samples 0 to 3 start at {@code first} and 4 to 7 at {@code second}, {@code stride} apart. The
   * coefficients go to {@code at}, {@code count} apart.
   */
  void forward(
      float[] samples, int first, int second, int stride, float[] coefficients, int at, int count);

  /** The adjoint, with overlap: it stores samples 4 to 7, and then adds 0 to 3 to what is there. */
  void inverse(
      float[] coefficients, int at, float[] samples, int first, int second, int stride, int count);

  /** Deals {@code 4 * count} samples of a row into four runs, by their position modulo 4. */
  void split(float[] row, int from, float[] phases, int stride, int count);

  /** Undoes {@link #split} for any count, starting at {@code from} in each run. */
  void merge(float[] phases, int from, int stride, float[] row, int to, int count);
}
