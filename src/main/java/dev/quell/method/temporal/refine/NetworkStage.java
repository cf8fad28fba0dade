package dev.quell.method.temporal.refine;

import dev.quell.image.Picture;
import dev.quell.method.Input;
import dev.quell.noise.NoiseEstimator;
import dev.quell.noise.NoiseProfile;
import dev.quell.support.Workers;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives a still to the network for photographs, and video to a recurrent one. */
public final class NetworkStage implements Refiner {
  /** How much work the stage does. */
  public enum Size {
    OFF,
    /** For real time. A still is refined in two orientations. */
    SMALL,
    /**
     * Several times the work, and it reads the next frame. A still is refined in eight
     * orientations.
     */
    LARGE
  }

  /**
   * Below these the stage fades out: it learnt from 8 bits, and its own error would spoil a deeper,
   * clean picture.
   */
  private static final float NOISY_SIGMA = 1, CLEAN_SIGMA = 0.4f;

  private final boolean large;
  private final boolean forVideo;
  private final Workers workers;
  private final Map<TrainedNetwork, VideoRefiner> refiners = new EnumMap<>(TrainedNetwork.class);
  private @Nullable NoiseEstimator estimator;

  /** The one that refined the last frame, if any did. */
  private @Nullable VideoRefiner lastUsed;

  /** Unless it is {@code forVideo} too, it refines only stills. */
  public NetworkStage(Size size, boolean forVideo, Workers workers) {
    large = size == Size.LARGE;
    this.forVideo = forVideo;
    this.workers = workers;
  }

  @Override
  public Picture refine(Filtered frame) {
    Input input = frame.input();
    if (!forVideo && !input.still()) {
      return frame.shrunk();
    }
    NoiseProfile noise = input.stated() ? measure(frame) : unscaled(input);
    float lumaWeight = weight(input, 0, noise.plane(0).sigma());
    float colourWeight = weight(input, 1, noise.plane(0).sigma());
    VideoRefiner before = lastUsed;
    lastUsed = null;
    if (lumaWeight <= 0 && colourWeight <= 0) {
      return frame.shrunk();
    }
    if (input.still()) {
      new PhotoRefiner(TrainedNetwork.PHOTO.net(), workers)
          .refine(frame, noise, large ? 8 : 2, lumaWeight, colourWeight);
      return frame.shrunk();
    }
    // The large network never saw a frame with no neighbour, as every frame of a cold run is.
    boolean alone = frame.toPrevious().isEmpty() && frame.next().isEmpty();
    VideoRefiner video =
        refiners.computeIfAbsent(
            large && !alone ? TrainedNetwork.LARGE : TrainedNetwork.SMALL,
            network ->
                new VideoRefiner(
                    network.net(),
                    network == TrainedNetwork.LARGE ? FilterDesign.LARGE : FilterDesign.SMALL,
                    frame.shrunk(),
                    workers));
    lastUsed = video;
    return video.refine(frame, video.equals(before), noise, lumaWeight, colourWeight);
  }

  /**
   * A network was trained on measured noise, so it needs that even when the user has stated
   * another.
   */
  private NoiseProfile measure(Filtered frame) {
    if (estimator == null) {
      estimator =
          frame.input().still() ? NoiseEstimator.forStill(workers) : new NoiseEstimator(workers);
    } else if (frame.toPrevious().isEmpty()) {
      estimator.reset();
    }
    return estimator.update(frame.input().sources());
  }

  /** The noise as it was measured, before the strengths were applied. */
  private static NoiseProfile unscaled(Input input) {
    return new NoiseProfile(
        IntStream.range(0, input.noise().planes().size())
            .mapToObj(p -> input.noise().plane(p).scaled(1 / input.strength(p)))
            .toList());
  }

  /**
   * The share of the network's correction that is used. It has learnt one amount of cleaning, and
   * would undo a user's wish for more or less. So it gives way to the filter, wholly so when that
   * is told of half or twice the measured noise.
   */
  private static float weight(Input input, int plane, float measured) {
    double asked = input.strength(plane) * (input.measuredNoise().sigma() + 1) / (measured + 1);
    double octaves = Math.log(asked) / Math.log(2);
    double noisiness = (measured - CLEAN_SIGMA) / (NOISY_SIGMA - CLEAN_SIGMA);
    return (float) (Math.max(0, 1 - octaves * octaves) * Math.max(0, Math.min(1, noisiness)));
  }
}
