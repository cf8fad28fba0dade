package dev.quell.noise;

import static dev.quell.noise.PlaneNoise.LEVELS;
import static dev.quell.transform.dct.Dct.COEFFICIENTS;

import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.Tile;
import java.util.Collection;

/** Power by intensity level and frequency, scaled so that white noise gives its variance. */
final class PowerTable {
  /** The lesser of two unsure figures reads low: from this few patches, a cap counts half. */
  private static final float CHANCE_PATCHES = 6;

  private static final float EVEN = 1.65f;

  /** How many patches of the picture lie at each level. */
  final int[] population;

  /** How many were measured; a level with none has no power. */
  final int[] measured = new int[LEVELS];

  /**
   * How much busier a level's fairly quiet patches are than its very quietest. Noise alone is much
   * the same everywhere and gives under 1.5, while texture varies from place to place.
   */
  final float[] unevenness = new float[LEVELS];

  final float[][] power = new float[LEVELS][COEFFICIENTS];

  PowerTable(int[] population) {
    this.population = population;
  }

  /** Each entry's median over several tables, the last of which gives the population. */
  static PowerTable median(Collection<PowerTable> tables) {
    PowerTable result = new PowerTable(new int[LEVELS]);
    float[] values = new float[tables.size()];
    for (int level = 0; level < LEVELS; level++) {
      for (PowerTable table : tables) {
        result.population[level] = table.population[level];
        result.measured[level] += table.measured[level];
        result.unevenness[level] += table.measured[level] * table.unevenness[level];
      }
      result.unevenness[level] /= Math.max(1, result.measured[level]);
      for (int k = 1; result.measured[level] > 0 && k < COEFFICIENTS; k++) {
        int count = 0;
        for (PowerTable table : tables) {
          if (table.measured[level] > 0) {
            values[count++] = table.power[level][k];
          }
        }
        result.power[level][k] = Ranks.median(values, count);
      }
    }
    return result;
  }

  /** Adds the patch in one lane of a row of coefficients. */
  void add(int level, float[] coefficients, int lane) {
    float[] sums = power[level];
    for (int k = 1; k < COEFFICIENTS; k++) {
      float detail = coefficients[Tile.at(k) + lane];
      sums[k] += detail * detail;
    }
    measured[level]++;
  }

  /** Turns the sums into means. */
  PowerTable averaged() {
    for (int level = 0; level < LEVELS; level++) {
      for (int k = 1; k < COEFFICIENTS; k++) {
        power[level][k] /= Math.max(1, measured[level]) * Dct.whiteVariance(k);
      }
    }
    return this;
  }

  /** Lowers each entry to a multiple of another table's, since picture only ever adds power. */
  void capBy(PowerTable other, float atLowest, float atHighest) {
    for (int level = 0; level < LEVELS; level++) {
      float chance = 1 + CHANCE_PATCHES / Math.max(1, other.measured[level]);
      for (int k = 1; other.measured[level] > 0 && k < COEFFICIENTS; k++) {
        float height = Dct.order(k) / 14f;
        float allowed = chance * (atLowest + (atHighest - atLowest) * height * height);
        power[level][k] = Math.min(power[level][k], allowed * other.power[level][k]);
      }
    }
  }

  void scale(int level, float factor) {
    for (int k = 1; k < COEFFICIENTS; k++) {
      power[level][k] *= factor;
    }
  }

  /** The mean power over all patches, without the lowest frequencies, which hold most picture. */
  double variance() {
    return overall(2, 14);
  }

  /** The same for the frequencies that interpolation leaves alone. */
  double middle() {
    return overall(1, 5);
  }

  /** Whether a level is so much the same everywhere that it holds only noise. */
  boolean isEven(int level) {
    return measured[level] > 0 && unevenness[level] < EVEN;
  }

  /** The unevenness of the levels that look most like noise. */
  float unevenness() {
    double sum = 0;
    double weights = 0;
    for (int level = 0; level < LEVELS; level++) {
      sum += evenPatches(level) * unevenness[level];
      weights += evenPatches(level);
    }
    return weights > 0 ? (float) (sum / weights) : Float.MAX_VALUE;
  }

  /** A level's measured patches, each counted for much less if the level is uneven. */
  double evenPatches(int level) {
    return measured[level] / Math.pow(Math.max(1, unevenness[level]), 4);
  }

  /** Whether the middle and high frequencies are level, which they never are after a codec. */
  boolean isWhite() {
    return overall(5, 8) < 1.5 * overall(9, 14);
  }

  private double overall(int lowestOrder, int highestOrder) {
    double sum = 0;
    int count = 0;
    for (int level = 0; level < LEVELS; level++) {
      sum += measured[level] * band(level, lowestOrder, highestOrder);
      count += measured[level];
    }
    return sum / Math.max(1, count);
  }

  /** A level's mean power over the coefficients whose order is within bounds. */
  float band(int level, int lowestOrder, int highestOrder) {
    return band(power[level], lowestOrder, highestOrder);
  }

  static float band(float[] spectrum, int lowestOrder, int highestOrder) {
    float sum = 0;
    int count = 0;
    for (int k = 1; k < COEFFICIENTS; k++) {
      if (Dct.order(k) >= lowestOrder && Dct.order(k) <= highestOrder) {
        sum += spectrum[k];
        count++;
      }
    }
    return sum / count;
  }
}
