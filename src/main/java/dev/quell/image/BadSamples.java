package dev.quell.image;

/** Keeps a NaN or an infinity in a float frame from spreading through a filter. */
final class BadSamples {
  /** Past this, the squares that methods sum would overflow. */
  private static final float LARGEST = 1e12f;

  private BadSamples() {}

  /** Replaces each unusable sample with the mean of its usable neighbours, or with black. */
  static void repair(Plane plane) {
    for (int y = 0; y < plane.height(); y++) {
      for (int x = 0; x < plane.width(); x++) {
        if (!usable(plane.get(x, y))) {
          plane.set(x, y, neighbourMean(plane, x, y));
        }
      }
    }
  }

  private static boolean usable(float sample) {
    return Math.abs(sample) <= LARGEST;
  }

  private static float neighbourMean(Plane plane, int x, int y) {
    float sum = 0;
    int count = 0;
    for (int row = Math.max(0, y - 1); row <= Math.min(plane.height() - 1, y + 1); row++) {
      for (int column = Math.max(0, x - 1);
          column <= Math.min(plane.width() - 1, x + 1);
          column++) {
        if (usable(plane.get(column, row))) {
          sum += plane.get(column, row);
          count++;
        }
      }
    }
    return count == 0 ? 0 : sum / count;
  }
}
