package dev.quell.method.temporal.refine;

import dev.quell.support.Simd;

/**
 * The loops of {@link Signals} and {@link GuidedFilter}, whose comment explains the letters. Counts
 * are whole vectors.
 */
interface RefineKernels {
  /** A gate grows with its signal, so without a limit an error that is fed back could run away. */
  float LIMIT = 16;

  /** Below this, {@link #squash} is linear. */
  float KNEE = 0.02f;

  static RefineKernels best() {
    return Simd.hasFusedMultiplyAdd() ? new VectorRefineKernels() : new ScalarRefineKernels();
  }

  /**
   * Replaces a row by {@code scale} times its excess over another, held within the {@link #LIMIT}.
   */
  void subtract(float[] other, int from, float scale, float[] data, int at, int count);

  /** Writes a weighted sum of two rows. */
  void combine(
      float[] a, int atA, float ofA, float[] b, int atB, float ofB, float[] out, int to, int count);

  /**
   * Sums over the rows the sizes of the slope and of the bend: across, down and along both
   * diagonals. The eight sums lie {@code run} apart.
   */
  void sumBends(float[] data, Neighbourhoods rows, float[] sums, int run, int count);

  /**
   * Sums over the rows the sizes |y|, |a|, |v|, |y − a|, |y − v| and |a − v|, and the products y v
   * and a v. From the start of a row, y lies at {@code stride}, a at {@code other}, and v a stride
   * after that.
   */
  void sumDifferences(
      float[] data,
      Neighbourhoods rows,
      int stride,
      int other,
      float[] sums,
      int sizes,
      int products,
      int run,
      int count);

  /**
   * The same for the sizes of blur(y), of blur(v) and of their difference, and for the products of
   * y and of v with blur(S) − S. S starts a row, and v lies at {@code neighbour}.
   */
  void sumBlurred(
      float[] data,
      Neighbourhoods rows,
      int stride,
      int neighbour,
      float[] sums,
      int sizes,
      int products,
      int run,
      int count);

  /** Writes the sums of the source's first {@code count} pairs. */
  void addPairs(float[] source, float[] out, int to, int count);

  /**
   * Writes {@code offset} + 3 m / (|m| + 0.02)^¾, where m is a share of the sum. That is about a
   * fourth root, which turns ratios into differences much as a logarithm does.
   */
  void squash(float[] sums, int from, float share, float offset, float[] out, int to, int count);

  /**
   * Writes {@code scale} times each cell plus {@code offset} to {@code side} samples, which is 2 or
   * 4.
   */
  void spread(
      float[] cells, int from, float scale, float offset, int side, float[] out, int to, int count);

  /** Writes the mean of each sample's four neighbours, for a channel of the first of the rows. */
  void blur(float[] data, Neighbourhoods rows, int offset, float[] out, int count);

  /** Writes S + g y + g a + g blur(y). The signals, and the gates, lie {@code stride} apart. */
  void mix(
      float[] data,
      int at,
      float[] blurred,
      float[] gates,
      int gate,
      int stride,
      float[] out,
      int to,
      int count);

  /** Adds v (g + g / (1 + (k v)² + (h c)²)), with the gates in that order. */
  void pull(
      float[] data,
      int at,
      float[] change,
      float[] gates,
      int gate,
      int stride,
      float[] out,
      int to,
      int count);

  /**
   * Writes x + Σ g d / (1 + (k d)² + (h e)²) over the eight samples that lie {@code spacing} away.
   * The gates are k, h and each direction's g. The first of the rows is the data's, and the second
   * the guide's.
   */
  void smooth(
      float[] data,
      float[] guide,
      Neighbourhoods rows,
      int spacing,
      float[] gates,
      int gate,
      int stride,
      float[] out,
      int to,
      int count);
}
