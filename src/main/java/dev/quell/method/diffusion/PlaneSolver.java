package dev.quell.method.diffusion;

import dev.quell.image.Plane;
import dev.quell.solver.Multigrid;
import dev.quell.support.Workers;

/** Solves the nonlinear equation on planes of one size. */
interface PlaneSolver {
  /** tol_fp, as a share of σ. Going further changes the PSNR by hundredths of a decibel. */
  double TOLERANCE = 0.01;

  /**
   * Writes the smoothed plane.
   *
   * @param warm whether {@code result} holds a guess
   * @param tolerance the mean change in an iteration, in gray levels, at which a state is steady
   */
  Effort smooth(Plane noisy, Tuning tuning, double tolerance, boolean warm, Plane result);

  static PlaneSolver of(DiffusionOptions options, int width, int height, Workers workers) {
    // These window sizes keep a multigrid hierarchy near 150 MB, and a 1080p frame whole on BoxMG.
    int maxSide = options.solver() == Solver.AMG ? 720 : 1536;
    if ((long) width * height > (long) maxSide * maxSide) {
      return new TiledSolver(width, height, maxSide, (w, h) -> of(options, w, h, workers));
    }
    Diffusivity diffusivity = new Diffusivity(options.model(), width, height, workers);
    int cap = options.maxIterations();
    return switch (options.solver()) {
      case BOXMG -> new FixedPoint(diffusivity, Multigrid.boxMg(width, height, workers), cap);
      case AMG -> new FixedPoint(diffusivity, Multigrid.algebraic(workers), cap);
      case AOS_U -> Flow.inTenSteps(diffusivity, workers);
      case AOS_T -> Flow.inShortSteps(diffusivity, workers);
      case AOS_R -> new ReactingFlow(diffusivity, workers, cap);
    };
  }
}
