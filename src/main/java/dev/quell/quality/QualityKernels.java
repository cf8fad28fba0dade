package dev.quell.quality;

import dev.quell.support.Simd;

/**
 * The loops along a row that the scores are made of. Each works on its first {@code count} floats.
 */
interface QualityKernels {
  /** Taken from each sum of two samples: float squares near zero keep more of their digits. */
  float CENTRE = 256;

  /** SSIM's C1 and C2, doubled because the formula here works on sums and differences. */
  float MEAN_FLOOR = 2 * 2.55f * 2.55f;

  float VARIANCE_FLOOR = 2 * 7.65f * 7.65f;

  static QualityKernels best() {
    return Simd.enabled() ? new VectorQualityKernels() : new ScalarQualityKernels();
  }

  /** Fills four rows with s = a + b − CENTRE, d = a − b, s² and d². */
  void moments(float[] a, float[] b, Moments out, int count);

  /**
   * {@code target[at + i]} is the sum over taps t of {@code weights[t] * source[starts[t] + i]}.
   */
  void blur(float[] source, int[] starts, float[] weights, float[] target, int at, int count);

  /** The sum of the SSIM index, from the local means of the moments. */
  double similarity(Moments means, int count);

  double sum(float[] values, int count);

  double squaredDistance(float[] values, float from, int count);
}
