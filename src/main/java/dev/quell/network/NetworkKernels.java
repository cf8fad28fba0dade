package dev.quell.network;

import dev.quell.support.Simd;

/**
 * The loops of a network's layers. Counts are {@link Simd#padded}, and every row has {@link
 * #OVERRUN} samples of room after that.
 */
public interface NetworkKernels {
  /** How many output channels share each load of the input. */
  int GROUP = 4;

  int OVERRUN = Simd.MAX_LANES;

  static NetworkKernels best() {
    return Simd.hasFusedMultiplyAdd() ? new VectorNetworkKernels() : new ScalarNetworkKernels();
  }

  /**
   * Writes a row of each output channel, {@code stride} apart: a bias plus a weighted sum of rows.
   *
   * @param taps where each of those rows starts in the source, at every {@link #GROUP}th place, so
   *     that one index serves both arrays
   * @param weights for each group of outputs, its weights for each tap, and then its biases
   */
  void convolve(
      float[] source, int[] taps, float[][] weights, float[] target, int to, int stride, int count);

  void add(float[] source, int from, float[] target, int to, int count);

  /** Sets each target to {@code skip + max(0, target)}. */
  void rectifyAndAdd(float[] skip, int from, float[] target, int to, int count);

  /** Parts {@code 2 * count} samples into the even and the odd ones. */
  void deinterleave(float[] source, int from, float[] target, int even, int odd, int count);

  /** The reverse. */
  void interleave(float[] source, int even, int odd, float[] target, int to, int count);
}
