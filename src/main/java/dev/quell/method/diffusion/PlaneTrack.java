package dev.quell.method.diffusion;

import dev.quell.image.Plane;
import dev.quell.method.Input;
import dev.quell.method.diffusion.SceneCuts.Change;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** One plane through a stream: its steadied noise level, its chosen time and its last result. */
final class PlaneTrack {
  /** Noise under this, in gray levels, is none. */
  private static final double LEAST_SIGMA = 0.01;

  /** The share of the way to a new σ or time that one frame goes, so that neither flickers. */
  private static final double GLIDE = 0.15;

  /** σ moving by this factor, with the gain or a better estimate, calls for a new search. */
  private static final double STALE_RATIO = 1.2;

  /** A warm start has found the edges already: further iterations would only fit the new noise. */
  private static final double WARM_TOLERANCE = 0.05;

  private final DiffusionOptions options;
  private final int index;
  private final Workspace workspace;
  private @Nullable Plane last;
  private boolean running;
  private double sigma;
  private double searchedSigma;
  private double chosenTime;
  private double time;

  /** What happened to one plane of one picture. */
  record Report(Effort effort, boolean warm, String detail) {}

  PlaneTrack(DiffusionOptions options, int index, Workspace workspace) {
    this.options = options;
    this.index = index;
    this.workspace = workspace;
  }

  Report denoise(Input input, Change change, Plane clean) {
    Plane noisy = input.picture().plane(index);
    // The criterion would undo the strength, so the search is for the noise as measured.
    PlaneNoise noise = input.noise().plane(index).scaled(1 / input.strength(index));
    if (noise.sigma() < LEAST_SIGMA && options.paperTime().isEmpty()) {
      running = false;
      noisy.copyTo(clean);
      return new Report(Effort.NONE, false, "no noise");
    }
    boolean continues = running && change != Change.CUT;
    running = true;
    double measured = Math.max(LEAST_SIGMA, noise.sigma());
    sigma = continues ? sigma + GLIDE * (measured - sigma) : measured;
    double edgeThreshold = options.edgeThresholdFor(sigma);

    String origin = "";
    Tuning tuning;
    if (options.paperTime().isPresent()) {
      tuning = options.model().tuningFor(options.paperTime().get(), edgeThreshold);
    } else {
      if (!continues
          || change == Change.DRIFT
          || (isFarFromSearched(sigma) && isFarFromSearched(measured))) {
        origin = search(noisy, noise, input.still());
      }
      time = continues ? time + GLIDE * (chosenTime - time) : chosenTime;
      tuning = new Tuning(edgeThreshold, time);
    }
    tuning = tuning.strengthened(input.strength(index));

    boolean warm = continues && last != null;
    Effort effort = smooth(noisy, tuning, input.still(), warm, clean);
    return new Report(effort, warm, describe(tuning, origin, effort));
  }

  private boolean isFarFromSearched(double level) {
    return Math.max(level / searchedSigma, searchedSigma / level) > STALE_RATIO;
  }

  private String search(Plane noisy, PlaneNoise noise, boolean still) {
    TimeSearch.Choice choice = workspace.search(still).choose(noisy, noise);
    searchedSigma = noise.sigma();
    chosenTime = choice.time();
    String verdict = choice.misfitLikeNoise() ? "passes" : "fails";
    return " (" + choice.trials() + " trials; misfit " + verdict + " the NCP test)";
  }

  private Effort smooth(Plane noisy, Tuning tuning, boolean still, boolean warm, Plane clean) {
    // A K set by hand, or a strength, may mean far more smoothing than the noise calls for.
    double scale = Math.max(sigma, tuning.edgeThreshold() / options.model().thresholdPerSigma);
    double tolerance = scale * (warm ? WARM_TOLERANCE : PlaneSolver.TOLERANCE);
    if (still || !options.solver().findsSteadyState()) {
      return workspace.smoother().smooth(noisy, tuning, tolerance, false, clean);
    }
    if (last == null) {
      last = new Plane(noisy.width(), noisy.height());
    }
    Effort effort = workspace.smoother().smooth(noisy, tuning, tolerance, warm, last);
    last.copyTo(clean);
    return effort;
  }

  private static String figure(double value) {
    return Double.isFinite(value)
        ? Text.number(new BigDecimal(value).round(new MathContext(3)).doubleValue())
        : "unknown";
  }

  private String describe(Tuning tuning, String origin, Effort effort) {
    double paperTime = options.model().paperTime(tuning);
    StringBuilder text = new StringBuilder();
    if (options.solver().findsSteadyState()) {
      text.append("lambda ").append(figure(1 / paperTime));
    } else {
      text.append("time ").append(figure(paperTime));
    }
    text.append(origin);
    if (options.model() == Model.PERONA_MALIK) {
      text.append(", edge-threshold ").append(figure(tuning.edgeThreshold()));
    }
    if (effort.cycles() > 0) {
      text.append(", ").append(effort.cycles()).append(effort.cycles() == 1 ? " cycle" : " cycles");
      text.append(", convergence factor ").append(figure(effort.convergenceFactor()));
    }
    return text.toString();
  }
}
