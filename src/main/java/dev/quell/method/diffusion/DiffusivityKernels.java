package dev.quell.method.diffusion;

import dev.quell.support.Simd;

/** The loops that turn a picture into diffusivities. No target overlaps its source. */
interface DiffusivityKernels {
  /** An outer tap of the Gaussian with σ = 0.5, whose further taps are under 0.0003. */
  float SIDE_TAP = 0.1065f;

  float CENTRE_TAP = 1 - 2 * SIDE_TAP;

  static DiffusivityKernels best() {
    return Simd.enabled() ? new VectorDiffusivityKernels() : new ScalarDiffusivityKernels();
  }

  /** Applies the 3-tap Gaussian to three runs of the source, given where each starts. */
  void blur(float[] source, int before, int at, int after, float[] target, int to, int count);

  /**
   * Writes 1 / (1 + gain·|∇I|²) midway between each sample and the one {@code along} further on.
   * The gradient's other part is the mean of their central differences, {@code across} that line.
   */
  void peronaMalik(
      float[] source, int at, int along, int across, float gain, float[] target, int to, int count);

  /** Replaces values by their square roots. */
  void root(float[] values, int at, int count);
}
