package dev.quell.method.temporal;

import dev.quell.image.Plane;
import dev.quell.image.Scaling;
import dev.quell.method.temporal.state.Estimate;
import dev.quell.method.temporal.state.PictureEstimate;
import dev.quell.support.Workers;
import java.util.List;

/** A {@link PictureEstimate} that waits in a window of frames. */
final class StoredEstimate {
  /**
   * Brings relative variances, which are under 2, to the scale of samples. A power of two is undone
   * exactly.
   */
  private static final float STRETCH = 128;

  private final Scaling scaling;
  private final StoredPlanes planes;
  private final StoredPlanes variances;

  StoredEstimate(PictureEstimate shape, int bits, Workers workers) {
    planes = new StoredPlanes(planesOf(shape), bits, workers);
    variances = new StoredPlanes(variancesOf(shape), bits, workers);
    scaling = new Scaling(workers);
  }

  void save(PictureEstimate estimate) {
    planes.save(planesOf(estimate));
    scaleVariances(estimate, STRETCH);
    variances.save(variancesOf(estimate));
    scaleVariances(estimate, 1 / STRETCH);
  }

  /** Fills an estimate, and returns it. */
  PictureEstimate load(PictureEstimate estimate) {
    planes.load(planesOf(estimate));
    variances.load(variancesOf(estimate));
    scaleVariances(estimate, 1 / STRETCH);
    return estimate;
  }

  private void scaleVariances(PictureEstimate estimate, float factor) {
    variancesOf(estimate).forEach(map -> scaling.mix(map, 0, map, factor));
  }

  private static List<Plane> planesOf(PictureEstimate estimate) {
    return estimate.planes().stream().flatMap(List::stream).map(Estimate::plane).toList();
  }

  private static List<Plane> variancesOf(PictureEstimate estimate) {
    return estimate.planes().stream()
        .flatMap(List::stream)
        .map(scale -> scale.relativeVariance().data)
        .map(data -> new Plane(data.length, 1, data))
        .toList();
  }
}
