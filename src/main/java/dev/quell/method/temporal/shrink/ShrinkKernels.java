package dev.quell.method.temporal.shrink;

import dev.quell.method.temporal.state.PatchMap;
import dev.quell.support.Simd;

/**
 * Shrinks the eight runs of one horizontal frequency in a row of patches. They always take all
 * eight, since the compiler unrolls only a loop of known length.
 */
public interface ShrinkKernels {
  /** The Wiener pass assumes this much more noise than is left, as the pilot holds a little too. */
  float WIENER_NOISE = 1.1f;

  /** The hard threshold, in variances. */
  float THRESHOLD = 7;

  static ShrinkKernels best() {
    return Simd.enabled() ? new VectorShrinkKernels() : new ScalarShrinkKernels();
  }

  /**
   * Zeroes each coefficient that is within the threshold.
   *
   * @param residualVariance from {@code at} on, the noise that is left in each patch
   */
  void threshold(
      float[] runs, int frequency, float[] spectrum, float[] residualVariance, int at, int lanes);

  /** The noise of the Wiener pass's patches, each of which lies between four of a map's. */
  void between(PatchMap residualVariance, int at, float[] variances, int to, int lanes);

  /**
   * Multiplies each coefficient by s/(s + n), where s is the square of the pilot's.
   *
   * @param varianceAt for each of the 64 runs, where its patches' noise starts in {@code variances}
   */
  void wiener(
      float[] runs,
      float[] pilot,
      int frequency,
      float[] spectrum,
      float[] variances,
      int[] varianceAt,
      int lanes);
}
