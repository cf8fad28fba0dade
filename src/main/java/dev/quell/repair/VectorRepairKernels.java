package dev.quell.repair;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Whole vectors here; the reference does what is left of a row. */
final class VectorRepairKernels implements RepairKernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  private final ScalarRepairKernels tail = new ScalarRepairKernels();

  @Override
  public float accumulate(float[] row, float[] totals, int from, int to) {
    FloatVector sum = FloatVector.zero(FLOATS);
    int x = from;
    for (; x <= to - LANES; x += LANES) {
      FloatVector samples = FloatVector.fromArray(FLOATS, row, x);
      samples.add(FloatVector.fromArray(FLOATS, totals, x)).intoArray(totals, x);
      sum = sum.add(samples);
    }
    return sum.reduceLanes(VectorOperators.ADD) + tail.accumulate(row, totals, x, to);
  }

  @Override
  public int nextPeak(float[] above, float[] row, float[] below, int from, int to, float margin) {
    int x = from;
    for (; x <= to - LANES; x += LANES) {
      FloatVector bar = FloatVector.fromArray(FLOATS, row, x).sub(margin);
      if (FloatVector.fromArray(FLOATS, row, x - 1)
          .lt(bar)
          .and(FloatVector.fromArray(FLOATS, row, x + 1).lt(bar))
          .and(FloatVector.fromArray(FLOATS, above, x).lt(bar))
          .and(FloatVector.fromArray(FLOATS, below, x).lt(bar))
          .anyTrue()) {
        break;
      }
    }
    return tail.nextPeak(above, row, below, x, to, margin);
  }

  @Override
  public void subtractBands(
      float[] above,
      float[] row,
      float[] below,
      float offset,
      float[] columns,
      float[] target,
      int from,
      int to) {
    int x = from;
    for (; x <= to - LANES; x += LANES) {
      FloatVector value = FloatVector.fromArray(FLOATS, row, x);
      VectorMask<Float> left = value.eq(FloatVector.fromArray(FLOATS, row, x - 1));
      VectorMask<Float> right = value.eq(FloatVector.fromArray(FLOATS, row, x + 1));
      VectorMask<Float> up = value.eq(FloatVector.fromArray(FLOATS, above, x));
      VectorMask<Float> down = value.eq(FloatVector.fromArray(FLOATS, below, x));
      value
          .sub(FloatVector.fromArray(FLOATS, columns, x).add(offset))
          .blend(value, left.and(right).and(up.or(down)).or(up.and(down).and(left.or(right))))
          .intoArray(target, x);
    }
    tail.subtractBands(above, row, below, offset, columns, target, x, to);
  }

  @Override
  public void excess(
      float[] plane, float[] first, float[] second, float[] target, int from, int to) {
    int at = from;
    for (; at <= to - LANES; at += LANES) {
      FloatVector value = FloatVector.fromArray(FLOATS, plane, at);
      FloatVector a = value.sub(FloatVector.fromArray(FLOATS, first, at));
      FloatVector b = value.sub(FloatVector.fromArray(FLOATS, second, at));
      b.blend(a, a.abs().lt(b.abs()))
          .blend(0, a.mul(b).compare(VectorOperators.LE, 0))
          .intoArray(target, at);
    }
    tail.excess(plane, first, second, target, at, to);
  }

  @Override
  public int nextBeyond(float[] values, int from, int to, float limit) {
    int at = from;
    while (at <= to - LANES
        && !FloatVector.fromArray(FLOATS, values, at)
            .abs()
            .compare(VectorOperators.GT, limit)
            .anyTrue()) {
      at += LANES;
    }
    return tail.nextBeyond(values, at, to, limit);
  }

  @Override
  public void compare(float[] plane, float[] reference, int at, float[][] sums, int from) {
    float[] values = sums[0];
    float[] differences = sums[1];
    float[] squares = sums[2];
    int x = from;
    for (; x <= values.length - LANES; x += LANES) {
      FloatVector value = FloatVector.fromArray(FLOATS, plane, at + x);
      FloatVector difference = value.sub(FloatVector.fromArray(FLOATS, reference, at + x));
      value.add(FloatVector.fromArray(FLOATS, values, x)).intoArray(values, x);
      difference.add(FloatVector.fromArray(FLOATS, differences, x)).intoArray(differences, x);
      difference
          .mul(difference)
          .add(FloatVector.fromArray(FLOATS, squares, x))
          .intoArray(squares, x);
    }
    tail.compare(plane, reference, at, sums, x);
  }

  @Override
  public void expose(
      float[] plane,
      int at,
      float[] positions,
      float[] quadratic,
      float offset,
      float floor,
      float ceiling,
      int from) {
    int x = from;
    for (; x <= positions.length - LANES; x += LANES) {
      FloatVector value = FloatVector.fromArray(FLOATS, plane, at + x);
      FloatVector position = FloatVector.fromArray(FLOATS, positions, x);
      FloatVector gain =
          position.mul(quadratic[2]).add(quadratic[1]).mul(position).add(quadratic[0]);
      VectorMask<Float> within = value.compare(VectorOperators.GT, floor).and(value.lt(ceiling));
      value.blend(value.sub(gain.mul(value).add(offset)), within).intoArray(plane, at + x);
    }
    tail.expose(plane, at, positions, quadratic, offset, floor, ceiling, x);
  }
}
