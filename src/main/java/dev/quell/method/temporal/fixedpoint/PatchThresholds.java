package dev.quell.method.temporal.fixedpoint;

import static dev.quell.method.temporal.fixedpoint.PatchKernels.SIZE;

import dev.quell.noise.PlaneNoise;

/** How large each coefficient of a 4x4 patch must be to hold no noise, for a sigma of 1. */
final class PatchThresholds {
  /** In sigmas of the coefficient. Colour has less detail to lose. */
  private static final double LUMA_LIMIT = 4, COLOUR_LIMIT = 4.5;

  /** The squared length of each of the transform's rows. */
  private static final double[] NORMS = {4, 2.5, 4, 2.5};

  /** The threshold of each coefficient. That of the mean is 0, so the mean is never shrunk. */
  final int[] factors = new int[SIZE * SIZE];

  /** The largest sigma, in eighths of a level, whose limits the kernels can take. */
  final int largestSigma;

  PatchThresholds(PlaneNoise noise, boolean luma) {
    double sigmas = luma ? LUMA_LIMIT : COLOUR_LIMIT;
    int largest = 1;
    for (int k = 1; k < factors.length; k++) {
      int vertical = k / SIZE;
      double power = noise.power(frequency(k % SIZE), frequency(vertical));
      double limit = sigmas * Math.sqrt(power * NORMS[k % SIZE] * NORMS[vertical]);
      factors[k] = (int) Math.round(limit);
      largest = Math.max(largest, factors[k]);
    }
    largestSigma = PatchKernels.LARGEST_LIMIT / largest;
  }

  /** In cycles per sample. A row this short passes a wide band, whose middle lies above its own. */
  private static double frequency(int order) {
    return (order + 0.3) / (2 * SIZE);
  }
}
