package dev.quell.transform.dct;

/**
 * The windowed basis. Coefficient {@code 8 * vertical + horizontal} is numbered by frequency.
 *
 * <p>The window leaks a line's mean into its even frequencies. Analysis takes that share out and
 * synthesis puts it back, so a flat patch has one coefficient, and a straight edge one row of them.
 */
public final class Dct {
  public static final int SIZE = 8;
  public static final int STEP = 4;
  public static final int COEFFICIENTS = SIZE * SIZE;

  /** The first coefficient of a patch of ones. */
  public static final float MEAN_GAIN = (float) (sum(0) * sum(0));

  private static final float[] WHITE = new float[SIZE];

  static {
    for (int frequency = 0; frequency < SIZE; frequency++) {
      for (int n = 0; n < SIZE; n++) {
        WHITE[frequency] +=
            (float) Math.pow(windowed(frequency, n) - leak(frequency) * windowed(0, n), 2);
      }
    }
  }

  private Dct() {}

  /** A coefficient's variance under white noise of variance 1. */
  public static float whiteVariance(int coefficient) {
    return WHITE[coefficient / SIZE] * WHITE[coefficient % SIZE];
  }

  /** The sum of a coefficient's two frequencies, from 0 to 14. */
  public static int order(int coefficient) {
    return coefficient / SIZE + coefficient % SIZE;
  }

  static double window(int n) {
    return Math.sin(Math.PI * (n + 0.5) / SIZE);
  }

  /** What a constant line puts into a higher frequency, for each unit in frequency 0. */
  static double leak(int frequency) {
    return frequency == 0 ? 0 : sum(frequency) / sum(0);
  }

  private static double windowed(int frequency, int n) {
    double norm = frequency == 0 ? Math.sqrt(1.0 / SIZE) : 0.5;
    return norm * Math.cos(Math.PI * frequency * (n + 0.5) / SIZE) * window(n);
  }

  private static double sum(int frequency) {
    double sum = 0;
    for (int n = 0; n < SIZE; n++) {
      sum += windowed(frequency, n);
    }
    return sum;
  }
}
