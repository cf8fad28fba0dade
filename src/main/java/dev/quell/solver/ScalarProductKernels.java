package dev.quell.solver;

/** The reference for {@link ProductKernels}. */
final class ScalarProductKernels implements ProductKernels {
  @Override
  public void addProduct(Operand start, Operand a, Operand b, Operand target, int cell, int count) {
    int startAt = start.index(cell);
    int aAt = a.index(cell);
    int bAt = b.index(cell);
    int to = target.index(cell);
    for (int i = 0; i < count; i++) {
      target.data[to + i] = start.data[startAt + i] + a.data[aAt + i] * b.data[bAt + i];
    }
  }

  @Override
  public void addFourProducts(
      Operand start, Operand[] factors, int first, Operand target, int cell, int count) {
    for (int k = first; k < first + 8; k += 2) {
      addProduct(k == first ? start : target, factors[k], factors[k + 1], target, cell, count);
    }
  }

  @Override
  public void balance(
      Operand sum, Operand pivot, float omega, Operand target, int cell, int count) {
    int sumAt = sum.index(cell);
    int pivotAt = pivot.index(cell);
    int to = target.index(cell);
    for (int i = 0; i < count; i++) {
      float divisor = pivot.data[pivotAt + i];
      float quotient = divisor < 0 ? sum.data[sumAt + i] / divisor : 0;
      target.data[to + i] = target.data[to + i] * (1 - omega) - quotient * omega;
    }
  }

  @Override
  public float sumOfSquares(Operand values, int cell, int count) {
    int from = values.index(cell);
    float sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += values.data[i] * values.data[i];
    }
    return sum;
  }
}
