package dev.quell.engine;

import dev.quell.image.Picture;
import dev.quell.method.Denoiser;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.support.Workers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Chooses a method at the start of each scene, and runs it. */
final class AutoDenoiser implements Denoiser {
  /** The methods whose parameters have bare names under {@code auto}: those that video can get. */
  static final List<String> CANDIDATES = List.of(Choice.FOOTAGE, Choice.GRAPHICS);

  private final Settings settings;
  private final Workers workers;
  private final Map<String, Denoiser> denoisers = new HashMap<>();
  private String method = Choice.FOOTAGE;
  private boolean started;

  AutoDenoiser(Settings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
  }

  @Override
  public Outcome denoise(Input input, Picture clean) {
    if (!started || (method.equals(Choice.GRAPHICS) && Choice.isPlainlyFootage(input))) {
      started = true;
      return start(Choice.of(input, settings, workers), input, clean);
    }
    Outcome outcome = denoiser(method).denoise(input, clean);
    if (outcome.warm()) {
      return outcome;
    }
    // The running method found a cut.
    Choice choice = Choice.of(input, settings, workers);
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
  public boolean copyRegionLabels(int[] labels) {
    return denoiser(method).copyRegionLabels(labels);
  }

  @Override
  public void reset() {
    started = false;
    denoiser(method).reset();
  }

  private Outcome start(Choice choice, Input input, Picture clean) {
    denoiser(method).reset();
    method = choice.method();
    Outcome outcome = denoiser(method).denoise(input, clean);
    String why = "chosen because " + choice.reason();
    return outcome.withDetail(outcome.detail().isEmpty() ? why : why + "; " + outcome.detail());
  }

  private Denoiser denoiser(String name) {
    return denoisers.computeIfAbsent(name, unused -> Methods.create(name, settings, workers));
  }
}
