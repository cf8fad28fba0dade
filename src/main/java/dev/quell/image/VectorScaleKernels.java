package dev.quell.image;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

final class VectorScaleKernels implements ScaleKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final VectorMask<Float> ODD = VectorMask.fromLong(SPECIES, 0xAAAA_AAAA_AAAA_AAAAL);
  private static final VectorShuffle<Float> EVENS_THEN_ODDS =
      VectorShuffle.fromOp(SPECIES, lane -> 2 * lane % LANES + 2 * lane / LANES);
  private static final VectorShuffle<Float> EACH_TWICE =
      VectorShuffle.fromOp(SPECIES, lane -> lane / 2);
  private static final FloatVector BEFORE = FloatVector.broadcast(SPECIES, NEAR).blend(FAR, ODD);
  private static final FloatVector AFTER = FloatVector.broadcast(SPECIES, FAR).blend(NEAR, ODD);

  private final ScalarScaleKernels tail = new ScalarScaleKernels();

  /** The second half's sums are loaded one sample early, so that they fall in the odd lanes. */
  @Override
  public void halve(float[] source, int upper, int lower, float[] target, int to, int count) {
    int x = 0;
    for (; x <= count - LANES; x += LANES) {
      int a = upper + 2 * x;
      int b = lower + 2 * x;
      FloatVector first =
          FloatVector.fromArray(SPECIES, source, a)
              .add(FloatVector.fromArray(SPECIES, source, b))
              .add(
                  FloatVector.fromArray(SPECIES, source, a + 1)
                      .add(FloatVector.fromArray(SPECIES, source, b + 1)));
      FloatVector second =
          FloatVector.fromArray(SPECIES, source, a + LANES - 1)
              .add(FloatVector.fromArray(SPECIES, source, b + LANES - 1))
              .add(
                  FloatVector.fromArray(SPECIES, source, a + LANES)
                      .add(FloatVector.fromArray(SPECIES, source, b + LANES)));
      first.blend(second, ODD).rearrange(EVENS_THEN_ODDS).mul(0.25f).intoArray(target, to + x);
    }
    tail.halve(source, upper + 2 * x, lower + 2 * x, target, to + x, count - x);
  }

  @Override
  public void enlarge(float[] source, int from, float[] target, int to, int count) {
    int x = 0;
    for (; x <= count - LANES; x += LANES) {
      int own = from + x / 2;
      FloatVector.fromArray(SPECIES, source, own - 1)
          .rearrange(EACH_TWICE)
          .mul(BEFORE)
          .add(FloatVector.fromArray(SPECIES, source, own).rearrange(EACH_TWICE).mul(OWN))
          .add(FloatVector.fromArray(SPECIES, source, own + 1).rearrange(EACH_TWICE).mul(AFTER))
          .intoArray(target, to + x);
    }
    tail.enlarge(source, from + x / 2, target, to + x, count - x);
  }

  @Override
  public void addRows(
      float[] source, int near, int own, int far, float[] target, int to, int count) {
    int x = 0;
    for (; x <= count - LANES; x += LANES) {
      FloatVector.fromArray(SPECIES, source, near + x)
          .mul(NEAR)
          .add(FloatVector.fromArray(SPECIES, source, own + x).mul(OWN))
          .add(FloatVector.fromArray(SPECIES, source, far + x).mul(FAR))
          .add(FloatVector.fromArray(SPECIES, target, to + x))
          .intoArray(target, to + x);
    }
    tail.addRows(source, near + x, own + x, far + x, target, to + x, count - x);
  }

  @Override
  public void mix(
      float[] source, int from, float take, float[] target, int to, float keep, int count) {
    int x = 0;
    for (; x <= count - LANES; x += LANES) {
      FloatVector.fromArray(SPECIES, target, to + x)
          .mul(keep)
          .add(FloatVector.fromArray(SPECIES, source, from + x).mul(take))
          .intoArray(target, to + x);
    }
    tail.mix(source, from + x, take, target, to + x, keep, count - x);
  }
}
