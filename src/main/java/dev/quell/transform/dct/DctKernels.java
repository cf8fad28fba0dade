package dev.quell.transform.dct;

import dev.quell.support.Simd;

/**
 * One-dimensional windowed DCTs of many lines at once. Each sample or coefficient is a run of
 * {@code lanes} floats, one for each line, so no pass needs a shuffle. Lanes are whole vectors.
 *
 * <p>A transform also transposes: sets of samples lie a {@link #RUN} apart and their samples a
 * {@link #BLOCK}, while for coefficients it is the reverse. So one kernel does both directions. The
 * strides are constants because the arithmetic of variable ones takes as long as the transform.
 */
interface DctKernels {
  /** A run of lanes, with room to read past it. */
  int RUN = PatchGrid.MAX_LANES + Simd.MAX_LANES;

  int BLOCK = Dct.SIZE * RUN;

  static DctKernels best() {
    return Simd.enabled() ? new VectorDctKernels() : new ScalarDctKernels();
  }

  /**
   * Transforms the sets {@code from} up to, but without, {@code to}, into the start of {@code
   * coefficients}. Samples 0 to 3 are in {@code first}, and 4 to 7 in {@code second}, {@code shift}
   * further on.
   */
  void forward(
      float[] first, float[] second, int shift, float[] coefficients, int from, int to, int lanes);

  /** The adjoint, with overlap: it stores samples 4 to 7, and then adds 0 to 3 to what is there. */
  void inverse(
      float[] coefficients, float[] first, float[] second, int shift, int from, int to, int lanes);
}
