package dev.quell.method.temporal.shrink;

import dev.quell.method.temporal.state.PatchMap;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.Tile;

/** The reference. */
public final class ScalarShrinkKernels implements ShrinkKernels {
  @Override
  public void threshold(
      float[] runs, int frequency, float[] spectrum, float[] residualVariance, int at, int lanes) {
    int first = frequency * Dct.SIZE;
    for (int lane = 0; lane < lanes; lane++) {
      float limit = residualVariance[at + lane] * THRESHOLD;
      for (int run = 0; run < Dct.SIZE; run++) {
        float value = runs[run * Tile.RUN + lane];
        runs[run * Tile.RUN + lane] = value * value < limit * spectrum[first + run] ? 0 : value;
      }
    }
  }

  @Override
  public void between(PatchMap residualVariance, int at, float[] variances, int to, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      int upper = at + lane;
      int lower = upper + residualVariance.stride;
      variances[to + lane] =
          (residualVariance.data[upper]
                  + residualVariance.data[upper + 1]
                  + residualVariance.data[lower]
                  + residualVariance.data[lower + 1])
              * (WIENER_NOISE / 4);
    }
  }

  @Override
  public void wiener(
      float[] runs,
      float[] pilot,
      int frequency,
      float[] spectrum,
      float[] variances,
      int[] varianceAt,
      int lanes) {
    int first = frequency * Dct.SIZE;
    for (int lane = 0; lane < lanes; lane++) {
      for (int run = 0; run < Dct.SIZE; run++) {
        float signal = pilot[run * Tile.RUN + lane] * pilot[run * Tile.RUN + lane];
        float noise = variances[varianceAt[first + run] + lane] * spectrum[first + run];
        runs[run * Tile.RUN + lane] *= signal / (signal + noise);
      }
    }
  }
}
