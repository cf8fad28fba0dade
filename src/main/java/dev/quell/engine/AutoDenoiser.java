package dev.quell.engine;

import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.Target;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Chooses a method at the start of each scene, and runs it. */
final class AutoDenoiser implements PictureDenoiser {
  /** The methods whose parameters have bare names under {@code auto}: those that video can get. */
  static final List<String> CANDIDATES = List.of(Methods.FOOTAGE, Methods.GRAPHICS);

  /** A choice is made again if the noise falls to this share of what it was made for. */
  private static final float MISJUDGED = 0.7f;

  private final Settings settings;
  private final Workers workers;
  private final Map<String, PictureDenoiser> denoisers = new HashMap<>();
  private String method = Methods.FOOTAGE;
  private boolean started;
  private float judgedSigma;

  AutoDenoiser(Settings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
  }

  @Override
  public Outcome denoise(Input input, Target target) {
    if (!started) {
      started = true;
      return start(choose(input), input, target);
    }
    if (isDoubtful(input)) {
      Choice choice = choose(input);
      if (!choice.method().equals(method)) {
        return start(choice, input, target);
      }
    }
    Outcome outcome = denoiser(method).denoise(input, target);
    if (outcome.report().warm()) {
      return outcome;
    }
    // The running method found a cut.
    Choice choice = choose(input);
    return choice.method().equals(method) ? outcome : start(choice, input, target);
  }

  @Override
  public int lookAhead() {
    return denoiser(Methods.FOOTAGE).lookAhead();
  }

  @Override
  public void reset() {
    started = false;
    denoiser(method).reset();
  }

  private Choice choose(Input input) {
    judgedSigma = input.measuredNoise().sigma();
    return Choice.of(input, settings, workers);
  }

  /** A graphic may dissolve into footage, or prove to be a texture that first passed for noise. */
  private boolean isDoubtful(Input input) {
    return method.equals(Methods.GRAPHICS)
        && (input.measuredNoise().sigma() < MISJUDGED * judgedSigma
            || Choice.isPlainlyFootage(input));
  }

  private Outcome start(Choice choice, Input input, Target target) {
    denoiser(method).reset();
    method = choice.method();
    Outcome outcome = denoiser(method).denoise(input, target);
    String why = "chosen because " + choice.reason();
    FrameReport report = outcome.report();
    String detail = report.detail().isEmpty() ? why : why + "; " + report.detail();
    return new Outcome(report.withDetail(detail), outcome.written());
  }

  private PictureDenoiser denoiser(String name) {
    return denoisers.computeIfAbsent(name, unused -> Methods.create(name, settings, workers));
  }
}
