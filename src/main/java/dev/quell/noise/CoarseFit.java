package dev.quell.noise;

import static dev.quell.noise.PlaneNoise.FREQUENCIES;
import static dev.quell.noise.PlaneNoise.LEVELS;
import static dev.quell.transform.dct.Dct.COEFFICIENTS;

/**
 * Fits the spectrum of a halved plane. A small plane has few patches and much picture, so the fit
 * starts from what the larger scale implies, and corrects that by one bounded factor for each
 * octave and direction.
 */
final class CoarseFit {
  private static final int OCTAVES = 3;
  private static final int DIRECTIONS = 3;

  /** Noise seldom weakens towards low frequencies; a measurement that does was of copied blocks. */
  private static final double LEAST_FACTOR = 0.8;

  /** How far the lowest frequency along an axis may rise beyond the lowest diagonal one. */
  private static final double SLOPE_EXCESS = 1.5;

  private CoarseFit() {}

  /**
   * The spectrum at the scale of a table.
   *
   * @param larger the spectrum at the scale before
   * @param gains the variance by level that white noise would have at this scale
   * @param rise the most that the lowest octave may pass what the larger scale implies
   */
  static float[] of(PowerTable table, float[] larger, float[] gains, float rise) {
    float[] spectrum = PlaneNoise.halved(larger);
    double[] measured = new double[OCTAVES * DIRECTIONS];
    double[] expected = new double[measured.length];
    for (int level = 0; level < LEVELS; level++) {
      for (int k = 1; k < COEFFICIENTS; k++) {
        measured[group(k)] += table.evenPatches(level) * table.power[level][k];
        expected[group(k)] += table.evenPatches(level) * gains[level] * spectrum[k];
      }
    }
    double[] factors = new double[measured.length];
    for (int group = 0; group < factors.length; group++) {
      double ratio = expected[group] > 0 ? measured[group] / expected[group] : 1;
      double most = Math.pow(rise, (group / DIRECTIONS + 1.0) / OCTAVES);
      factors[group] = Math.max(LEAST_FACTOR, Math.min(most, ratio));
    }
    // A slope of the picture shows in the lowest frequency along each axis, but not in both at
    // once.
    int lowest = group(FREQUENCIES + 1);
    factors[lowest - 1] = Math.min(factors[lowest - 1], SLOPE_EXCESS * factors[lowest]);
    factors[lowest - 2] = Math.min(factors[lowest - 2], SLOPE_EXCESS * factors[lowest]);
    for (int k = 0; k < COEFFICIENTS; k++) {
      spectrum[k] *= (float) factors[k == 0 ? lowest : group(k)];
    }
    return spectrum;
  }

  /** Groups run by octave, from the highest, and within one are across, down and diagonal. */
  private static int group(int coefficient) {
    int across = octave(coefficient % FREQUENCIES);
    int down = octave(coefficient / FREQUENCIES);
    return DIRECTIONS * Math.min(across, down) + (across < down ? 0 : across > down ? 1 : 2);
  }

  private static int octave(int frequency) {
    return Integer.numberOfLeadingZeros(frequency) - Integer.numberOfLeadingZeros(FREQUENCIES - 1);
  }
}
