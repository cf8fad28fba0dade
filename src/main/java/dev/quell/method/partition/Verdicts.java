package dev.quell.method.partition;

/** What becomes of each entry of a table of regions: its number, its level, and if it is small. */
final class Verdicts {
  /** The part of the noise variance that the iteration may leave in a flat region. */
  private static final double FLAT = 0.15;

  private int[] labels = new int[0];
  private float[] levels = new float[0];
  private boolean[] small = new boolean[0];
  private int count;

  /** Numbers the regions. With {@code act}, it also sets their levels and marks the small ones. */
  void judge(Regions regions, int minRegion, boolean act) {
    if (labels.length < regions.count()) {
      labels = new int[regions.count() * 3 / 2];
      levels = new float[labels.length];
      small = new boolean[labels.length];
    }
    count = 0;
    for (int entry = 0; entry < regions.count(); entry++) {
      int parent = regions.parent(entry);
      if (parent == entry) {
        labels[entry] = count++;
        small[entry] = act && regions.size(entry) < minRegion;
        levels[entry] =
            act && !small[entry] && regions.isFlat(entry, FLAT) ? regions.level(entry) : Float.NaN;
      } else {
        labels[entry] = labels[parent];
        small[entry] = small[parent];
        levels[entry] = levels[parent];
      }
    }
  }

  /** The number of regions. */
  int count() {
    return count;
  }

  /** The region's number, from 0. */
  int label(int entry) {
    return labels[entry];
  }

  /** The value for all of the region, or NaN if its samples keep their own. */
  float level(int entry) {
    return levels[entry];
  }

  boolean isSmall(int entry) {
    return small[entry];
  }
}
