package dev.quell.repair;

/** Statistics that a minority of wild values does not sway. */
final class Robust {
  /** Turns the median magnitude of Gaussian values into their standard deviation. */
  private static final float MAD_TO_SIGMA = 1.4826f;

  private Robust() {}

  /** The median of the first few values, which it reorders; 0 if there are none. */
  static float median(float[] values, int count) {
    if (count == 0) {
      return 0;
    }
    float upper = select(values, count, count / 2);
    return count % 2 == 1 ? upper : (upper + select(values, count / 2, count / 2 - 1)) / 2;
  }

  /** The standard deviation about zero of the first few values, which it overwrites. */
  static float sigma(float[] values, int count) {
    for (int n = 0; n < count; n++) {
      values[n] = Math.abs(values[n]);
    }
    return MAD_TO_SIGMA * median(values, count);
  }

  static float clamp(float value, float limit) {
    return value > limit ? limit : value < -limit ? -limit : value;
  }

  /** Hoare's selection, which leaves the smaller values before the rank. */
  private static float select(float[] values, int count, int rank) {
    int low = 0;
    int high = count - 1;
    while (low < high) {
      float pivot = values[rank];
      int left = low;
      int right = high;
      while (left <= right) {
        while (values[left] < pivot) {
          left++;
        }
        while (pivot < values[right]) {
          right--;
        }
        if (left <= right) {
          float swapped = values[left];
          values[left++] = values[right];
          values[right--] = swapped;
        }
      }
      low = right < rank ? left : low;
      high = rank < left ? right : high;
    }
    return values[rank];
  }
}
