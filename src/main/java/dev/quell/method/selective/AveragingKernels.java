package dev.quell.method.selective;

import dev.quell.support.Simd;

/**
 * Algorithm 1 on {@link #LINES} interleaved lines: sample i of line n is at {@code i * LINES + n}.
 * The scan is serial along a line, so a vector's lanes are lines. Each kernel handles the indices
 * from {@code from} up to {@code to}. Beyond both ends, samples are NaN, which is near no value,
 * and extents are 0.
 */
interface AveragingKernels {
  int LINES = 2 * Simd.MAX_LANES;

  static AveragingKernels best() {
    return Simd.enabled() ? new VectorAveragingKernels() : new ScalarAveragingKernels();
  }

  /**
   * Turns each sample's spread into its T²: {@code (base + slope |value|) min(1, room spread²)}.
   */
  void limits(
      float[] values, float base, float slope, float room, float[] limits, int from, int to);

  /** Writes how many neighbours after each sample are homogeneous with it, Kʳ: cases (2) to (6). */
  void scanGray(float[] values, float[] limits, int k, float[] after, int from, int to);

  /** The same by the Euclidean distance over three planes, with weights for the last two. */
  void scanColour(
      float[][] planes,
      float second,
      float third,
      float[] limits,
      int k,
      float[] after,
      int from,
      int to);

  /** Writes how many neighbours before each sample are in its segment, Kˡ. */
  void countBefore(float[] after, int k, float[] before, int from, int to);

  /**
   * Adds one side's part of the averages v₁ to v₄ to {@code base}: each homogeneous neighbour once,
   * and the last one twice if an edge ends them.
   *
   * @param step {@link #LINES} for the side after, and its negative for the side before
   */
  void pull(
      float[] values,
      float[] extents,
      int step,
      int k,
      float weight,
      float[] base,
      float[] target,
      int from,
      int to);
}
