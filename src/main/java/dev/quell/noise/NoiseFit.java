package dev.quell.noise;

import static dev.quell.noise.PlaneNoise.LEVELS;
import static dev.quell.transform.dct.Dct.COEFFICIENTS;

import dev.quell.transform.dct.Dct;
import java.util.Arrays;

/**
 * Fits a gain per level times one spectrum to measured power. What is left of the picture in the
 * measurement lies mostly at low frequencies and differs between levels, while noise does neither.
 */
final class NoiseFit {
  /** The power of a level's tilt by which its weight falls. */
  private static final double TILT_DISTRUST = 3;

  /** Middle and high frequencies within this ratio are taken for white noise. */
  private static final float WHITE_RATIO = 1.25f;

  /** How far order 3 may rise above order 4. */
  private static final float MIDDLE_RISE = 1.5f;

  /** How far the lowest frequencies may rise above order 3. */
  private static final float LOW_RISE = 1.3f;

  /** White noise's gain is read from this order up, where there is least picture. */
  private static final int LOWEST_WHITE_ORDER = 8;

  /** Correlated noise is weak at the highest frequencies, so its gain is read from here up. */
  private static final int LOWEST_ORDER = 4;

  /**
   * A level is textured if its low frequencies stand this much further out than the surest level's.
   */
  private static final float TEXTURED_EXCESS = 1.5f;

  /** How much a textured level's gain may pass its neighbour's. */
  private static final float TEXTURED_RISE = 1.2f;

  /** The most that a camera's variance differs between neighbouring levels, and between any two. */
  private static final double STEEPEST_RATIO = 1.7;

  private static final double WIDEST_RATIO = 5;
  private static final float WHITE_SLACK = 4;
  private static final float TINY = 1e-6f;
  private static final int TOP_ORDER = 14;

  private NoiseFit() {}

  /** Fits a table, which is {@code unconfirmed} if it rests on one frame alone. */
  static PlaneNoise of(PowerTable table, boolean unconfirmed) {
    float[] trust = trust(table);
    if (Arrays.equals(trust, new float[LEVELS])) {
      return PlaneNoise.white(0);
    }
    float[] spectrum = spectrum(table, trust);
    float[] gains = gains(table, spectrum, trust);
    if (unconfirmed) {
      limitByQuietest(table, gains);
    }
    double variance = 0;
    double population = TINY;
    for (int level = 0; level < LEVELS; level++) {
      variance += table.population[level] * gains[level];
      population += table.population[level];
    }
    return new PlaneNoise((float) Math.sqrt(variance / population), gains, spectrum);
  }

  /**
   * In one frame, grass or gravel can pass for noise. Noise differs only so much between levels,
   * though, so one smooth level gives them away. Black and white say little, as noise is clipped
   * there.
   */
  private static void limitByQuietest(PowerTable table, float[] gains) {
    float[] measured = gains.clone();
    for (int witness = 1; witness < LEVELS; witness++) {
      float slack = witness == LEVELS - 1 ? WHITE_SLACK : 1;
      for (int level = 0; table.measured[witness] > 0 && level < LEVELS; level++) {
        double rise = Math.min(WIDEST_RATIO, Math.pow(STEEPEST_RATIO, Math.abs(level - witness)));
        gains[level] = (float) Math.min(gains[level], measured[witness] * rise * slack);
      }
    }
  }

  /** A level counts for more with more patches, and much more if its spectrum is flatter. */
  private static float[] trust(PowerTable table) {
    float[] trust = new float[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      if (table.measured[level] > 0 && table.band(level, 3, TOP_ORDER) > TINY) {
        double tilt = Math.max(1, table.band(level, 1, 4) / table.band(level, 3, TOP_ORDER));
        trust[level] =
            (float) (table.measured[level] / Math.pow(Math.min(tilt, 1e3), TILT_DISTRUST));
      }
    }
    return trust;
  }

  private static float[] spectrum(PowerTable table, float[] trust) {
    float[] spectrum = new float[COEFFICIENTS];
    for (int level = 0; level < LEVELS; level++) {
      float weight = trust[level] == 0 ? 0 : trust[level] / table.band(level, 3, TOP_ORDER);
      for (int k = 1; k < COEFFICIENTS; k++) {
        spectrum[k] += weight * table.power[level][k];
      }
    }
    float high = PowerTable.band(spectrum, 9, TOP_ORDER);
    float middle = PowerTable.band(spectrum, 5, 8);
    if (middle < WHITE_RATIO * high && high < WHITE_RATIO * middle) {
      Arrays.fill(spectrum, 1);
      return spectrum;
    }
    // The lowest frequencies hold too much picture to measure, and a camera's noise is level there.
    float ceiling = MIDDLE_RISE * PowerTable.band(spectrum, 4, 4);
    float lowest =
        Math.min(
            Ranks.median(new float[] {spectrum[1], spectrum[8], spectrum[9]}, 3),
            LOW_RISE * Math.min(ceiling, PowerTable.band(spectrum, 3, 3)));
    float sum = 0;
    for (int k = 0; k < COEFFICIENTS; k++) {
      spectrum[k] = Dct.order(k) <= 2 ? lowest : spectrum[k];
      sum += spectrum[k];
    }
    for (int k = 0; k < COEFFICIENTS; k++) {
      spectrum[k] = Math.max(1e-3f, spectrum[k] * COEFFICIENTS / sum);
    }
    return spectrum;
  }

  private static float[] gains(PowerTable table, float[] spectrum, float[] trust) {
    float[] gains = new float[LEVELS];
    float[] excess = new float[LEVELS];
    float[] ratios = new float[COEFFICIENTS];
    int best = 0;
    for (int level = 0; level < LEVELS; level++) {
      int count = 0;
      for (int k = 1; k < COEFFICIENTS; k++) {
        if (Dct.order(k) >= (spectrum[1] == spectrum[63] ? LOWEST_WHITE_ORDER : LOWEST_ORDER)) {
          ratios[count++] = table.power[level][k] / spectrum[k];
        }
      }
      gains[level] = Ranks.median(ratios, count);
      excess[level] =
          table.band(level, 1, 4) / (gains[level] * PowerTable.band(spectrum, 1, 4) + TINY);
      best = trust[level] > trust[best] ? level : best;
    }
    // Going outwards from the surest level, one that is textured throughout may rise only slowly.
    for (int step = -1; step <= 1; step += 2) {
      for (int level = best + step; level >= 0 && level < LEVELS; level += step) {
        float inner = gains[level - step];
        if (table.measured[level] == 0) {
          gains[level] = inner;
        } else if (excess[level] > TEXTURED_EXCESS * excess[best]) {
          gains[level] = Math.min(gains[level], TEXTURED_RISE * inner);
        }
      }
    }
    return gains;
  }
}
