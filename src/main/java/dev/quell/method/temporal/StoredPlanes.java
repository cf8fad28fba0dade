package dev.quell.method.temporal;

import dev.quell.image.Plane;
import dev.quell.image.Samples;
import dev.quell.support.Workers;
import java.util.List;

/** Planes that wait in a window of frames, perhaps in fewer bits than a float's. */
final class StoredPlanes {
  private static final int BAND_SAMPLES = 1 << 17;

  private final List<Samples> stored;
  private final Workers workers;

  /** For planes like these. Whole numbers hold only the 0-255 scale. */
  StoredPlanes(List<Plane> shape, int bits, Workers workers) {
    stored = shape.stream().map(plane -> Samples.allocate(plane.data().length, bits)).toList();
    this.workers = workers;
  }

  void save(List<Plane> planes) {
    for (int p = 0; p < planes.size(); p++) {
      Samples target = stored.get(p);
      float[] source = planes.get(p).data();
      workers.forBands(
          source.length,
          BAND_SAMPLES,
          (from, to, worker) -> target.write(from, source, from, to - from));
    }
  }

  void load(List<Plane> planes) {
    for (int p = 0; p < planes.size(); p++) {
      Samples source = stored.get(p);
      float[] target = planes.get(p).data();
      workers.forBands(
          target.length,
          BAND_SAMPLES,
          (from, to, worker) -> source.read(from, target, from, to - from));
    }
  }
}
