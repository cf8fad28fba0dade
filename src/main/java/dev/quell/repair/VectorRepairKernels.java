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
}
