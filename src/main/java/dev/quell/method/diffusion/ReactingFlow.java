package dev.quell.method.diffusion;

import dev.quell.image.Plane;
import dev.quell.solver.Conductances;
import dev.quell.solver.OperatorSplitting;
import dev.quell.support.Workers;

/**
 * AOS-R: steps of equation (2.5) to its steady state. The reaction λ(I₀ − I) is implicit too, which
 * makes a step a blend with I₀ and then a shorter step of plain diffusion, stable for any λ.
 */
final class ReactingFlow implements PlaneSolver {
  private final Diffusivity diffusivity;
  private final OperatorSplitting splitting;
  private final int maxSteps;
  private final ChangeMeter change;

  ReactingFlow(Diffusivity diffusivity, Workers workers, int maxSteps) {
    this.diffusivity = diffusivity;
    this.maxSteps = maxSteps;
    splitting = new OperatorSplitting(diffusivity.width, diffusivity.height, workers);
    change = new ChangeMeter(diffusivity.width, diffusivity.height);
  }

  @Override
  public Effort smooth(Plane noisy, Tuning tuning, double tolerance, boolean warm, Plane result) {
    if (!warm) {
      noisy.copyTo(result);
    }
    double pull = Flow.SHORT_STEP / (Flow.SHORT_STEP + tuning.time());
    change.update(result);
    for (int step = 1; step <= maxSteps; step++) {
      Conductances links = diffusivity.of(result, tuning.edgeThreshold());
      Blend.toward(noisy, (float) pull, result);
      splitting.step(links, (float) (Flow.SHORT_STEP * (1 - pull)), result);
      // A step covers only this share of the way that is left.
      if (change.update(result) <= tolerance * pull) {
        return Effort.steps(step, true);
      }
    }
    return Effort.steps(maxSteps, false);
  }
}
