package dev.quell.method.temporal;

import dev.quell.image.BytePlane;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.Target;
import dev.quell.method.temporal.refine.Refiner;
import dev.quell.support.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks the 16-bit, causal or two-way filter, and makes it when a picture shows the size. */
final class TemporalDenoiser implements PictureDenoiser {
  private final TemporalConfig config;
  private final int lookAhead;
  private final @Nullable Refiner refiner;
  private final Workers workers;
  private @Nullable PictureDenoiser inFloats;
  private @Nullable Int16Denoiser inBytes;

  TemporalDenoiser(
      TemporalConfig config, int lookAhead, @Nullable Refiner refiner, Workers workers) {
    this.config = config;
    this.lookAhead = lookAhead;
    this.refiner = refiner;
    this.workers = workers;
  }

  @Override
  public Outcome denoise(Input input, Target target) {
    List<BytePlane> noisy = input.bytes().orElse(null);
    if (noisy != null
        && target.bytes().isPresent()
        && lookAhead == 0
        && refiner == null
        && Int16Denoiser.suits(config, noisy.get(0))) {
      if (inBytes == null) {
        inBytes = new Int16Denoiser(noisy, config, workers);
      }
      return target.outcome(inBytes.denoise(noisy, input.noise(), target.bytes().get()));
    }
    boolean twoWay = lookAhead > 0 && !input.upcoming().isEmpty();
    if (inFloats == null || (twoWay && inFloats instanceof CausalDenoiser)) {
      inFloats =
          twoWay
              ? new TwoWayDenoiser(target.picture(), noisy != null, config, refiner, workers)
              : new CausalDenoiser(
                  input.sources(), input.still() ? config.forStill() : config, refiner, workers);
    }
    return inFloats.denoise(input, target);
  }

  @Override
  public int lookAhead() {
    return lookAhead;
  }

  @Override
  public void reset() {
    if (inFloats != null) {
      inFloats.reset();
    }
    if (inBytes != null) {
      inBytes.reset();
    }
  }
}
