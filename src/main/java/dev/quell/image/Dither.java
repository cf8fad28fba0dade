package dev.quell.image;

import dev.quell.support.Simd;

/**
 * Bayer's 4x4 ordered dither. It is the same in every frame, so it does not shimmer, and it stays
 * under half a step, so a whole value is never changed.
 */
final class Dither {
  static final float[] NONE = new float[Simd.MAX_LANES];

  private static final int[] BAYER = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
  private static final float SPAN = 0.8f;
  private static final float[][] ROWS = new float[4][Simd.MAX_LANES];

  static {
    for (int row = 0; row < ROWS.length; row++) {
      for (int x = 0; x < Simd.MAX_LANES; x++) {
        ROWS[row][x] = (BAYER[4 * row + x % 4] - 7.5f) / BAYER.length * SPAN;
      }
    }
  }

  private Dither() {}

  static float[] forRow(int row) {
    return ROWS[row % ROWS.length];
  }
}
