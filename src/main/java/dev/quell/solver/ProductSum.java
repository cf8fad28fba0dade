package dev.quell.solver;

import java.util.Arrays;

/** A formula that is the same in every cell: a start, plus products of pairs of operands. */
final class ProductSum {
  static final ProductSum EMPTY = of(Operand.ZERO);

  private final Operand start;
  private final Operand[] factors;

  private ProductSum(Operand start, Operand[] factors) {
    this.start = start;
    this.factors = factors;
  }

  static ProductSum of(Operand start) {
    return new ProductSum(start, new Operand[0]);
  }

  ProductSum plus(Operand a, Operand b) {
    Operand[] longer = Arrays.copyOf(factors, factors.length + 2);
    longer[factors.length] = a;
    longer[factors.length + 1] = b;
    return new ProductSum(start, longer);
  }

  boolean hasProducts() {
    return factors.length > 0;
  }

  /** Writes a run of cells. It needs a product, and the target may be the start but no factor. */
  void evaluate(ProductKernels kernels, Operand target, int cell, int count) {
    int k = 0;
    for (; k + 8 <= factors.length; k += 8) {
      kernels.addFourProducts(k == 0 ? start : target, factors, k, target, cell, count);
    }
    for (; k < factors.length; k += 2) {
      kernels.addProduct(k == 0 ? start : target, factors[k], factors[k + 1], target, cell, count);
    }
  }
}
