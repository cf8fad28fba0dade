package dev.quell.method.temporal.refine;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

final class VectorRefineKernels implements RefineKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public void subtract(
      float[] a, int atA, float[] b, int atB, float scale, float[] out, int to, int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector half =
          FloatVector.fromArray(SPECIES, a, atA + x)
              .sub(FloatVector.fromArray(SPECIES, b, atB + x))
              .mul(scale / 2);
      // Magnitudes are faster than min and max.
      half.add(LIMIT / 2).abs().sub(half.sub(LIMIT / 2).abs()).intoArray(out, to + x);
    }
  }

  @Override
  public void sum(
      float[] source,
      int from,
      int[] steps,
      float scale,
      float offset,
      float[] out,
      int to,
      int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector sum = FloatVector.zero(SPECIES);
      for (int step : steps) {
        sum = sum.add(FloatVector.fromArray(SPECIES, source, from + step + x));
      }
      sum.mul(scale).add(offset).intoArray(out, to + x);
    }
  }

  @Override
  public void size(
      float[] source, int a, int b, int stride, int channels, float[] out, int to, int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector sum = FloatVector.zero(SPECIES);
      for (int channel = 0, at = x; channel < channels; channel++, at += stride) {
        sum =
            sum.add(
                FloatVector.fromArray(SPECIES, source, a + at)
                    .sub(FloatVector.fromArray(SPECIES, source, b + at))
                    .abs());
      }
      sum.mul(4f / channels).sqrt().sub(1).intoArray(out, to + x);
    }
  }

  @Override
  public void addGated(
      float[] outputs,
      int[] gates,
      float[] features,
      int[] signals,
      float scale,
      float[] out,
      int to,
      int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector sum = FloatVector.zero(SPECIES);
      for (int n = 0; n < gates.length; n++) {
        sum =
            sum.add(
                FloatVector.fromArray(SPECIES, outputs, gates[n] + x)
                    .mul(FloatVector.fromArray(SPECIES, features, signals[n] + x)));
      }
      sum.mul(scale).add(FloatVector.fromArray(SPECIES, out, to + x)).intoArray(out, to + x);
    }
  }

  @Override
  public void add(float[] source, int from, float scale, float[] out, int to, int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector.fromArray(SPECIES, source, from + x)
          .mul(scale)
          .add(FloatVector.fromArray(SPECIES, out, to + x))
          .intoArray(out, to + x);
    }
  }
}
