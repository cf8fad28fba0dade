package dev.quell.method.temporal.refine;

import dev.quell.support.Simd;

/** The loops round a video network. A channel is a row of {@code count} cells, in whole vectors. */
interface RefineKernels {
  /** A gate grows with its signal, so without a limit an error that is fed back could run away. */
  float LIMIT = 16;

  static RefineKernels best() {
    return Simd.enabled() ? new VectorRefineKernels() : new ScalarRefineKernels();
  }

  /** Writes {@code scale * (a - b)}, held within the {@link #LIMIT} on either side. */
  void subtract(
      float[] a, int atA, float[] b, int atB, float scale, float[] out, int to, int count);

  /**
   * Writes {@code offset} plus {@code scale} times the sum of some channels, which lie at {@code
   * from} plus each step.
   */
  void sum(
      float[] source,
      int from,
      int[] steps,
      float scale,
      float offset,
      float[] out,
      int to,
      int count);

  /** Writes 2·√m − 1, where m is the mean of |a − b| over some channels, {@code stride} apart. */
  void size(float[] source, int a, int b, int stride, int channels, float[] out, int to, int count);

  /**
   * Adds {@code scale} times a sum of products: of each gate and its signal.
   *
   * @param gates where each gate lies in the outputs
   * @param signals where each signal lies in the features
   */
  void addGated(
      float[] outputs,
      int[] gates,
      float[] features,
      int[] signals,
      float scale,
      float[] out,
      int to,
      int count);

  /** Adds {@code scale} times the source. */
  void add(float[] source, int from, float scale, float[] out, int to, int count);
}
