package dev.quell.image;

import dev.quell.support.Simd;

/** The row loops of {@link Scaling}. */
interface ScaleKernels {
  /** A large sample's shares of the small one beside it, its own, and the one on its far side. */
  float NEAR = 0.375f, OWN = 0.5f, FAR = 0.125f;

  static ScaleKernels best() {
    return Simd.enabled() ? new VectorScaleKernels() : new ScalarScaleKernels();
  }

  /** Writes the means of {@code count} squares of four samples. */
  void halve(float[] source, int upper, int lower, float[] target, int to, int count);

  /**
   * Writes {@code count} samples at twice the rate; the source has a vector of room after it, and
   * one sample before.
   */
  void enlarge(float[] source, int from, float[] target, int to, int count);

  /** Adds three rows in the shares above. */
  void addRows(float[] source, int near, int own, int far, float[] target, int to, int count);

  /** Sets each target to {@code keep * target + take * source}. */
  void mix(float[] source, int from, float take, float[] target, int to, float keep, int count);
}
