package dev.quell.method.partition;

import dev.quell.image.Grid;
import dev.quell.image.Raster;
import java.util.Arrays;

/** Step 3: the samples of small regions take the median of their neighbours. */
final class Outliers {
  /** Noise puts no sample further than this many deviations from its own region. */
  private static final float REACH = 5.5f;

  /**
   * A sample between darker and brighter ones may be an anti-aliased edge. It moves less and less
   * from this many deviations, and not at all from twice as many.
   */
  private static final float EDGE_REACH = 1.4f;

  private Outliers() {}

  /** Whole numbers in the order of the floats, since their min and max are much quicker. */
  private static int ordered(float value) {
    return flipNegative(Float.floatToRawIntBits(value));
  }

  private static float valueOf(int ordered) {
    return Float.intBitsToFloat(flipNegative(ordered));
  }

  private static int flipNegative(int bits) {
    return bits ^ ((bits >> 31) >>> 1);
  }

  /**
   * Puts the five least of eight values first, in order, by Batcher's network, which has no branch.
   */
  private static void sortLeastFive(int[] values) {
    sortFour(values, 0);
    sortFour(values, 4);
    int low0 = Math.min(values[0], values[4]);
    int high0 = Math.max(values[0], values[4]);
    int low1 = Math.min(values[1], values[5]);
    int high1 = Math.max(values[1], values[5]);
    int low2 = Math.min(values[2], values[6]);
    int low3 = Math.min(values[3], values[7]);
    int third = Math.min(low2, high0);
    int fourth = Math.min(low3, high1);
    int fifth = Math.max(low2, high0);
    values[0] = low0;
    values[1] = Math.min(low1, third);
    values[2] = Math.max(low1, third);
    values[3] = Math.min(fourth, fifth);
    values[4] = Math.max(fourth, fifth);
  }

  private static void sortFour(int[] values, int at) {
    int lowA = Math.min(values[at], values[at + 1]);
    int highA = Math.max(values[at], values[at + 1]);
    int lowB = Math.min(values[at + 2], values[at + 3]);
    int highB = Math.max(values[at + 2], values[at + 3]);
    int greaterLow = Math.max(lowA, lowB);
    int lesserHigh = Math.min(highA, highB);
    values[at] = Math.min(lowA, lowB);
    values[at + 1] = Math.min(greaterLow, lesserHigh);
    values[at + 2] = Math.max(greaterLow, lesserHigh);
    values[at + 3] = Math.max(highA, highB);
  }

  /** The samples of one band. */
  static final class Batch {
    private final Grid grid;
    private final int[] offsets;
    private final int[] near = new int[8];
    private int[] places = new int[64];
    private int count;

    Batch(Grid grid) {
      this.grid = grid;
      int stride = grid.stride();
      offsets =
          new int[] {-stride - 1, -stride, -stride + 1, -1, 1, stride - 1, stride, stride + 1};
    }

    void add(int x, int y) {
      if (count == places.length) {
        places = Arrays.copyOf(places, 2 * count);
      }
      places[count++] = x;
      places[count++] = y;
    }

    /** Writes the medians to a plane, and empties the batch. */
    void replace(float[] values, float[] spread, Threshold noise, Raster plane) {
      for (int n = 0; n < count; n += 2) {
        int at = grid.index(places[n], places[n + 1]);
        plane.set(places[n], places[n + 1], median(values, at, noise.at(spread[at])));
      }
      count = 0;
    }

    private float median(float[] values, int at, float deviation) {
      float own = values[at];
      int found = 0;
      int n = 0;
      boolean darker = false;
      boolean brighter = false;
      for (int offset : offsets) {
        float value = values[at + offset];
        darker |= value < own - deviation;
        brighter |= value > own + deviation;
        boolean counts = Math.abs(value - own) < REACH * deviation;
        near[n++] = counts ? ordered(value) : Integer.MAX_VALUE;
        found += counts ? 1 : 0;
      }
      if (found < 3) {
        return own;
      }
      sortLeastFive(near);
      float median = (valueOf(near[(found - 1) / 2]) + valueOf(near[found / 2])) / 2;
      float doubt = darker && brighter ? Math.abs(median - own) / (EDGE_REACH * deviation) - 1 : 0;
      return median + Math.max(0, Math.min(1, doubt)) * (own - median);
    }
  }
}
