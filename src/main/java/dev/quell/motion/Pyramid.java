package dev.quell.motion;

import dev.quell.image.Plane;
import dev.quell.image.Scaling;

/** A plane, and copies of it at half the size of the one before. */
final class Pyramid {
  private static final int LEAST_BAND_ROWS = 32;

  private final Plane[] levels;

  /** So many rows of the base give whole rows of every level. */
  private final int bandRows;

  private final int bands;

  Pyramid(int width, int height, int count) {
    bandRows = Math.max(LEAST_BAND_ROWS, 1 << (count - 1));
    bands = (height + bandRows - 1) / bandRows;
    levels = new Plane[count];
    levels[0] = new Plane(1, 1);
    for (int level = 1; level < count; level++) {
      levels[level] = new Plane(width >> level, height >> level);
    }
  }

  Plane level(int level) {
    return levels[level];
  }

  void setBase(Plane base) {
    levels[0] = base;
  }

  int bands() {
    return bands;
  }

  /** Makes one band of every level, each while the one before is still in the cache. */
  void build(int band) {
    for (int level = 1; level < levels.length; level++) {
      int rows = bandRows >> level;
      int end = Math.min(levels[level].height(), (band + 1) * rows);
      Scaling.halveRows(levels[level - 1], levels[level], band * rows, end);
    }
  }
}
