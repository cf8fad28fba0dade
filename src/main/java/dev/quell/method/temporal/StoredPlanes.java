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

  private interface Copy {
    void run(Samples samples, float[] data, int from, int count);
  }

  /** For planes like these. Whole numbers hold only the 0-255 scale. */
  StoredPlanes(List<Plane> shape, int bits, Workers workers) {
    stored = shape.stream().map(plane -> Samples.allocate(plane.data().length, bits)).toList();
    this.workers = workers;
  }

  void save(List<Plane> planes) {
    forParts(planes, (samples, data, from, count) -> samples.write(from, data, from, count));
  }

  void load(List<Plane> planes) {
    forParts(planes, (samples, data, from, count) -> samples.read(from, data, from, count));
  }

  /** Planes run side by side, since most are too small to share out. */
  private void forParts(List<Plane> planes, Copy copy) {
    workers.forEach(
        planes.size(),
        (p, unused) -> {
          float[] data = planes.get(p).data();
          workers.forBands(
              data.length,
              BAND_SAMPLES,
              (from, to, worker) -> copy.run(stored.get(p), data, from, to - from));
        });
  }
}
