package dev.quell.method.temporal;

import dev.quell.support.Simd;

/** Shrinks a row of patches by the noise that a map, from {@code at} on, says is left in each. */
interface ShrinkKernels {
  /** The Wiener pass assumes this much more noise than is left, as the pilot holds a little too. */
  float WIENER_NOISE = 1.1f;

  /** The hard threshold, in variances. */
  float THRESHOLD = 7;

  static ShrinkKernels best() {
    return Simd.enabled() ? new VectorShrinkKernels() : new ScalarShrinkKernels();
  }

  /** Zeroes each coefficient that is within the threshold, but never the mean. */
  void threshold(float[] coefficients, PatchMap left, int at, CoefficientNoise noise, int lanes);

  /**
   * Multiplies each coefficient by s/(s + n), where s is the square of the pilot's. The noise n is
   * the mean of four entries of the map, since these patches lie between those of the map.
   */
  void wiener(
      float[] coefficients,
      float[] pilot,
      int[] runs,
      PatchMap left,
      int at,
      CoefficientNoise noise,
      int lanes);
}
