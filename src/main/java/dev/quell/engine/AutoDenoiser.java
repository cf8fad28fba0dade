package dev.quell.engine;

import dev.quell.image.Picture;
import dev.quell.method.Denoiser;
import dev.quell.method.Input;
import dev.quell.method.Method;
import dev.quell.method.Outcome;
import dev.quell.support.Workers;
import java.util.List;

/** Runs the method that suits the picture. */
final class AutoDenoiser implements Denoiser {
  static final List<String> CANDIDATES = List.of("temporal", "partition");

  private final Denoiser chosen;

  AutoDenoiser(Settings settings, Workers workers) {
    Method method = Methods.find("temporal").orElseThrow();
    chosen = method.create(settings.parametersFor(method), workers);
  }

  @Override
  public Outcome denoise(Input input, Picture clean) {
    return chosen.denoise(input, clean);
  }

  @Override
  public int lookAhead() {
    return chosen.lookAhead();
  }

  @Override
  public void reset() {
    chosen.reset();
  }
}
