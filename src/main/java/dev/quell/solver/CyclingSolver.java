package dev.quell.solver;

import dev.quell.image.Plane;

/** The stopping rule that both multigrids follow. */
abstract class CyclingSolver implements Multigrid {
  private static final double ROUNDING = 2 * Math.ulp(1f);

  /**
   * The Euclidean norms at the start of a solve.
   *
   * @param scale that of the diagonal times the data, the size of the terms that cancel in a
   *     residual
   */
  record Norms(double residual, double scale) {}

  /** Takes in the system and the first guess, and builds the coarse levels. */
  abstract Norms setUp(DiffusionSystem system, Plane guess);

  /** Runs one V-cycle, and returns the norm of the residual after it. */
  abstract double cycle();

  abstract void copySolution(Plane target);

  @Override
  public final Convergence solve(
      DiffusionSystem system, Plane solution, double reduction, int maxCycles) {
    Norms start = setUp(system, solution);
    double goal = Math.max(reduction * start.residual(), ROUNDING * start.scale());
    double residual = start.residual();
    int cycles = 0;
    for (; residual > goal && cycles < maxCycles; cycles++) {
      residual = cycle();
    }
    copySolution(solution);
    return new Convergence(cycles, cycles == 0 ? 1 : residual / start.residual(), residual <= goal);
  }
}
