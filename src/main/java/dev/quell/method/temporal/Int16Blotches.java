package dev.quell.method.temporal;

import dev.quell.image.Plane;
import dev.quell.image.Scaling;
import dev.quell.method.temporal.fixedpoint.CellMeans;
import dev.quell.method.temporal.fixedpoint.Int16Filter;
import dev.quell.method.temporal.state.Estimate;
import dev.quell.motion.MotionField;
import dev.quell.noise.PlaneNoise;
import java.util.List;

/**
 * The small scales of one plane of {@link Int16Denoiser}. They have so few samples that they run in
 * floats. Their result goes into the large scale's average, before that is shrunk and rounded.
 */
final class Int16Blotches {
  /** The shortest side of a plane that is worth it. */
  static final int SMALLEST_SIDE = 48;

  /** Less than {@link PlaneFilter}'s weight, since the average keeps it from frame to frame. */
  private static final float WEIGHT = 0.5f;

  private final Scaling scaling;
  private final PlaneFilter filter;

  /** The two take turns. */
  private List<Estimate> average, earlier;

  private final CellMeans means;
  private final Plane clean;

  /** For a plane of colour of this size. */
  Int16Blotches(int width, int height, TemporalConfig config, SharedScratch scratch) {
    scaling = scratch.scaling();
    Plane quarter = new Plane(width / 4, height / 4);
    means = new CellMeans(quarter, quarter.copy());
    clean = quarter.copy();
    List<Integer> scales = config.scalesOf(false);
    filter = new PlaneFilter(quarter, scales.subList(1, scales.size()), false, config, scratch);
    average = filter.newEstimates();
    earlier = filter.newEstimates();
  }

  /** What the large scale must fill before each {@link #remove}. */
  CellMeans means() {
    return means;
  }

  /** Replaces the low frequencies of an average that has just taken in the same plane. */
  void remove(Int16Filter large, boolean warm, MotionField motion, PlaneNoise noise) {
    List<Estimate> free = earlier;
    earlier = average;
    average = free;
    filter.apply(
        filter.estimatesOf(means.noisy()), warm ? earlier : null, motion, noise, average, clean);
    scaling.mix(means.average(), -WEIGHT, clean, WEIGHT);
    large.correct(clean);
  }
}
