package dev.quell.method.temporal;

import dev.quell.image.Plane;
import dev.quell.image.Raster;
import dev.quell.image.Scaling;
import dev.quell.method.temporal.state.Estimate;
import dev.quell.motion.MotionField;
import dev.quell.noise.PlaneNoise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs the filter on one plane at several scales. An 8x8 patch cannot tell a wide blotch of noise
 * from the picture, so each scale takes its lowest frequencies from the next smaller one. Every
 * scale shrinks by its own contrast, so an edge or a small coloured thing stands at all of them.
 */
final class PlaneFilter {
  private static final int SMALLEST_SIDE = 12;

  /** The two scales err differently, so a mixture of their low frequencies beats either. */
  private static final float COARSE_WEIGHT = 0.75f;

  private final Scaling scaling;

  /** From the largest. */
  private final List<Scale> scales = new ArrayList<>();

  /** The plane halved once, twice and so on: first the noisy one, and then a correction. */
  private final List<Plane> halves = new ArrayList<>();

  /**
   * A scale's filter and result. The largest writes to the caller's plane instead.
   *
   * @param halvings how often the largest scale is halved to give this one
   */
  private record Scale(int halvings, ScaleFilter filter, Plane clean) {}

  /**
   * For planes of this size.
   *
   * @param wanted the scales, rising; the plane itself has the first
   */
  PlaneFilter(
      Raster shape,
      List<Integer> wanted,
      boolean luma,
      TemporalConfig config,
      SharedScratch scratch) {
    scaling = scratch.scaling();
    for (int scale : wanted) {
      int halvings = scale - wanted.get(0);
      int width = shape.width() >> halvings;
      int height = shape.height() >> halvings;
      if (halvings > 0 && Math.min(width, height) < SMALLEST_SIDE) {
        break;
      }
      ScaleFilter filter = new ScaleFilter(width, height, scale, luma, config, scratch);
      scales.add(new Scale(halvings, filter, halvings == 0 ? new Plane(1, 1) : filter.newPlane()));
      for (int n = halves.size() + 1; n <= halvings; n++) {
        halves.add(new Plane(shape.width() >> n, shape.height() >> n));
      }
    }
  }

  List<Estimate> newEstimates() {
    return scales.stream().map(scale -> scale.filter().newEstimate()).toList();
  }

  /** The largest scale after the last hard threshold, if a Wiener pass follows that. */
  Optional<Plane> pilot() {
    return scales.get(0).filter().pilot();
  }

  /** A noisy plane at every scale, valid until the next call of this or of {@link #apply}. */
  List<Estimate> estimatesOf(Plane noisy) {
    reduce(noisy, 0, halves.size());
    List<Estimate> estimates = new ArrayList<>();
    for (Scale scale : scales) {
      estimates.add(
          scale.filter().estimateOf(scale.halvings() == 0 ? noisy : halved(scale.halvings())));
    }
    return estimates;
  }

  /**
   * Blends a plane with its neighbour in time, if it has one.
   *
   * @param blend gets the result, and is neither of the two
   * @param clean gets the denoised plane, if that is wanted
   */
  void apply(
      List<Estimate> trusted,
      @Nullable List<Estimate> neighbour,
      MotionField motion,
      PlaneNoise noise,
      List<Estimate> blend,
      @Nullable Plane clean) {
    for (int n = scales.size() - 1; n >= 0; n--) {
      Scale scale = scales.get(n);
      Plane target = n == 0 || clean == null ? clean : scale.clean();
      Estimate other = neighbour == null ? null : neighbour.get(n);
      scale.filter().apply(trusted.get(n), other, motion, noise, blend.get(n), target);
      if (target != null && n + 1 < scales.size()) {
        takeLowFrequencies(scales.get(n + 1), target, scale.halvings());
      }
    }
  }

  /** The hard threshold alone, of the last blend's largest scale. */
  void threshold(Estimate blend, Plane target) {
    scales.get(0).filter().threshold(blend, target);
  }

  private void takeLowFrequencies(Scale smaller, Plane target, int halvings) {
    reduce(target, halvings, smaller.halvings());
    scaling.mix(smaller.clean(), COARSE_WEIGHT, halved(smaller.halvings()), -COARSE_WEIGHT);
    for (int n = smaller.halvings() - 1; n > halvings; n--) {
      Arrays.fill(halved(n).data(), 0);
      scaling.addEnlarged(halved(n + 1), halved(n));
    }
    scaling.addEnlarged(halved(halvings + 1), target);
  }

  /** Goes on halving a plane that was halved {@code from} times, up to {@code to} times. */
  private void reduce(Plane plane, int from, int to) {
    for (int n = from + 1; n <= to; n++) {
      scaling.halve(n == from + 1 ? plane : halved(n - 1), halved(n));
    }
  }

  private Plane halved(int times) {
    return halves.get(times - 1);
  }
}
