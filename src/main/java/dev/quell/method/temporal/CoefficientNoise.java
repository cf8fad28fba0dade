package dev.quell.method.temporal;

import dev.quell.noise.PlaneNoise;
import dev.quell.transform.dct.Dct;

/** The noise variance of a coefficient at one scale: a gain for its patch times a spectrum. */
final class CoefficientNoise {
  /** Keeps every ratio finite where there is no noise at all. */
  private static final float LEAST = 1e-3f;

  private static final int STEPS = 64;

  /** Halving folds detail into the smaller plane, where it changes with motion as noise does. */
  private static final float COARSE_EXCESS = 1.3f;

  final float[] spectrum = new float[Dct.COEFFICIENTS];
  final float[] inverseSpectrum = new float[Dct.COEFFICIENTS];
  private final float[] gains = new float[STEPS];

  /** Describes a plane's noise after it was halved {@code scale} times. */
  void set(PlaneNoise noise, int scale) {
    double cyclesPerStep = 0.5 / Dct.SIZE / (1 << scale);
    for (int k = 0; k < Dct.COEFFICIENTS; k++) {
      int vertical = k / Dct.SIZE;
      double power = noise.power(k % Dct.SIZE * cyclesPerStep, vertical * cyclesPerStep);
      spectrum[k] = (float) Math.max(LEAST, power) * Dct.whiteVariance(k);
      inverseSpectrum[k] = 1 / spectrum[k];
    }
    float shrink = (scale == 0 ? 1 : COARSE_EXCESS) / (1 << 2 * scale);
    for (int step = 0; step < STEPS; step++) {
      gains[step] = noise.varianceAt((step + 0.5f) * 256 / STEPS) * shrink + LEAST;
    }
  }

  /** Looks up the gain of each patch in a row of coefficients, by its mean. */
  void gains(float[] coefficients, float[] target, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      int step = (int) (coefficients[lane] * (STEPS / 256f / Dct.MEAN_GAIN));
      target[lane] = gains[Math.max(0, Math.min(STEPS - 1, step))];
    }
  }
}
