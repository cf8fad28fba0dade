package dev.quell.method.temporal;

import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.Tile;

/** The reference. */
final class ScalarShrinkKernels implements ShrinkKernels {
  @Override
  public void threshold(
      float[] coefficients, PatchMap left, int at, CoefficientNoise noise, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      float limit = left.data[at + lane] * THRESHOLD;
      for (int run = 1; run < Dct.COEFFICIENTS; run++) {
        float value = coefficients[run * Tile.RUN + lane];
        coefficients[run * Tile.RUN + lane] =
            value * value < limit * noise.spectrum[run] ? 0 : value;
      }
    }
  }

  @Override
  public void wiener(
      float[] coefficients,
      float[] pilot,
      int[] runs,
      PatchMap left,
      int at,
      CoefficientNoise noise,
      int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      int upper = at + lane;
      int lower = upper + left.stride;
      float variance =
          (left.data[upper] + left.data[upper + 1] + left.data[lower] + left.data[lower + 1])
              * (WIENER_NOISE / 4);
      for (int run : runs) {
        float signal = pilot[run * Tile.RUN + lane] * pilot[run * Tile.RUN + lane];
        coefficients[run * Tile.RUN + lane] *= signal / (signal + variance * noise.spectrum[run]);
      }
    }
  }
}
