package dev.quell.noise;

import java.util.Arrays;

/** Order statistics. */
public final class Ranks {
  private Ranks() {}

  /** The value of a rank among the first {@code count}, found a byte at a time. Reorders them. */
  public static int select(int[] values, int count, int rank) {
    int[] histogram = new int[256];
    int left = count;
    int wanted = rank;
    for (int shift = 24; shift >= 0 && left > 1; shift -= 8) {
      Arrays.fill(histogram, 0);
      for (int n = 0; n < left; n++) {
        histogram[values[n] >>> shift & 0xFF]++;
      }
      int digit = 0;
      for (; wanted >= histogram[digit]; digit++) {
        wanted -= histogram[digit];
      }
      int kept = 0;
      for (int n = 0; n < left; n++) {
        values[kept] = values[n];
        kept += (values[n] >>> shift & 0xFF) == digit ? 1 : 0;
      }
      left = kept;
    }
    return values[0];
  }

  /**
   * The median of the first few, which it sorts. The library's sort takes far longer to compile.
   */
  static float median(float[] values, int count) {
    for (int sorted = 1; sorted < count; sorted++) {
      float value = values[sorted];
      int at = sorted;
      for (; at > 0 && values[at - 1] > value; at--) {
        values[at] = values[at - 1];
      }
      values[at] = value;
    }
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
  }
}
