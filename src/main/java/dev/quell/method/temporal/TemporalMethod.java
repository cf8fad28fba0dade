package dev.quell.method.temporal;

import dev.quell.image.BytePlane;
import dev.quell.image.Picture;
import dev.quell.method.Input;
import dev.quell.method.Method;
import dev.quell.method.Outcome;
import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.Target;
import dev.quell.support.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A motion-compensated recursive filter, with shrinkage in a sliding DCT. */
public final class TemporalMethod implements Method {
  static final String NAME = "temporal";

  private static final Parameter.Choice<TemporalConfig.Motion> MOTION =
      Parameter.choice("motion", "How closely motion is followed.", TemporalConfig.Motion.MEDIUM);
  private static final Parameter.Choice<TemporalConfig.Blend> BLEND =
      Parameter.choice(
          "blend",
          "Weigh the history by 4x4 cell, or by DCT coefficient.",
          TemporalConfig.Blend.CELLS);
  private static final Parameter.Whole SCALES =
      Parameter.whole(
          "scales", "Sizes at which each plane is filtered; more remove wider blotches.", 1, 1, 5);
  private static final Parameter.Whole WIENER =
      Parameter.whole(
          "wiener", "Wiener passes after the hard threshold.", 1, 0, ScaleFilter.MAX_WIENER_PASSES);
  private static final Parameter.Whole LOOK_AHEAD =
      Parameter.whole(
          "look-ahead", "Later frames that are used too; each delays the output.", 0, 0, 64);

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "Averages along motion, then shrinks in a sliding DCT. For camera footage.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(MOTION, BLEND, SCALES, WIENER, LOOK_AHEAD);
  }

  @Override
  public PictureDenoiser create(Parameters parameters, Workers workers) {

    TemporalConfig design =
        new TemporalConfig(
            parameters.get(MOTION),
            parameters.get(BLEND),
            parameters.get(SCALES),
            parameters.get(WIENER));
    return new Sized(design, parameters.get(LOOK_AHEAD), workers);
  }

  /** Makes the buffers when the first picture shows their size. */
  private static final class Sized implements PictureDenoiser {
    private final TemporalConfig design;
    private final int lookAhead;
    private final Workers workers;
    private @Nullable PictureDenoiser denoiser;
    private @Nullable Int16Denoiser inBytes;

    Sized(TemporalConfig design, int lookAhead, Workers workers) {
      this.design = design;
      this.lookAhead = lookAhead;
      this.workers = workers;
    }

    @Override
    public Outcome denoise(Input input, Target target) {
      Picture clean = target.picture();
      List<BytePlane> bytes = input.bytes().orElse(null);
      if (bytes != null
          && target.bytes().isPresent()
          && lookAhead == 0
          && Int16Denoiser.suits(design, bytes.get(0))) {
        if (inBytes == null) {
          inBytes = new Int16Denoiser(bytes, design, workers);
        }
        return target.outcome(inBytes.denoise(bytes, input.noise(), target.bytes().get()));
      }
      if (denoiser == null || (denoiser instanceof CausalDenoiser && !input.upcoming().isEmpty())) {
        denoiser =
            input.upcoming().isEmpty()
                ? new CausalDenoiser(clean, design, workers)
                : new TwoWayDenoiser(clean, design, workers);
      }
      return denoiser.denoise(input, target);
    }

    @Override
    public int lookAhead() {
      return lookAhead;
    }

    @Override
    public void reset() {
      if (denoiser != null) {
        denoiser.reset();
      }
      if (inBytes != null) {
        inBytes.reset();
      }
    }
  }
}
