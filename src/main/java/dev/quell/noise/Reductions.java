package dev.quell.noise;

import dev.quell.image.Plane;
import dev.quell.image.Raster;
import dev.quell.image.Scaling;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A plane, and its copies at a half, a quarter and so on of its size. */
final class Reductions {
  private static final int LEAST_BAND_ROWS = 32;

  private final Workers workers;
  private final List<Plane> halves = new ArrayList<>();
  private final List<Scratch> scratch;
  private Raster whole;

  private record Scratch(Plane twoRows, Plane oneRow) {}

  /** For planes of a shape, halved up to {@code times} times. */
  Reductions(Raster shape, int times, Workers workers) {
    this.workers = workers;
    whole = shape;
    for (int n = 1; n <= times && Math.min(shape.width(), shape.height()) >> n > 0; n++) {
      halves.add(new Plane(shape.width() >> n, shape.height() >> n));
    }
    scratch =
        Stream.generate(
                () -> new Scratch(new Plane(shape.width(), 2), new Plane(shape.width() / 2, 1)))
            .limit(workers.threads())
            .toList();
  }

  void build(Raster plane) {
    whole = plane;
    if (!halves.isEmpty()) {
      // A band gives whole rows of every copy.
      int rows = Math.max(LEAST_BAND_ROWS, 1 << halves.size());
      workers.forBands(
          plane.height(), rows, (from, to, worker) -> buildBand(from, to, scratch.get(worker)));
    }
  }

  private void buildBand(int from, int to, Scratch rows) {
    int width = whole.width();
    for (int y = from / 2; y < to / 2; y++) {
      whole.read(0, 2 * y, rows.twoRows().data(), 0, width);
      whole.read(0, 2 * y + 1, rows.twoRows().data(), width, width);
      Scaling.halveRows(rows.twoRows(), rows.oneRow(), 0, 1);
      halves.get(0).write(0, y, rows.oneRow().data(), 0, width / 2);
    }
    for (int n = 1; n < halves.size(); n++) {
      Scaling.halveRows(halves.get(n - 1), halves.get(n), from >> (n + 1), to >> (n + 1));
    }
  }

  /** The plane halved {@code scale} times, or as often as it could be. */
  Raster at(int scale) {
    int times = Math.min(scale, halves.size());
    return times == 0 ? whole : halves.get(times - 1);
  }
}
