package dev.quell.method.diffusion;

import dev.quell.image.Plane;
import dev.quell.solver.OperatorSplitting;
import dev.quell.support.Workers;
import java.util.function.DoubleToIntFunction;

/** AOS-U and AOS-T: steps of equation (2.3) from the noisy picture to a stopping time. */
final class Flow implements PlaneSolver {
  /** τ of AOS-T and AOS-R. */
  static final double SHORT_STEP = 0.5;

  private final Diffusivity diffusivity;
  private final OperatorSplitting splitting;
  private final DoubleToIntFunction stepsToTime;

  private Flow(Diffusivity diffusivity, Workers workers, DoubleToIntFunction stepsToTime) {
    this.diffusivity = diffusivity;
    this.stepsToTime = stepsToTime;
    splitting = new OperatorSplitting(diffusivity.width, diffusivity.height, workers);
  }

  static Flow inTenSteps(Diffusivity diffusivity, Workers workers) {
    return new Flow(diffusivity, workers, time -> 10);
  }

  static Flow inShortSteps(Diffusivity diffusivity, Workers workers) {
    return new Flow(diffusivity, workers, time -> (int) Math.ceil(time / SHORT_STEP));
  }

  @Override
  public Effort smooth(Plane noisy, Tuning tuning, double tolerance, boolean warm, Plane result) {
    noisy.copyTo(result);
    int steps = stepsToTime.applyAsInt(tuning.time());
    float step = (float) (tuning.time() / steps);
    for (int n = 0; n < steps; n++) {
      splitting.step(diffusivity.of(result, tuning.edgeThreshold()), step, result);
    }
    return Effort.steps(steps, true);
  }
}
