package dev.quell.history;

import dev.quell.support.Simd;

/**
 * The row operations of a {@link StillMean}. Counts are whole vectors. An index named {@code at} is
 * into planes of one grid; row buffers hold their first sample at {@link #LEAD}.
 */
interface MeanKernels {
  /** Half the side of the window in which change is judged, and the zeros before a row's buffer. */
  int LEAD = 2;

  int WINDOW = (2 * LEAD + 1) * (2 * LEAD + 1);

  /** The least weight of a new picture, which bounds the memory at about 32 pictures. */
  float LEAST_WEIGHT = 1f / 32;

  /** A sample that gives the new picture more weight than this has no use for its last result. */
  float RENEWED = 0.6f;

  /** The squared difference of one sample, in variances, that noise stays under. */
  float SAMPLE_LIMIT = 16;

  static MeanKernels best() {
    return Simd.enabled() ? new VectorMeanKernels() : new ScalarMeanKernels();
  }

  /**
   * What noise alone can do to a window's differences.
   *
   * @param base the noise variance at intensity 0
   * @param slope its growth with intensity
   * @param sumScale turns a window's squared sum, in variances, into a share that noise keeps below
   *     {@code sumLimit}
   * @param powerLimit the mean square, in variances, that noise stays under
   */
  record Limits(float base, float slope, float sumScale, float sumLimit, float powerLimit) {}

  /** Turns a row of the new picture into its difference from the faded mean, and NaN into 0. */
  void subtract(float[] row, float[] mean, int at, Fade fade, int count);

  /** Adds up five rows of differences, and their squares, sample by sample. */
  void sumRows(float[][] rows, float[] sums, float[] squares, int count);

  /** Writes by how much each window's differences exceed what noise explains, in variances. */
  void excess(
      float[] sums, float[] squares, float[] precision, Limits limits, float[] excess, int count);

  /** Writes the inverse of the variance that noise gives each difference. */
  void precision(float[] mean, float[] spread, int at, Limits limits, float[] precision, int count);

  /**
   * Moves the faded mean towards the new picture by a Kalman gain, whose root is the new spread.
   */
  void advance(
      float[] difference,
      float[] precision,
      float[] excess,
      Fade fade,
      float[] mean,
      float[] next,
      float[] spread,
      int at,
      int count);

  /**
   * Replaces the prior in {@code start} with where to start: {@code pull} of the way from the faded
   * prior to the mean if they are within {@code reach} spreads, or else the mean. Adds the share of
   * the noise variance that this leaves to {@code unrest}.
   */
  void start(
      float[] mean,
      float[] spread,
      Fade fade,
      float reach,
      float pull,
      float[] start,
      float[] unrest,
      int at,
      int count);
}
