package dev.quell.method.partition;

import dev.quell.support.Simd;

/**
 * The row operations of the method. Counts are whole vectors, and {@code at} is an index into
 * planes of one grid, whose NaN margin is near no sample.
 */
interface PartitionKernels {
  /** The running sums that {@link #accumulate} keeps. */
  int SUMS = 4;

  /** The columns that are labelled at a time. Their sums stay in the nearest cache. */
  int STRIP = Simd.MAX_LANES;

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
   * Writes the words of a {@link #STRIP} of columns, from column {@code from} on. A row's bit is
   * set for each neighbour that its sample is near.
   */
  void link(float[] values, int at, int stride, int rows, float limit, Links links, int from);

  /**
   * Writes the running sums down a {@link #STRIP} of columns: of the values, their squares, the
   * evidence and the squared spread. Each row's lie side by side, after a first row of zeros.
   */
  void accumulate(
      float[] values, float[] evidence, float[] spread, int at, int stride, int rows, float[] sums);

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
