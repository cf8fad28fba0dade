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
  public static final float MEAN_GAIN = (float) (Basis.sum(0) * Basis.sum(0)) / unit(0);

  private static final float[] WHITE = new float[SIZE];

  static {
    for (int frequency = 0; frequency < SIZE; frequency++) {
      for (int n = 0; n < SIZE; n++) {
        WHITE[frequency] +=
            (float)
                Math.pow(
                    Basis.windowed(frequency, n) - Basis.leak(frequency) * Basis.windowed(0, n), 2);
      }
    }
  }

  private Dct() {}

  /** A coefficient's variance under white noise of variance 1. */
  public static float whiteVariance(int coefficient) {
    return WHITE[coefficient / SIZE]
        * WHITE[coefficient % SIZE]
        / (unit(coefficient) * unit(coefficient));
  }

  /**
   * What a coefficient, as it is computed, must be multiplied by to give that of the definition.
   */
  public static float unit(int coefficient) {
    return (float) (Butterflies.unit(coefficient / SIZE) * Butterflies.unit(coefficient % SIZE));
  }

  /** The sum of a coefficient's two frequencies, from 0 to 14. */
  public static int order(int coefficient) {
    return coefficient / SIZE + coefficient % SIZE;
  }
}
