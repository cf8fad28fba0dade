package dev.quell.solver;

import dev.quell.support.Simd;

/**
 * All of BoxMG's arithmetic: smoothers, residuals, transfers and Galerkin products are sums of
 * products. With so few loops, the JIT compiles them all soon after start-up. Each takes {@code
 * count} cells from {@code cell}, a multiple of {@link Simd#MAX_LANES}, and a target may be one of
 * its inputs.
 */
interface ProductKernels {
  static ProductKernels best() {
    return Simd.enabled() ? new VectorProductKernels() : new ScalarProductKernels();
  }

  /** target = start + a·b. */
  void addProduct(Operand start, Operand a, Operand b, Operand target, int cell, int count);

  /** target = start + the products of the four pairs of factors that begin at {@code first}. */
  void addFourProducts(
      Operand start, Operand[] factors, int first, Operand target, int cell, int count);

  /**
   * Moves the target by {@code omega} times its way to the solution of sum + pivot·target = 0.
   * Where the pivot is not negative, that solution is taken as 0.
   */
  void balance(Operand sum, Operand pivot, float omega, Operand target, int cell, int count);

  float sumOfSquares(Operand values, int cell, int count);
}
