package dev.quell.method.temporal;

import dev.quell.image.Plane;
import dev.quell.image.Scaling;
import dev.quell.method.temporal.fixedpoint.Int16Filter;
import dev.quell.method.temporal.state.Estimate;
import dev.quell.motion.MotionField;
import dev.quell.noise.PlaneNoise;
import java.util.Arrays;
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
  private final List<Estimate> average;
  private final Plane half;
  private final Plane quarter;
  private final Plane clean;

  /** For a plane of colour of this size. */
  Int16Blotches(int width, int height, TemporalConfig config, SharedScratch scratch) {
    scaling = scratch.scaling();
    half = new Plane(width / 2, height / 2);
    quarter = new Plane(width / 4, height / 4);
    clean = quarter.copy();
    List<Integer> scales = config.scalesOf(false);
    filter = new PlaneFilter(quarter, scales.subList(1, scales.size()), false, config, scratch);
    average = filter.newEstimates();
  }

  /** Where the noisy plane goes, at half its size, before each {@link #remove}. */
  Plane half() {
    return half;
  }

  /** Replaces the low frequencies of an average that has just taken in the same plane. */
  void remove(Int16Filter large, boolean warm, MotionField motion, PlaneNoise noise) {
    scaling.halve(half, quarter);
    filter.apply(filter.estimatesOf(quarter), warm ? average : null, motion, noise, average, clean);
    large.readQuarter(quarter);
    scaling.mix(clean, WEIGHT, quarter, -WEIGHT);
    Arrays.fill(half.data(), 0);
    scaling.addEnlarged(quarter, half);
    large.addHalf(half);
  }
}
