package dev.quell.method.temporal;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.method.temporal.state.Estimate;
import dev.quell.method.temporal.state.PictureEstimate;
import dev.quell.motion.MotionField;
import dev.quell.noise.NoiseProfile;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs the filter on every plane at several scales. An 8x8 patch cannot tell a wide blotch of noise
 * from the picture, so each scale takes its lowest frequencies from the next smaller one.
 */
final class PictureFilter {
  private static final int SMALLEST_SIDE = 16;

  /** The two scales err differently, so a mixture of their low frequencies beats either. */
  private static final float COARSE_WEIGHT = 0.75f;

  private final SharedScratch scratch;
  private final List<List<Scale>> planes = new ArrayList<>();

  /** A scale's filter and buffers. The largest uses the caller's planes instead. */
  private record Scale(ScaleFilter filter, Plane noisy, Plane clean) {}

  PictureFilter(Picture shape, TemporalConfig config, SharedScratch scratch) {
    this.scratch = scratch;
    for (Plane plane : shape.planes()) {
      List<Scale> scales = new ArrayList<>();
      for (int scale = 0;
          scale == 0
              || (scale < config.scales()
                  && Math.min(plane.width(), plane.height()) >> scale >= SMALLEST_SIDE);
          scale++) {
        ScaleFilter filter = new ScaleFilter(plane, scale, planes.isEmpty(), config, scratch);
        scales.add(
            scale == 0
                ? new Scale(filter, new Plane(1, 1), new Plane(1, 1))
                : new Scale(filter, filter.newPlane(), filter.newPlane()));
      }
      planes.add(scales);
    }
  }

  PictureEstimate newEstimate() {
    return new PictureEstimate(
        planes.stream()
            .map(scales -> scales.stream().map(scale -> scale.filter().newEstimate()).toList())
            .toList());
  }

  /** Luma after the last picture's hard threshold, if a Wiener pass follows that. */
  Optional<Plane> lumaPilot() {
    return planes.get(0).get(0).filter().pilot();
  }

  /** A noisy picture at every scale, valid until the next call of this or of {@link #apply}. */
  PictureEstimate estimateOf(Picture picture) {
    List<List<Estimate>> estimates = new ArrayList<>();
    for (int p = 0; p < planes.size(); p++) {
      List<Estimate> scales = new ArrayList<>();
      Plane plane = picture.plane(p);
      for (Scale scale : planes.get(p)) {
        if (!scales.isEmpty()) {
          scratch.scaling().halve(plane, scale.noisy());
          plane = scale.noisy();
        }
        scales.add(scale.filter().estimateOf(plane));
      }
      estimates.add(scales);
    }
    return new PictureEstimate(estimates);
  }

  /**
   * Blends a picture with its neighbour in time, if it has one.
   *
   * @param blend gets the result; it may be the neighbour
   * @param clean gets the denoised planes; it may have fewer, or none, to save the work
   */
  void apply(
      PictureEstimate trusted,
      @Nullable PictureEstimate neighbour,
      MotionField motion,
      NoiseProfile noise,
      PictureEstimate blend,
      List<Plane> clean) {
    // Planes run side by side, so that no worker waits at the end of another plane's every pass.
    Workers.Task plane =
        (p, worker) -> {
          List<Scale> scales = planes.get(p);
          for (int n = scales.size() - 1; n >= 0; n--) {
            Plane target = p >= clean.size() ? null : n == 0 ? clean.get(p) : scales.get(n).clean();
            Estimate other = neighbour == null ? null : neighbour.at(p, n);
            ScaleFilter filter = scales.get(n).filter();
            filter.apply(trusted.at(p, n), other, motion, noise.plane(p), blend.at(p, n), target);
            if (target != null && n + 1 < scales.size()) {
              takeLowFrequencies(scales.get(n + 1), target);
            }
          }
        };
    scratch.workers().forEach(planes.size(), plane);
  }

  private void takeLowFrequencies(Scale smaller, Plane target) {
    Plane correction = smaller.noisy();
    scratch.scaling().halve(target, correction);
    scratch.scaling().mix(smaller.clean(), COARSE_WEIGHT, correction, -COARSE_WEIGHT);
    scratch.scaling().addEnlarged(correction, target);
  }
}
