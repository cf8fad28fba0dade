package dev.quell.noise;

import static dev.quell.noise.PlaneNoise.LEVELS;
import static dev.quell.transform.dct.Dct.COEFFICIENTS;

import dev.quell.transform.dct.Dct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fits a gain per level times one spectrum to measured power. What is left of the picture in the
 * measurement lies mostly at low frequencies and differs between levels, while noise does neither.
 */
final class NoiseFit {
  /** The power of a level's tilt by which its weight falls. */
  private static final double TILT_DISTRUST = 3;

  /** Middle and high frequencies within this ratio are taken for white noise. */
  private static final float WHITE_RATIO = 1.25f;

  /**
   * Noise that is white above is white throughout unless its lowest frequencies pass this ratio.
   */
  private static final float BLOTCHY_RATIO = 1.5f;

  /** A table is as even as noise alone at the first, and plainly holds picture at the second. */
  private static final float EVEN = 1.4f, UNEVEN = 2.4f;

  /**
   * How fast noise may grow towards low frequencies in an uneven table and in an even one, and at
   * least once a change between frames bears it out. What grows faster is picture, of which luma
   * has far more than colour. Colour that a camera has smoothed rises steeply at its largest scale.
   */
  private static final float LUMA_RISE = 1, EVEN_LUMA_RISE = 3, CONFIRMED_LUMA_RISE = 1.7f;

  private static final float COLOUR_RISE = 1.3f,
      SMOOTHED_COLOUR_RISE = 2.3f,
      EVEN_COLOUR_RISE = 4,
      CONFIRMED_COLOUR_RISE = 3;

  /** In one picture, a level more uneven than this holds texture, and more with each step. */
  private static final float TEXTURED = 2.2f, TEXTURE_POWER = 0.5f;

  /** Uneven colour in one picture is mostly texture if its sigma passes this share of luma's. */
  private static final float COLOUR_TO_LUMA = 0.55f;

  /** Frequencies up to this order hold picture even in flat patches. */
  private static final int PICTURE_ORDER = 3;

  /** The highest of them holds the least, and may rise this much further. */
  private static final float MIDDLE_RISE = 1.3f;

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
  private static final float CLIPPED_SLACK = 4;
  private static final float SMALL_VARIANCE = 0.5f;
  private static final float TINY = 1e-6f;
  private static final int TOP_ORDER = 14;

  private NoiseFit() {}

  /** Fits each plane's tables, which are {@code confirmed} if they rest on more than one frame. */
  static NoiseProfile of(List<List<PowerTable>> planes, boolean confirmed) {
    List<PlaneNoise> fitted = new ArrayList<>();
    for (List<PowerTable> scales : planes) {
      PlaneNoise noise = plane(scales, !fitted.isEmpty(), confirmed);
      PowerTable table = scales.get(0);
      if (!fitted.isEmpty() && !confirmed && !table.isWhite() && table.unevenness() > EVEN) {
        double most =
            COLOUR_TO_LUMA * fitted.get(0).sigma() * Math.max(1, UNEVEN / table.unevenness());
        noise = noise.scaled(Math.min(1, most / (noise.sigma() + TINY)));
      }
      fitted.add(noise);
    }
    return new NoiseProfile(fitted);
  }

  private static PlaneNoise plane(List<PowerTable> scales, boolean colour, boolean confirmed) {
    PowerTable table = scales.get(0);
    float[] trust = trust(table);
    if (Arrays.equals(trust, new float[LEVELS])) {
      return PlaneNoise.white(0);
    }
    float unevenness = table.unevenness();
    float rise = rise(unevenness, !table.isWhite(), colour, confirmed);
    float[] spectrum = spectrum(table, trust, rise, colour || confirmed);
    float[] gains = gains(table, spectrum, trust);
    if (!confirmed) {
      for (int level = 0; !colour && !isWhiteAbove(spectrum) && level < LEVELS; level++) {
        gains[level] /=
            (float) Math.pow(Math.max(1, table.unevenness[level] / TEXTURED), TEXTURE_POWER);
      }
      limitByQuietest(table, gains, isWhiteAbove(spectrum));
    }
    double variance = 0;
    double population = TINY;
    for (int level = 0; level < LEVELS; level++) {
      variance += table.population[level] * gains[level];
      population += table.population[level];
    }
    List<float[]> spectra = new ArrayList<>(List.of(spectrum));
    float[] smaller = gains.clone();
    // Above white noise, what luma shows at smaller scales is picture. Colour may have blotches.
    boolean white = !colour && spectrum[1] == spectrum[COEFFICIENTS - 1];
    for (int scale = 1; !white && scale < scales.size(); scale++) {
      for (int level = 0; level < LEVELS; level++) {
        smaller[level] /= 4;
      }
      unevenness = Math.max(unevenness, scales.get(scale).unevenness());
      rise = rise(unevenness, false, colour, confirmed);
      spectra.add(CoarseFit.of(scales.get(scale), spectra.get(scale - 1), smaller, rise));
    }
    if (colour) {
      // The levels were luma's, and a filter of colour looks up colour's own.
      variance = population * typical(table, gains);
      Arrays.fill(gains, (float) (variance / population));
    }
    return new PlaneNoise((float) Math.sqrt(variance / population), gains, spectra);
  }

