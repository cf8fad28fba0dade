package dev.quell.method.diffusion;

import dev.quell.image.Plane;
import dev.quell.solver.Conductances;
import dev.quell.solver.Convergence;
import dev.quell.solver.DiffusionSystem;
import dev.quell.solver.Multigrid;

/** Algorithm 1: freezes the diffusivity, solves the linear system (2.9), and repeats. */
final class FixedPoint implements PlaneSolver {
  static final int MAX_CYCLES = 20;

  /** tol_mg. The paper's table 4.1 shows that nothing is gained by a smaller one. */
  private static final double LINEAR_REDUCTION = 0.1;

  /** The time of the linear diffusion that gives a cold start its first guess. */
  private static final double FIRST_BLUR = 1;

  /** An iteration has stalled unless its change is less than the last by this share. */
  private static final double LEAST_PROGRESS = 0.15;

  private static final float SHORTEST_STEP = 1f / 16;

  private final Diffusivity diffusivity;
  private final Multigrid multigrid;
  private final int maxIterations;
  private final ChangeMeter change;
  private final Plane before;

  FixedPoint(Diffusivity diffusivity, Multigrid multigrid, int maxIterations) {
    this.diffusivity = diffusivity;
    this.multigrid = multigrid;
    this.maxIterations = maxIterations;
    before = new Plane(diffusivity.width, diffusivity.height);
    change = new ChangeMeter(diffusivity.width, diffusivity.height);
  }

  @Override
  public Effort smooth(Plane noisy, Tuning tuning, double tolerance, boolean warm, Plane result) {
    Effort effort = Effort.NONE;
    if (!warm) {
      noisy.copyTo(result);
    }
    if (!warm && maxIterations > 1) {
      // Started from the noisy picture, the iteration takes its peaks for edges and keeps them.
      Conductances uniform = diffusivity.of(result, Double.POSITIVE_INFINITY);
      effort = effort.after(solve(uniform, Math.min(FIRST_BLUR, tuning.time()), noisy, result));
    }
    change.update(result);
    float step = 1;
    double lastChange = Double.POSITIVE_INFINITY;
    while (effort.iterations() < maxIterations) {
      Conductances links = diffusivity.of(result, tuning.edgeThreshold());
      if (step < 1) {
        result.copyTo(before);
      }
      effort = effort.after(solve(links, tuning.time(), noisy, result));
      double fullChange = change.update(result);
      // One loose solve would leave a ghost of a small object that has moved since the guess.
      if (fullChange <= tolerance && effort.iterations() > 1) {
        return effort;
      }
      if (step < 1) {
        Blend.toward(before, 1 - step, result);
        change.update(result);
      }
      // Pixels beside a sharp edge can swing for ever. Shorter steps reach the same fixed point.
      if (fullChange > lastChange * (1 - LEAST_PROGRESS * step)) {
        step = Math.max(SHORTEST_STEP, step / 2);
      }
      lastChange = fullChange;
    }
    return effort.unsettled();
  }

  private Convergence solve(Conductances links, double time, Plane noisy, Plane result) {
    DiffusionSystem system = new DiffusionSystem(links, (float) (1 / time), noisy);
    return multigrid.solve(system, result, LINEAR_REDUCTION, MAX_CYCLES);
  }
}
