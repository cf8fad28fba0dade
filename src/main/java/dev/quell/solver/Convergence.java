package dev.quell.solver;

/**
 * How a multigrid solve went.
 *
 * @param reduction the norm of the last residual over that of the first
 * @param converged false if it stopped at its cap
 */
public record Convergence(int cycles, double reduction, boolean converged) {
  /** The mean reduction in one cycle, or 0 if none was needed. */
  public double factor() {
    return cycles == 0 ? 0 : Math.pow(reduction, 1.0 / cycles);
  }
}
