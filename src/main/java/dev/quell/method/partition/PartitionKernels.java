package dev.quell.method.partition;

import dev.quell.support.Simd;

/**
 * The row operations of the method. Counts are whole vectors, and {@code at} is an index into
 * planes of one grid, whose NaN margin is near no sample.
 */
interface PartitionKernels {
  /** The running sums that {@link #accumulate} keeps. */
  int SUMS = 4;

  /** The most columns that are summed at a time, so that the sums stay in the cache. */
  int STRIP = 272;

  static PartitionKernels best() {
    return Simd.enabled() ? new VectorPartitionKernels() : new ScalarPartitionKernels();
  }

  /** Writes each sample's threshold to the start of {@code limits}. */
  void limits(float[] spread, int at, Threshold threshold, float[] limits, int count);

  /** One step of equation (2.2): the 3x3 neighbourhood with the box weight. */
  void step(
      float[] source,
      int at,
      int stride,
      float[] spread,
      Threshold threshold,
      float alpha,
      float[] target,
      int count);

  /** Adds one neighbour's term of equation (2.1) to the target, with the box weight. */
  void pullBox(
      float[] source, int at, int offset, float[] limits, float weight, float[] target, int count);

  /** The same with Tukey's biweight. */
  void pullTukey(
      float[] source, int at, int offset, float[] limits, float weight, float[] target, int count);

  /**
   * Sets {@code bit} in a column's word for each neighbour that its sample is near, from column
   * {@code from} on.
   */
  void link(
      float[] source, int at, int stride, float limit, int bit, Links links, int from, int count);

  /**
   * Extends the running sums down each column by a row: of the values, their squares, the evidence
   * and the squared spread. They lie side by side, each a {@link #STRIP} long, and the row before
   * is at {@code from}.
   */
  void accumulate(
      float[] values, float[] evidence, float[] spread, int at, float[] sums, int from, int count);

  /**
   * Paints a row. {@code tops} has a level, from {@code from} on, at the top sample of each run. A
   * sample with {@code bit} set in {@code up} takes that of the sample above, from {@code carried}.
   * A value within reach of its level becomes the level, there and in {@code result}. Any other
   * goes to {@code result} as it is, and leaves NaN behind.
   */
  void paint(
      int[] up,
      int bit,
      float[] tops,
      int from,
      float[] carried,
      float[] spread,
      Threshold reach,
      float[] values,
      float[] result,
      int at,
      int count);
}
