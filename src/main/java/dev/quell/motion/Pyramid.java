package dev.quell.motion;

import dev.quell.image.Plane;
import dev.quell.image.Scaling;

/** A plane, and copies of it at half the size of the one before. */
final class Pyramid {
  private final Plane[] levels;

  Pyramid(int width, int height, int count) {
    levels = new Plane[count];
    levels[0] = new Plane(1, 1);
    for (int level = 1; level < count; level++) {
      levels[level] = new Plane(width >> level, height >> level);
    }
  }

  Plane level(int level) {
    return levels[level];
  }

  void build(Plane base, Scaling scaling) {
    levels[0] = base;
    for (int level = 1; level < levels.length; level++) {
      scaling.halve(levels[level - 1], levels[level]);
    }
  }
}
