package dev.quell.method.temporal;

import dev.quell.image.FrameFormat;
import dev.quell.image.Plane;
import dev.quell.method.temporal.state.Estimate;
import dev.quell.method.temporal.state.PictureEstimate;
import dev.quell.support.Workers;
import java.util.List;

/** A {@link PictureEstimate} that waits in a window of frames. */
final class StoredEstimate {
  private final StoredPlanes planes;
  private final StoredPlanes variances;

  StoredEstimate(PictureEstimate shape, int bits, Workers workers) {
    planes = new StoredPlanes(planesOf(shape), bits, workers);
    variances = new StoredPlanes(variancesOf(shape), FrameFormat.FLOAT_BITS, workers);
  }

  void save(PictureEstimate estimate) {
    planes.save(planesOf(estimate));
    variances.save(variancesOf(estimate));
  }

  /** Fills an estimate, and returns it. */
  PictureEstimate load(PictureEstimate estimate) {
    planes.load(planesOf(estimate));
    variances.load(variancesOf(estimate));
    return estimate;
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
