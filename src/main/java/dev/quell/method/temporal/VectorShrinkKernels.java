package dev.quell.method.temporal;

import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.Tile;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** A lane is a patch. */
final class VectorShrinkKernels implements ShrinkKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public void threshold(
      float[] coefficients, PatchMap left, int at, CoefficientNoise noise, int lanes) {
    float[] spectrum = noise.spectrum;
    for (int lane = 0; lane < lanes; lane += LANES) {
      FloatVector limit = FloatVector.fromArray(SPECIES, left.data, at + lane).mul(THRESHOLD);
      for (int run = 1; run < Dct.COEFFICIENTS; run++) {
        FloatVector value = FloatVector.fromArray(SPECIES, coefficients, run * Tile.RUN + lane);
        value
            .blend(0f, value.mul(value).lt(limit.mul(spectrum[run])))
            .intoArray(coefficients, run * Tile.RUN + lane);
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
    float[] spectrum = noise.spectrum;
    for (int lane = 0; lane < lanes; lane += LANES) {
      int upper = at + lane;
      int lower = upper + left.stride;
      FloatVector variance =
          FloatVector.fromArray(SPECIES, left.data, upper)
              .add(FloatVector.fromArray(SPECIES, left.data, upper + 1))
              .add(FloatVector.fromArray(SPECIES, left.data, lower))
              .add(FloatVector.fromArray(SPECIES, left.data, lower + 1))
              .mul(WIENER_NOISE / 4);
      for (int run : runs) {
        FloatVector guide = FloatVector.fromArray(SPECIES, pilot, run * Tile.RUN + lane);
        FloatVector signal = guide.mul(guide);
        FloatVector.fromArray(SPECIES, coefficients, run * Tile.RUN + lane)
            .mul(signal.div(signal.add(variance.mul(spectrum[run]))))
            .intoArray(coefficients, run * Tile.RUN + lane);
      }
    }
  }
}
