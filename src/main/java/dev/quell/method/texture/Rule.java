package dev.quell.method.texture;

/** What becomes of a coefficient above the threshold. Those below it become 0. */
enum Rule {
  /** θs: its magnitude loses the threshold. */
  SOFT(1.0, 0.85),

  /** θh: it stays. */
  HARD(2.5, 2.0),

  /** θg: its magnitude x loses threshold² / x. */
  GARROTE(1.55, 1.25),

  /** The garrote gives a first estimate, whose power sets the Wiener gain of a second pass. */
  WIENER(1.45, 1.15);

  private final double realThreshold;
  private final double complexThreshold;

  Rule(double realThreshold, double complexThreshold) {
    this.realThreshold = realThreshold;
    this.complexThreshold = complexThreshold;
  }

  /**
   * The threshold that suits it in a busy band, in standard deviations of the noise. It is lower
   * for complex coefficients, whose magnitude under noise has a shorter tail.
   */
  double threshold(boolean complex) {
    return complex ? complexThreshold : realThreshold;
  }

  /**
   * Shrinks coefficients in place, keeping their signs or phases.
   *
   * @param parts 1 for real coefficients, or 2 for (real, imaginary) pairs
   * @return whether any is left
   */
  boolean shrink(float[] values, int length, int parts, float threshold) {
    float limit = threshold * threshold;
    boolean anyLeft = false;
    for (int first = 0, last = parts - 1; first < length; first += parts, last += parts) {
      float power = power(values, first, last);
      float gain = 0;
      if (power > limit) {
        gain = gain(limit / power);
        anyLeft = true;
      }
      scale(values, first, last, gain);
    }
    return anyLeft;
  }

  /** Multiplies each coefficient by the share of signal in it, given an estimate of the signal. */
  static void wiener(float[] values, float[] estimate, int parts, float noiseVariance) {
    for (int first = 0, last = parts - 1; first < estimate.length; first += parts, last += parts) {
      float power = power(estimate, first, last);
      scale(values, first, last, power / (power + noiseVariance));
    }
  }

  private float gain(float squaredThresholdShare) {
    if (this == HARD) {
      return 1;
    }
    return 1 - (this == SOFT ? (float) Math.sqrt(squaredThresholdShare) : squaredThresholdShare);
  }

  private static float power(float[] values, int first, int last) {
    return values[first] * values[first] + (last == first ? 0 : values[last] * values[last]);
  }

  private static void scale(float[] values, int first, int last, float gain) {
    float scaledLast = gain * values[last];
    values[first] *= gain;
    values[last] = scaledLast;
  }
}
