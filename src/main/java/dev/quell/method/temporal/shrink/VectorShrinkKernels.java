package dev.quell.method.temporal.shrink;

import dev.quell.method.temporal.state.PatchMap;
import dev.quell.support.Simd;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.Tile;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** A lane is a patch. */
public final class VectorShrinkKernels implements ShrinkKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public void threshold(
      float[] runs, int frequency, float[] spectrum, float[] residualVariance, int at, int lanes) {
    int first = frequency * Dct.SIZE;
    for (int lane = 0; lane < lanes; lane += LANES) {
      FloatVector limit =
          FloatVector.fromArray(SPECIES, residualVariance, at + lane).mul(THRESHOLD);
      for (int run = 0; run < Dct.SIZE; run++) {
        int index = run * Tile.RUN + (lane & Simd.INDEX_MASK);
        FloatVector value = FloatVector.fromArray(SPECIES, runs, index);
        value
            .blend(0f, value.mul(value).lt(limit.mul(spectrum[first + run])))
            .intoArray(runs, index);
      }
    }
  }

  @Override
  public void between(PatchMap residualVariance, int at, float[] variances, int to, int lanes) {
    for (int lane = 0; lane < lanes; lane += LANES) {
      int upper = at + lane;
      int lower = upper + residualVariance.stride;
      FloatVector.fromArray(SPECIES, residualVariance.data, upper)
          .add(FloatVector.fromArray(SPECIES, residualVariance.data, upper + 1))
          .add(FloatVector.fromArray(SPECIES, residualVariance.data, lower))
          .add(FloatVector.fromArray(SPECIES, residualVariance.data, lower + 1))
          .mul(WIENER_NOISE / 4)
          .intoArray(variances, to + lane);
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
    for (int lane = 0; lane < lanes; lane += LANES) {
      for (int run = 0; run < Dct.SIZE; run++) {
        int index = run * Tile.RUN + (lane & Simd.INDEX_MASK);
        FloatVector guide = FloatVector.fromArray(SPECIES, pilot, index);
        FloatVector signal = guide.mul(guide);
        FloatVector noise =
            FloatVector.fromArray(SPECIES, variances, varianceAt[first + run] + lane)
                .mul(spectrum[first + run]);
        FloatVector.fromArray(SPECIES, runs, index)
            .mul(signal.div(signal.add(noise)))
            .intoArray(runs, index);
      }
    }
  }
}
