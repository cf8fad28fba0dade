package dev.quell.method.diffusion;

import dev.quell.image.Plane;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Algorithm 2: chooses the stopping time or 1/λ, on a sample of the plane. */
final class TimeSearch {
  /** The bracket's upper end over its lower. */
  private static final double BRACKET_RATIO = 7;

  /**
   * The misfit is most like the noise when all the noise is in it, and some detail with it. The
   * error is least a little sooner.
   */
  private static final double NCP_BACK_OFF = 0.8;

  /** The tolerance on the logarithm of the time. Brent's method stops within twice this. */
  private static final double PRECISION = 0.04;

  private static final int MAX_TRIALS = 100;

  private final DiffusionOptions options;
  private final SearchSample mosaic;
  private final PlaneSolver smoother;
  private final Plane trial;
  private final Plane previous;
  private int trials;

  /**
   * What a search found.
   *
   * @param misfitLikeNoise whether the last trial passed the Kolmogorov-Smirnov test
   */
  record Choice(double time, int trials, boolean misfitLikeNoise) {}

  TimeSearch(DiffusionOptions options, int width, int height, boolean still, Workers workers) {
    this.options = options;
    boolean costly = options.solver() == Solver.AMG || options.solver() == Solver.AOS_R;
    mosaic = new SearchSample(width, height, costly ? 256 : still ? 512 : 384);
    smoother = PlaneSolver.of(options, mosaic.width(), mosaic.height(), workers);
    trial = new Plane(mosaic.width(), mosaic.height());
    previous = trial.copy();
  }

  /** Searches for noise whose σ is above 0. */
  Choice choose(Plane plane, PlaneNoise noise) {
    Plane sample = mosaic.of(plane);
    Periodogram periodogram = new Periodogram(sample.width(), sample.height(), noise);
    DoubleSupplier score =
        options.criterion() == Criterion.NCP
            ? () -> periodogram.judge(sample, trial).distance()
            : () -> Correlation.of(sample, trial);
    double sigma = noise.sigma();
    double edgeThreshold = options.edgeThresholdFor(sigma);
    // A K set by hand may be far from σ: beyond these bounds the filter is linear, or stuck.
    double timePerShift = Math.max(1, Math.min(100, sigma / edgeThreshold));
    Tuning least = new Tuning(edgeThreshold, leastShift() * timePerShift);
    double most = BRACKET_RATIO * least.time();
    trials = 0;
    double time =
        options.solver() == Solver.AOS_T
            ? stepToMinimum(sample, least, most, score)
            : brent(sample, least, most, PlaneSolver.TOLERANCE * sigma, score);
    double backOff = options.criterion() == Criterion.NCP ? NCP_BACK_OFF : 1;
    return new Choice(time * backOff, trials, periodogram.judge(sample, trial).likeNoise());
  }

  /**
   * The bracket's lower end, as time·K/σ: about how far a lone peak is moved, in units of σ. Below
   * it lies a false minimum, where the filter does nothing and its tiny misfit is white.
   */
  private double leastShift() {
    if (options.model() == Model.TOTAL_VARIATION) {
      return 0.3;
    }
    // A flow spends its first steps among the noise's own gradients, where c is small.
    return options.solver().findsSteadyState() ? 0.7 : 1.2;
  }

  private double brent(
      Plane sample, Tuning least, double most, double tolerance, DoubleSupplier score) {
    UnivariateObjectiveFunction objective =
        new UnivariateObjectiveFunction(
            logTime -> {
              Tuning tuning = new Tuning(least.edgeThreshold(), Math.exp(logTime));
              // A warm start would make the score depend on the order of the trials.
              smoother.smooth(sample, tuning, tolerance, false, trial);
              trials++;
              return score.getAsDouble();
            });
    SearchInterval bracket = new SearchInterval(Math.log(least.time()), Math.log(most));
    return Math.exp(
        new BrentOptimizer(1e-9, PRECISION)
            .optimize(new MaxEval(MAX_TRIALS), objective, GoalType.MINIMIZE, bracket)
            .getPoint());
  }

  /** AOS-T needs no search: it goes on while the score falls. */
  private double stepToMinimum(Plane sample, Tuning least, double most, DoubleSupplier score) {
    double time = Math.ceil(least.time() / Flow.SHORT_STEP) * Flow.SHORT_STEP;
    smoother.smooth(sample, new Tuning(least.edgeThreshold(), time), 0, false, trial);
    Tuning oneStep = new Tuning(least.edgeThreshold(), Flow.SHORT_STEP);
    double best = score.getAsDouble();
    for (trials = 1; time < most; time += Flow.SHORT_STEP) {
      trial.copyTo(previous);
      smoother.smooth(previous, oneStep, 0, false, trial);
      trials++;
      double next = score.getAsDouble();
      if (next >= best) {
        break;
      }
      best = next;
    }
    return time;
  }
}
