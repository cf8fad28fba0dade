package dev.quell.method.temporal;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.Raster;
import dev.quell.method.temporal.state.PictureEstimate;
import dev.quell.motion.MotionField;
import dev.quell.noise.NoiseProfile;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the filter on every plane of a picture. */
final class PictureFilter {
  private final Workers workers;
  private final List<PlaneFilter> planes = new ArrayList<>();

  PictureFilter(List<? extends Raster> shape, TemporalConfig config, SharedScratch scratch) {
    workers = scratch.workers();
    for (Raster plane : shape) {
      boolean luma = planes.isEmpty();
      planes.add(new PlaneFilter(plane, config.scalesOf(luma), luma, config, scratch));
    }
  }

  PictureEstimate newEstimate() {
    return new PictureEstimate(planes.stream().map(PlaneFilter::newEstimates).toList());
  }

  /** Luma after the last picture's hard threshold, if a Wiener pass follows that. */
  Optional<Plane> lumaPilot() {
    return planes.get(0).pilot();
  }

  /** A noisy picture at every scale, valid until the next call of this or of {@link #apply}. */
  PictureEstimate estimateOf(Picture picture) {
    return new PictureEstimate(
        IntStream.range(0, planes.size())
            .mapToObj(p -> planes.get(p).estimatesOf(picture.plane(p)))
            .toList());
  }

  /**
   * Blends a picture with its neighbour in time, if it has one.
   *
   * @param blend gets the result, and is neither of the two
   * @param clean gets the denoised picture, if that is wanted
   */
  void apply(
      PictureEstimate trusted,
      @Nullable PictureEstimate neighbour,
      MotionField motion,
      NoiseProfile noise,
      PictureEstimate blend,
      @Nullable Picture clean) {
    // Planes run side by side, so that no worker waits at the end of another plane's every pass.
    workers.forEach(
        planes.size(),
        (p, worker) ->
            planes
                .get(p)
                .apply(
                    trusted.planes().get(p),
                    neighbour == null ? null : neighbour.planes().get(p),
                    motion,
                    noise.plane(p),
                    blend.planes().get(p),
                    clean == null ? null : clean.plane(p)));
  }

  /** Cleans the luma of the last blend roughly, which is enough for finding motion. */
  void thresholdLuma(PictureEstimate blend, Plane target) {
    planes.get(0).threshold(blend.at(0, 0), target);
  }
}
