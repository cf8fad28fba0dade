package dev.quell.noise;

import java.util.Arrays;
import java.util.List;

/**
 * The noise of one plane, on the 0-255 scale. Its variance at an intensity and a frequency is a
 * gain for that intensity times a spectrum whose mean is 1.
 */
public final class PlaneNoise {
  /** Intensities are binned into this many equal levels. */
  public static final int LEVELS = 8;

  /** The spectrum has this many frequencies along each axis: those of an 8x8 DCT. */
  public static final int FREQUENCIES = 8;

  /** There is a spectrum for the plane itself, and for it at a half, a quarter and an eighth. */
  public static final int SCALES = 4;

  /** Noise is called white while its low and high frequencies are within this ratio of power. */
  private static final double WHITE_TILT = 1.5;

  private final float sigma;
  private final float[] variances;
  private final float[] spectrum;
  private final float[][] spectra = new float[SCALES][];

  /**
   * Describes noise that has nothing coarser than its spectrum shows.
   *
   * @param sigma the standard deviation over the whole plane
   * @param variances the variance at the centre of each intensity level
   * @param spectrum relative power, at {@code 8 * vertical + horizontal} frequency
   */
  public PlaneNoise(float sigma, float[] variances, float[] spectrum) {
    this(sigma, variances, List.of(spectrum));
  }

  /**
   * Describes noise at several scales.
   *
   * @param measured the spectrum of the plane, and then of as many halvings of it as are known;
   *     each is scaled so that white noise has a power of 1
   */
  public PlaneNoise(float sigma, float[] variances, List<float[]> measured) {
    if (variances.length != LEVELS
        || measured.isEmpty()
        || measured.stream().anyMatch(powers -> powers.length != FREQUENCIES * FREQUENCIES)) {
      throw new IllegalArgumentException("noise has 8 levels, and 64 frequencies at each scale");
    }
    this.sigma = sigma;
    this.variances = variances.clone();
    for (int scale = 0; scale < SCALES; scale++) {
      spectra[scale] =
          scale < measured.size() ? measured.get(scale).clone() : halved(spectra[scale - 1]);
    }
    spectrum = spectra[0];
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

  /** The same in the plane halved {@code scale} times. White noise has 1 at every scale. */
  public float spectrum(int scale, int coefficient) {
    return scale < SCALES
        ? spectra[scale][coefficient]
        : interpolated(
            spectra[SCALES - 1],
            Math.scalb(coefficient % FREQUENCIES, SCALES - 1 - scale),
            Math.scalb((float) (coefficient / FREQUENCIES), SCALES - 1 - scale));
  }

  /** The variance of a sample of the plane halved {@code scale} times. */
  public float variance(int scale) {
    float sum = 0;
    for (int k = 0; k < spectrum.length; k++) {
      sum += spectrum(scale, k);
    }
    return Math.scalb(sigma * sigma * sum / spectrum.length, -2 * scale);
  }

  /** The relative power at a frequency in cycles per pixel, from -0.5 to 0.5; 1 for white noise. */
  public double power(double horizontal, double vertical) {
    return interpolated(
        spectrum,
        Math.min(FREQUENCIES - 1, Math.abs(horizontal) * 2 * FREQUENCIES),
        Math.min(FREQUENCIES - 1, Math.abs(vertical) * 2 * FREQUENCIES));
  }

  /**
   * What a spectrum implies for the halved plane. The mean of two samples passes cos² of a
   * frequency's power, and folds in the rest from its mirror image.
   */
  static float[] halved(float[] spectrum) {
    float[] result = new float[spectrum.length];
    for (int k = 0; k < result.length; k++) {
      double u = k % FREQUENCIES / 2.0;
      double v = (k - k % FREQUENCIES) / (2.0 * FREQUENCIES);
      double across = Math.pow(Math.sin(Math.PI * u / (2 * FREQUENCIES)), 2);
      double down = Math.pow(Math.sin(Math.PI * v / (2 * FREQUENCIES)), 2);
      double foldedU = Math.min(FREQUENCIES - 1, FREQUENCIES - u);
      double foldedV = Math.min(FREQUENCIES - 1, FREQUENCIES - v);
      double near = interpolated(spectrum, u, v);
      double far = interpolated(spectrum, u, foldedV);
      near += across * (interpolated(spectrum, foldedU, v) - near);
      far += across * (interpolated(spectrum, foldedU, foldedV) - far);
      result[k] = (float) (near + down * (far - near));
    }
    return result;
  }

  private static float interpolated(float[] spectrum, double u, double v) {
    int left = Math.min(FREQUENCIES - 2, (int) u);
    int top = Math.min(FREQUENCIES - 2, (int) v);
    int at = top * FREQUENCIES + left;
    double upper = spectrum[at] + (u - left) * (spectrum[at + 1] - spectrum[at]);
    at += FREQUENCIES;
    double lower = spectrum[at] + (u - left) * (spectrum[at + 1] - spectrum[at]);
    return (float) (upper + (v - top) * (lower - upper));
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
    return new PlaneNoise((float) (sigma * factor), scaled, List.of(spectra));
  }
}
