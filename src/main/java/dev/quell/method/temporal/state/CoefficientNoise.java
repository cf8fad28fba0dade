package dev.quell.method.temporal.state;

import dev.quell.noise.PlaneNoise;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.Tile;
import org.jspecify.annotations.Nullable;

/** The noise variance of a coefficient at one scale: a gain for its patch times a spectrum. */
public final class CoefficientNoise {
  /** Keeps every ratio finite where there is no noise at all. */
  private static final float LEAST = 1e-3f;

  private static final float NEGLIGIBLE = 1e-20f;

  private static final int STEPS = 64;

  /** Adding this leaves a small number, rounded, in a float's low bits; a cast is slower. */
  private static final float WHOLE = 3 << 22;

  private static final int WHOLE_BITS = Float.floatToRawIntBits(WHOLE);

  /** The share of the variance of a mean of four samples that lies at each frequency. */
  private static final float[] IN_CELL = {0.25f, 0.38f, 0.21f, 0.07f, 0.02f, 0.02f, 0.03f, 0.02f};

  /** Each coefficient's entry is at {@link Tile#run}. */
  final float[] spectrum = new float[Dct.COEFFICIENTS];

  public final float[] inverseSpectrum = new float[Dct.COEFFICIENTS];

  /** What shrinking assumes, with next to nothing for the mean, which it must leave alone. */
  public final float[] detailSpectrum = new float[Dct.COEFFICIENTS];

  /** The variance of a sample, and 16 times that of the mean of 4x4, for a gain of 1. */
  public float samplePower;

  public float cellPower;

  private final float shrinkage;
  private final float[] gains = new float[STEPS];
  private @Nullable PlaneNoise described;

  public CoefficientNoise() {
    this(1);
  }

  /** Noise for which shrinking assumes so many times the variance. */
  public CoefficientNoise(float shrinkage) {
    this.shrinkage = shrinkage;
  }

  /** Describes a plane's noise after it was halved {@code scale} times. */
  public void set(PlaneNoise noise, int scale) {
    if (noise.equals(described)) {
      return;
    }
    described = noise;
    samplePower = 0;
    cellPower = 0;
    for (int k = 0; k < Dct.COEFFICIENTS; k++) {
      float power = Math.max(LEAST, noise.spectrum(scale, k));
      cellPower += power * IN_CELL[k % Dct.SIZE] * IN_CELL[k / Dct.SIZE];
      spectrum[Tile.run(k)] = power * Dct.whiteVariance(k);
      detailSpectrum[Tile.run(k)] = shrinkage * spectrum[Tile.run(k)];
      inverseSpectrum[Tile.run(k)] = 1 / spectrum[Tile.run(k)];
      samplePower += power / Dct.COEFFICIENTS;
    }
    detailSpectrum[0] = NEGLIGIBLE;
    float shrink = 1f / (1 << (2 * scale));
    for (int step = 0; step < STEPS; step++) {
      gains[step] = noise.varianceAt(step * 256f / STEPS) * shrink + LEAST;
    }
  }

  /** Looks up the gain at each of some intensities, which are given times {@code unit}. */
  public void gains(float[] intensities, int from, float unit, float[] target, int count) {
    float scale = STEPS / 256f / unit;
    for (int n = 0; n < count; n++) {
      int step = Float.floatToRawIntBits(intensities[from + n] * scale + WHOLE) - WHOLE_BITS;
      target[n] = gains[Math.max(0, Math.min(STEPS - 1, step))];
    }
  }
}
