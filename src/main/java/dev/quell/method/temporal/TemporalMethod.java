package dev.quell.method.temporal;

import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.temporal.refine.NetworkStage;
import dev.quell.method.temporal.refine.Refiner;
import dev.quell.method.temporal.shrink.ShrinkStage;
import dev.quell.support.Simd;
import dev.quell.support.Workers;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A motion-compensated recursive filter, with shrinkage in a sliding DCT and a learned last stage.
 */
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
          "scales", "Sizes at which each plane is filtered, each half the last.", 1, 1, 5);
  private static final Parameter.Choice<TemporalConfig.Blotches> BLOTCHES =
      Parameter.choice(
          "blotches",
          "Where noise up to 64 pixels wide is removed, at much smaller sizes.",
          TemporalConfig.Blotches.ALL);
  private static final Parameter.Whole WIENER =
      Parameter.whole(
          "wiener", "Wiener passes after the hard threshold.", 1, 0, ShrinkStage.MAX_WIENER_PASSES);
  private static final Parameter.Whole LOOK_AHEAD =
      Parameter.whole(
          "look-ahead", "Later frames that are used too; each delays the output.", 0, 0, 64);
  private static final Parameter.Choice<NetworkStage.Size> NETWORK =
      Parameter.derivedChoice(
          "network",
          "The learned last stage: large with look-ahead, off with no Wiener pass, else small.",
          NetworkStage.Size.class);

  /** Takes the network's place while data for training is recorded. */
  static @Nullable Refiner recorder;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "Averages along motion, shrinks in a sliding DCT, and refines with a network. For camera footage.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(MOTION, BLEND, SCALES, BLOTCHES, WIENER, LOOK_AHEAD, NETWORK);
  }

  @Override
  public PictureDenoiser create(Parameters parameters, Workers workers) {
    TemporalConfig config =
        new TemporalConfig(
            parameters.get(MOTION),
            parameters.get(BLEND),
            parameters.get(SCALES),
            parameters.get(BLOTCHES),
            parameters.get(WIENER),
            parameters.get(LOOK_AHEAD) == 0
                ? TemporalConfig.Reach.EARLIER
                : TemporalConfig.Reach.BOTH_WAYS);
    Refiner refiner = recorder == null ? networkFor(parameters, workers) : recorder;
    return new TemporalDenoiser(config, parameters.get(LOOK_AHEAD), refiner, workers);
  }

  private static @Nullable Refiner networkFor(Parameters parameters, Workers workers) {
    Optional<NetworkStage.Size> named = parameters.find(NETWORK);
    NetworkStage.Size size =
        named.orElse(
            parameters.get(WIENER) == 0
                ? NetworkStage.Size.OFF
                : parameters.get(LOOK_AHEAD) == 0
                    ? NetworkStage.Size.SMALL
                    : NetworkStage.Size.LARGE);
    // With scalar kernels a network takes several times as long as all the rest. Only a still can
    // afford that.
    boolean forVideo = named.isPresent() || Simd.hasFusedMultiplyAdd();
    return size == NetworkStage.Size.OFF ? null : new NetworkStage(size, forVideo, workers);
  }
}
