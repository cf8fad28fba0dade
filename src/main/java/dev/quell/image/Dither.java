package dev.quell.image;

import dev.quell.support.Simd;

/**
 * Bayer's 4x4 ordered dither. It is the same in every frame, so it does not shimmer, and it stays
 * under half a step, so a whole value is never changed.
 */
public final class Dither {
  /** It repeats after this many samples, across and down. */
  public static final int PERIOD = 4;

  static final float[] NONE = new float[Simd.MAX_LANES];

  private static final int[] BAYER = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
  private static final float SPAN = 0.8f;
  private static final float[][] ROWS = new float[PERIOD][Simd.MAX_LANES];

  static {
    for (int row = 0; row < ROWS.length; row++) {
      for (int x = 0; x < Simd.MAX_LANES; x++) {
        ROWS[row][x] = at(x, row);
      }
    }
  }

  private Dither() {}

  /** What is added to a sample before it is rounded. */
  public static float at(int x, int y) {
    return (BAYER[y % PERIOD * PERIOD + x % PERIOD] - 7.5f) / BAYER.length * SPAN;
  }

  static float[] forRow(int row) {
    return ROWS[row % ROWS.length];
  }
}
