package dev.quell.solver;

import dev.quell.image.Plane;
import dev.quell.support.Workers;

/** Solves systems of one size by V-cycles, and keeps its hierarchy's memory between them. */
public interface Multigrid {
  /** Dendy's black box multigrid. */
  static Multigrid boxMg(int width, int height, Workers workers) {
    return new BoxMultigrid(width, height, ProductKernels.best(), workers);
  }

  /** Ruge and Stüben's classical algebraic multigrid. */
  static Multigrid algebraic(Workers workers) {
    return new AlgebraicMultigrid(workers);
  }

  /**
   * Improves {@code solution} until its residual has shrunk by {@code reduction} or is down to the
   * rounding error of floats, in at most {@code maxCycles}.
   */
  Convergence solve(DiffusionSystem system, Plane solution, double reduction, int maxCycles);
}
