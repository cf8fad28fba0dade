package dev.quell.engine;

import dev.quell.image.Picture;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.method.PictureDenoiser;
import dev.quell.support.Workers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Chooses a method at the start of each scene, and runs it. */
final class AutoDenoiser implements PictureDenoiser {
  /** The methods whose parameters have bare names under {@code auto}: those that video can get. */
  static final List<String> CANDIDATES = List.of(Choice.FOOTAGE, Choice.GRAPHICS);

  /** A choice is made again if the noise falls to this share of what it was made for. */
  private static final float MISJUDGED = 0.7f;

  private final Settings settings;
  private final Workers workers;
  private final Map<String, PictureDenoiser> denoisers = new HashMap<>();
  private String method = Choice.FOOTAGE;
  private boolean started;
  private float judgedSigma;

  AutoDenoiser(Settings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
  }

  @Override
  public Outcome denoise(Input input, Picture clean) {
    if (!started) {
      started = true;
      return start(choose(input), input, clean);
    }
    if (isDoubtful(input)) {
      Choice choice = choose(input);
      if (!choice.method().equals(method)) {
        return start(choice, input, clean);
      }
    }
    Outcome outcome = denoiser(method).denoise(input, clean);
    if (outcome.warm()) {
      return outcome;
    }
    // The running method found a cut.
    Choice choice = choose(input);
    return choice.method().equals(method) ? outcome : start(choice, input, clean);
  }

  @Override
  public int lookAhead() {
    return denoiser(Choice.FOOTAGE).lookAhead();
  }

  @Override
  public boolean needsDither() {
    return denoiser(method).needsDither();
  }

  @Override
  public boolean wroteBytes() {
    return denoiser(method).wroteBytes();
  }

  @Override
  public boolean copyRegionLabels(int[] labels) {
    return denoiser(method).copyRegionLabels(labels);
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
    return method.equals(Choice.GRAPHICS)
        && (input.measuredNoise().sigma() < MISJUDGED * judgedSigma
            || Choice.isPlainlyFootage(input));
  }

  private Outcome start(Choice choice, Input input, Picture clean) {
    denoiser(method).reset();
    method = choice.method();
    Outcome outcome = denoiser(method).denoise(input, clean);
    String why = "chosen because " + choice.reason();
    return outcome.withDetail(outcome.detail().isEmpty() ? why : why + "; " + outcome.detail());
  }

  private PictureDenoiser denoiser(String name) {
    return denoisers.computeIfAbsent(name, unused -> Methods.create(name, settings, workers));
  }
}
