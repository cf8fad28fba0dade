package dev.quell.solver;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link ProductKernels} on the Vector API. */
final class VectorProductKernels implements ProductKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  @Override
  public void addProduct(Operand start, Operand a, Operand b, Operand target, int cell, int count) {
    float[] starts = start.data;
    float[] as = a.data;
    float[] bs = b.data;
    float[] out = target.data;
    int startAt = start.index(cell);
    int aAt = a.index(cell);
    int bAt = b.index(cell);
    int to = target.index(cell);
    for (int i = 0; i < count; i += SPECIES.length()) {
      FloatVector.fromArray(SPECIES, as, aAt + i)
          .mul(FloatVector.fromArray(SPECIES, bs, bAt + i))
          .add(FloatVector.fromArray(SPECIES, starts, startAt + i))
          .intoArray(out, to + i);
    }
  }

  @Override
  public void addFourProducts(
      Operand start, Operand[] factors, int first, Operand target, int cell, int count) {
    float[] a0 = factors[first].data;
    int a0At = factors[first].index(cell);
    float[] b0 = factors[first + 1].data;
    int b0At = factors[first + 1].index(cell);
    float[] a1 = factors[first + 2].data;
    int a1At = factors[first + 2].index(cell);
    float[] b1 = factors[first + 3].data;
    int b1At = factors[first + 3].index(cell);
    float[] a2 = factors[first + 4].data;
    int a2At = factors[first + 4].index(cell);
    float[] b2 = factors[first + 5].data;
    int b2At = factors[first + 5].index(cell);
    float[] a3 = factors[first + 6].data;
    int a3At = factors[first + 6].index(cell);
    float[] b3 = factors[first + 7].data;
    int b3At = factors[first + 7].index(cell);
    float[] starts = start.data;
    int startAt = start.index(cell);
    float[] out = target.data;
    int to = target.index(cell);
    for (int i = 0; i < count; i += SPECIES.length()) {
      FloatVector.fromArray(SPECIES, starts, startAt + i)
          .add(
              FloatVector.fromArray(SPECIES, a0, a0At + i)
                  .mul(FloatVector.fromArray(SPECIES, b0, b0At + i)))
          .add(
              FloatVector.fromArray(SPECIES, a1, a1At + i)
                  .mul(FloatVector.fromArray(SPECIES, b1, b1At + i)))
          .add(
              FloatVector.fromArray(SPECIES, a2, a2At + i)
                  .mul(FloatVector.fromArray(SPECIES, b2, b2At + i)))
          .add(
              FloatVector.fromArray(SPECIES, a3, a3At + i)
                  .mul(FloatVector.fromArray(SPECIES, b3, b3At + i)))
          .intoArray(out, to + i);
    }
  }

  @Override
  public void balance(
      Operand sum, Operand pivot, float omega, Operand target, int cell, int count) {
    float[] sums = sum.data;
    float[] pivots = pivot.data;
    float[] out = target.data;
    int sumAt = sum.index(cell);
    int pivotAt = pivot.index(cell);
    int to = target.index(cell);
    FloatVector zero = FloatVector.zero(SPECIES);
    FloatVector kept = FloatVector.broadcast(SPECIES, 1 - omega);
    FloatVector taken = FloatVector.broadcast(SPECIES, omega);
    for (int i = 0; i < count; i += SPECIES.length()) {
      FloatVector divisor = FloatVector.fromArray(SPECIES, pivots, pivotAt + i);
      FloatVector quotient =
          zero.blend(
              FloatVector.fromArray(SPECIES, sums, sumAt + i).div(divisor),
              divisor.compare(VectorOperators.LT, zero));
      FloatVector.fromArray(SPECIES, out, to + i)
          .mul(kept)
          .sub(quotient.mul(taken))
          .intoArray(out, to + i);
    }
  }

  @Override
  public float sumOfSquares(Operand values, int cell, int count) {
    float[] data = values.data;
    int from = values.index(cell);
    FloatVector sums = FloatVector.zero(SPECIES);
    for (int i = 0; i < count; i += SPECIES.length()) {
      FloatVector value = FloatVector.fromArray(SPECIES, data, from + i);
      sums = sums.add(value.mul(value));
    }
    return sums.reduceLanes(VectorOperators.ADD);
  }
}
