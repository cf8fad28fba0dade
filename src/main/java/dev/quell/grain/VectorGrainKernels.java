package dev.quell.grain;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The reference, a vector at a time. */
final class VectorGrainKernels implements GrainKernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  private final ScalarGrainKernels tail = new ScalarGrainKernels();

  @Override
  public void difference(
      float[] noisy, float[] clean, float limit, float[] target, int at, int from, int to) {
    int x = from;
    for (; x <= to - LANES; x += LANES) {
      FloatVector difference =
          FloatVector.fromArray(FLOATS, noisy, x).sub(FloatVector.fromArray(FLOATS, clean, x));
      FloatVector size = difference.abs();
      FloatVector falling = size.mul(-2).add(3 * limit);
      FloatVector kept = size.blend(falling, falling.lt(size)).blend(0, falling.lt(0));
      kept.blend(kept.neg(), difference.lt(0)).intoArray(target, at + x);
    }
    tail.difference(noisy, clean, limit, target, at, x, to);
  }

  @Override
  public void blur(float[] source, int at, int step, float[] target, int from, int to) {
    int x = from;
    for (; x <= to - LANES; x += LANES) {
      int i = at + x;
      FloatVector near =
          FloatVector.fromArray(FLOATS, source, i - step)
              .add(FloatVector.fromArray(FLOATS, source, i + step));
      FloatVector middle =
          FloatVector.fromArray(FLOATS, source, i - 2 * step)
              .add(FloatVector.fromArray(FLOATS, source, i + 2 * step));
      FloatVector far =
          FloatVector.fromArray(FLOATS, source, i - 3 * step)
              .add(FloatVector.fromArray(FLOATS, source, i + 3 * step));
      FloatVector.fromArray(FLOATS, source, i)
          .mul(4)
          .add(near.mul(3))
          .add(middle.mul(2))
          .add(far)
          .mul(1f / 16)
          .intoArray(target, x);
    }
    tail.blur(source, at, step, target, x, to);
  }

  @Override
  public void addShare(
      float[] plus, int at, float[] minus, float share, float[] target, int from, int to) {
    int x = from;
    for (; x <= to - LANES; x += LANES) {
      FloatVector.fromArray(FLOATS, plus, at + x)
          .sub(FloatVector.fromArray(FLOATS, minus, x))
          .mul(share)
          .add(FloatVector.fromArray(FLOATS, target, x))
          .intoArray(target, x);
    }
    tail.addShare(plus, at, minus, share, target, x, to);
  }

  @Override
  public float correlate(float[] samples, int lag, int from, int to) {
    FloatVector sums = FloatVector.zero(FLOATS);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      sums =
          FloatVector.fromArray(FLOATS, samples, i)
              .mul(FloatVector.fromArray(FLOATS, samples, i + lag))
              .add(sums);
    }
    // The order in which reduceLanes adds is not fixed, and a table should be the same each time.
    float sum = tail.correlate(samples, lag, i, to);
    for (float lane : sums.toArray()) {
      sum += lane;
    }
    return sum;
  }
}
