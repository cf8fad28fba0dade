package dev.quell.solver;

/** An expression that is evaluated in every cell of a grid, a run of cells at a time. */
interface Formula {
  void evaluate(Scratch scratch, int cell, int count);

  /** One worker's kernels and temporary runs. */
  record Scratch(ProductKernels kernels, Operand first, Operand second) {
    Scratch(ProductKernels kernels) {
      this(kernels, Operand.scratch(), Operand.scratch());
    }
  }

  /** target = sum. */
  record Assignment(Operand target, ProductSum sum) implements Formula {
    @Override
    public void evaluate(Scratch scratch, int cell, int count) {
      sum.evaluate(scratch.kernels(), target, cell, count);
    }
  }

  /** Solves sum + pivot·target = 0, over-relaxed by {@code omega}. */
  record Balance(Operand target, ProductSum sum, Operand pivot, float omega) implements Formula {
    @Override
    public void evaluate(Scratch scratch, int cell, int count) {
      sum.evaluate(scratch.kernels(), scratch.first(), cell, count);
      scratch.kernels().balance(scratch.first(), pivot, omega, target, cell, count);
    }
  }

  /** Solves it exactly, for a pivot that is itself a sum. */
  record CollapsedBalance(Operand target, ProductSum sum, ProductSum pivot) implements Formula {
    @Override
    public void evaluate(Scratch scratch, int cell, int count) {
      sum.evaluate(scratch.kernels(), scratch.first(), cell, count);
      pivot.evaluate(scratch.kernels(), scratch.second(), cell, count);
      scratch.kernels().balance(scratch.first(), scratch.second(), 1, target, cell, count);
    }
  }

  /** target = start + weight·sum. */
  record WeightedAddition(Operand target, Operand start, Operand weight, ProductSum sum)
      implements Formula {
    @Override
    public void evaluate(Scratch scratch, int cell, int count) {
      sum.evaluate(scratch.kernels(), scratch.first(), cell, count);
      scratch.kernels().addProduct(start, weight, scratch.first(), target, cell, count);
    }
  }
}
