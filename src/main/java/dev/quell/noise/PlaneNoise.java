package dev.quell.noise;

import java.util.Arrays;

/**
 * The noise of one plane, on the 0-255 scale. Its variance at an intensity and a frequency is a
 * gain for that intensity times a spectrum whose mean is 1.
 */
public final class PlaneNoise {
  /** Intensities are binned into this many equal levels. */
  public static final int LEVELS = 8;

  /** The spectrum has this many frequencies along each axis: those of an 8x8 DCT. */
  public static final int FREQUENCIES = 8;

  /** Noise is called white while its low and high frequencies are within this ratio of power. */
  private static final double WHITE_TILT = 1.5;

  private final float sigma;
  private final float[] variances;
  private final float[] spectrum;

  /**
   * Describes a plane's noise.
   *
   * @param sigma the standard deviation over the whole plane
   * @param variances the variance at the centre of each intensity level
   * @param spectrum relative power, at {@code 8 * vertical + horizontal} frequency
   */
  public PlaneNoise(float sigma, float[] variances, float[] spectrum) {
    if (variances.length != LEVELS || spectrum.length != FREQUENCIES * FREQUENCIES) {
      throw new IllegalArgumentException(
          "noise has 8 levels and 64 frequencies, not "
              + variances.length
              + " and "
              + spectrum.length);
    }
    this.sigma = sigma;
    this.variances = variances.clone();
    this.spectrum = spectrum.clone();
  }

  /** White noise that does not depend on intensity. */
  public static PlaneNoise white(double sigma) {
    float[] variances = new float[LEVELS];
    float[] spectrum = new float[FREQUENCIES * FREQUENCIES];
    Arrays.fill(variances, (float) (sigma * sigma));
    Arrays.fill(spectrum, 1);
    return new PlaneNoise((float) sigma, variances, spectrum);
  }

  /** The standard deviation over the whole plane. It can be 0. */
  public float sigma() {
    return sigma;
  }

  public float levelVariance(int level) {
    return variances[level];
  }

  /** The variance where the clean picture has a given intensity. */
  public float varianceAt(float intensity) {
    float position = Math.max(0, Math.min(LEVELS - 1, intensity * LEVELS / 256 - 0.5f));
    int below = Math.min(LEVELS - 2, (int) position);
    return variances[below] + (position - below) * (variances[below + 1] - variances[below]);
  }

  /** The relative power in the DCT coefficient at {@code 8 * vertical + horizontal}. */
  public float spectrum(int coefficient) {
    return spectrum[coefficient];
  }

  /** The relative power at a frequency in cycles per pixel, from -0.5 to 0.5; 1 for white noise. */
  public double power(double horizontal, double vertical) {
    double u = Math.min(FREQUENCIES - 1, Math.abs(horizontal) * 2 * FREQUENCIES);
    double v = Math.min(FREQUENCIES - 1, Math.abs(vertical) * 2 * FREQUENCIES);
    int left = Math.min(FREQUENCIES - 2, (int) u);
    int top = Math.min(FREQUENCIES - 2, (int) v);
    int at = top * FREQUENCIES + left;
    double upper = spectrum[at] + (u - left) * (spectrum[at + 1] - spectrum[at]);
    at += FREQUENCIES;
    double lower = spectrum[at] + (u - left) * (spectrum[at + 1] - spectrum[at]);
    return upper + (v - top) * (lower - upper);
  }

  /** The mean power of the lowest quarter of the frequencies over that of the rest. */
  public double tilt() {
    double low = 0;
    double high = 0;
    for (int k = 0; k < spectrum.length; k++) {
      if (k / FREQUENCIES < FREQUENCIES / 2 && k % FREQUENCIES < FREQUENCIES / 2) {
        low += spectrum[k];
      } else {
        high += spectrum[k];
      }
    }
    return 3 * low / Math.max(high, 1e-6);
  }

  public boolean isWhite() {
    return tilt() < WHITE_TILT && tilt() > 1 / WHITE_TILT;
  }

  /** The same noise with its standard deviation multiplied. */
  public PlaneNoise scaled(double factor) {
    float[] scaled = new float[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      scaled[level] = (float) (variances[level] * factor * factor);
    }
    return new PlaneNoise((float) (sigma * factor), scaled, spectrum);
  }
}
