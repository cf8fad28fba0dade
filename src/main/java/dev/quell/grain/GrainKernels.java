package dev.quell.grain;

import dev.quell.support.Simd;

/** The hot loops. Each works on its samples {@code from} up to {@code to}. */
interface GrainKernels {
  /** The samples on each side of the centre that {@link #blur} reads. */
  int REACH = 3;

  static GrainKernels best() {
    return Simd.enabled() ? new VectorGrainKernels() : new ScalarGrainKernels();
  }

  /**
   * Writes noisy less clean, from {@code at} on. Past the limit a difference shrinks again, to
   * nothing at one and a half times the limit.
   */
  void difference(
      float[] noisy, float[] clean, float limit, float[] target, int at, int from, int to);

  /** Writes the means, with weights 1 2 3 4 3 2 1, of samples that lie {@code step} apart. */
  void blur(float[] source, int at, int step, float[] target, int from, int to);

  /** Adds a share of the difference between a row that starts at {@code at} and another. */
  void addShare(float[] plus, int at, float[] minus, float share, float[] target, int from, int to);

  /** The sum of each sample times the one {@code lag} later. */
  float correlate(float[] samples, int lag, int from, int to);
}
