package dev.quell.solver;

import dev.quell.support.Simd;

/**
 * The Thomas algorithm for (1 − t·d/dx c d/dx) x = u on {@link #LINES} lines at once. Sample i of a
 * line is at {@code (i + 1) * LINES + line}; the slots before sample 0 hold zeros.
 *
 * <p>It is arranged as weighted means, with no difference of large terms, so that it keeps the
 * range and the mean in floats however long the step is. Elimination leaves each sample the mean of
 * itself and those before it, and carries their weight, in series with the link, to the next.
 */
interface TridiagonalKernels {
  /** Enough vectors side by side to hide the latency of a division. */
  int LINES = 64;

  static TridiagonalKernels best() {
    return Simd.enabled() ? new VectorTridiagonalKernels() : new ScalarTridiagonalKernels();
  }

  /**
   * Turns values into running means, and each link to the next sample into that sample's share in
   * the solution. The last link of a line must be 0.
   */
  void eliminate(float[] values, float[] links, float[] carried, int length, float time);

  /** Turns what {@link #eliminate} left into the solution. */
  void substitute(float[] values, float[] shares, int length);
}