  /** The geometric mean over the picture, which one textured level does not sway. */
  private static double typical(PowerTable table, float[] gains) {
    double sum = 0;
    double population = TINY;
    for (int level = 0; level < LEVELS; level++) {
      sum += table.population[level] * Math.log(gains[level] + SMALL_VARIANCE);
      population += table.population[level];
    }
    return Math.max(0, Math.exp(sum / population) - SMALL_VARIANCE);
  }

  private static float rise(float unevenness, boolean smoothed, boolean colour, boolean confirmed) {
    float least = !colour ? LUMA_RISE : smoothed ? SMOOTHED_COLOUR_RISE : COLOUR_RISE;
    float most = colour ? EVEN_COLOUR_RISE : EVEN_LUMA_RISE;
    double evenness = Math.log(UNEVEN / unevenness) / Math.log(UNEVEN / EVEN);
    float rise = least * (float) Math.pow(most / least, Math.max(0, Math.min(1, evenness)));
    return confirmed ? Math.max(rise, colour ? CONFIRMED_COLOUR_RISE : CONFIRMED_LUMA_RISE) : rise;
  }

  /**
   * In one frame, grass or gravel can pass for noise. Noise differs only so much between levels,
   * though, so one smooth level gives them away. Black and white say little, as noise is clipped
   * there. Texture is hardly ever white, so under white noise a smooth level is more likely one in
   * which a colour channel clips. The same goes for a level that is as even as noise.
   */
  private static void limitByQuietest(PowerTable table, float[] gains, boolean white) {
    float[] measured = gains.clone();
    for (int witness = 1; witness < LEVELS; witness++) {
      float slack = white || witness == LEVELS - 1 ? CLIPPED_SLACK : 1;
      for (int level = 0; table.measured[witness] > 0 && level < LEVELS; level++) {
        double rise = Math.min(WIDEST_RATIO, Math.pow(STEEPEST_RATIO, Math.abs(level - witness)));
        double most = measured[witness] * rise * (table.isEven(level) ? CLIPPED_SLACK : slack);
        gains[level] = (float) Math.min(gains[level], most);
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

  private static float[] spectrum(
      PowerTable table, float[] trust, float rise, boolean mayBeBlotchy) {
    float[] spectrum = new float[COEFFICIENTS];
    for (int level = 0; level < LEVELS; level++) {
      float weight = trust[level] == 0 ? 0 : trust[level] / table.band(level, 3, TOP_ORDER);
      for (int k = 1; k < COEFFICIENTS; k++) {
        spectrum[k] += weight * table.power[level][k];
      }
    }
    float high = PowerTable.band(spectrum, 9, TOP_ORDER);
    float middle = PowerTable.band(spectrum, 5, 8);
    boolean white = middle < WHITE_RATIO * high && high < WHITE_RATIO * middle;
    if (white && !(mayBeBlotchy && PowerTable.band(spectrum, 1, 2) > BLOTCHY_RATIO * middle)) {
      Arrays.fill(spectrum, 1);
      return spectrum;
    }
    // The lowest frequencies hold picture too, so each may pass the next higher ones only so far.
    for (int k = COEFFICIENTS - 1; k > 0; k--) {
      if (white && Dct.order(k) > PICTURE_ORDER + 1) {
        spectrum[k] = (middle + high) / 2;
      } else if (Dct.order(k) <= PICTURE_ORDER) {
        float most = Dct.order(k) == PICTURE_ORDER ? rise * MIDDLE_RISE : rise;
        spectrum[k] =
            Math.min(spectrum[k], most * Math.max(spectrum[k + 1], spectrum[k + Dct.SIZE]));
      }
    }
    spectrum[0] = Math.max(spectrum[1], spectrum[Dct.SIZE]);
    float sum = 0;
    for (float power : spectrum) {
      sum += power;
    }
    for (int k = 0; k < COEFFICIENTS; k++) {
      spectrum[k] = Math.max(1e-3f, spectrum[k] * COEFFICIENTS / sum);
    }
    return spectrum;
  }

  private static boolean isWhiteAbove(float[] spectrum) {
    return spectrum[COEFFICIENTS - 2] == spectrum[COEFFICIENTS - 1];
  }

  /** A median ignores a fine pattern, but also most of the noise that a codec has thinned out. */
  private static float gain(PowerTable table, int level, float[] spectrum) {
    if (!isWhiteAbove(spectrum)) {
      return table.band(level, LOWEST_ORDER, TOP_ORDER)
          / PowerTable.band(spectrum, LOWEST_ORDER, TOP_ORDER);
    }
    float[] ratios = new float[COEFFICIENTS];
    int count = 0;
    for (int k = 1; k < COEFFICIENTS; k++) {
      if (Dct.order(k) >= LOWEST_WHITE_ORDER) {
        ratios[count++] = table.power[level][k] / spectrum[k];
      }
    }
    return Ranks.median(ratios, count);
  }

  private static float[] gains(PowerTable table, float[] spectrum, float[] trust) {
    float[] gains = new float[LEVELS];
    float[] excess = new float[LEVELS];
    int best = 0;
    for (int level = 0; level < LEVELS; level++) {
      gains[level] = gain(table, level, spectrum);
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
