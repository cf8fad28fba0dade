package dev.quell.noise;

import dev.quell.image.Plane;
import dev.quell.image.Raster;
import dev.quell.image.Scaling;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;

/** A plane, and its copies at a half, a quarter and so on of its size. */
final class Reductions {
  private final Scaling scaling = new Scaling(Workers.serial());
  private final List<Plane> halves = new ArrayList<>();
  private final Plane twoRows;
  private final Plane oneRow;
  private Raster whole;

  /** For planes of a shape, halved up to {@code times} times. */
  Reductions(Raster shape, int times) {
    whole = shape;
    for (int n = 1; n <= times && Math.min(shape.width(), shape.height()) >> n > 0; n++) {
      halves.add(new Plane(shape.width() >> n, shape.height() >> n));
    }
    twoRows = new Plane(shape.width(), 2);
    oneRow = new Plane(shape.width() / 2, 1);
  }

  void build(Raster plane) {
    whole = plane;
    for (int y = 0; !halves.isEmpty() && y < halves.get(0).height(); y++) {
      plane.read(0, 2 * y, twoRows.data(), 0, plane.width());
      plane.read(0, 2 * y + 1, twoRows.data(), plane.width(), plane.width());
      scaling.halve(twoRows, oneRow);
      halves.get(0).write(0, y, oneRow.data(), 0, oneRow.width());
    }
    for (int n = 1; n < halves.size(); n++) {
      scaling.halve(halves.get(n - 1), halves.get(n));
    }
  }

  /** The plane halved {@code scale} times, or as often as it could be. */
  Raster at(int scale) {
    int times = Math.min(scale, halves.size());
    return times == 0 ? whole : halves.get(times - 1);
  }
}
