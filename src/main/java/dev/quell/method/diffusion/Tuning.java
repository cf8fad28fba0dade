package dev.quell.method.diffusion;

/**
 * How much to smooth.
 *
 * @param edgeThreshold K, in gray levels
 * @param time the stopping time T, or 1/λ for a steady state
 */
record Tuning(double edgeThreshold, double time) {
  /** Raising K alone is what greater noise would do, and smooths more under every solver. */
  Tuning strengthened(double strength) {
    return new Tuning(edgeThreshold * strength, time);
  }
}
