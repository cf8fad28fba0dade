package dev.quell.method.diffusion;

import dev.quell.solver.Convergence;

/**
 * The work that smoothing took.
 *
 * @param iterations linearisations, or time steps
 * @param logReduction the sum of the logarithms of the linear solves' reductions of the residual
 * @param settled false if it stopped at the cap on iterations
 * @param solved false if a linear solve stopped at the cap on cycles
 */
record Effort(int iterations, int cycles, double logReduction, boolean settled, boolean solved) {
  static final Effort NONE = steps(0, true);

  static Effort steps(int count, boolean settled) {
    return new Effort(count, 0, 0, settled, true);
  }

  /** With one more linearisation. */
  Effort after(Convergence solve) {
    return new Effort(
        iterations + 1,
        cycles + solve.cycles(),
        logReduction + Math.log(solve.reduction()),
        settled,
        solved && solve.converged());
  }

  Effort unsettled() {
    return new Effort(iterations, cycles, logReduction, false, solved);
  }

  /** With the work on another plane or tile: the slower one's iterations, and all the cycles. */
  Effort beside(Effort other) {
    return new Effort(
        Math.max(iterations, other.iterations),
        cycles + other.cycles,
        logReduction + other.logReduction,
        settled && other.settled,
        solved && other.solved);
  }

  /** The mean reduction of the residual in a cycle; not a number if there was none. */
  double convergenceFactor() {
    return Math.exp(logReduction / cycles);
  }
}
