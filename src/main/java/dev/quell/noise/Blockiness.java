package dev.quell.noise;

import dev.quell.image.Plane;

/**
 * Tells whether a codec that was short of bits has had a picture. Its blocks are smoother within
 * than across their borders, which lie at multiples of four samples in all common codecs.
 */
final class Blockiness {
  /** Without a codec the ratio is within a few hundredths of 1. */
  private static final double SMOOTHER = 0.96;

  /** A step counts up to this, so that a few edges of the picture do not decide. */
  private static final float LARGEST_STEP = 8;

  private static final int BLOCK = 4;

  private Blockiness() {}

  /** The plane must start on the codec's grid. */
  static boolean shows(Plane plane) {
    float[] data = plane.data();
    int width = plane.width();
    double within = 0;
    double across = 0;
    for (int y = 0; y + 2 * BLOCK <= plane.height(); y += BLOCK) {
      for (int x = 0; x + 2 * BLOCK <= width; x += BLOCK) {
        for (int n = 0; n < BLOCK; n++) {
          int row = (y + n) * width + x;
          int column = y * width + x + n;
          within += step(data, row, 1) + step(data, column, width);
          across += step(data, row + 2, 1) + step(data, column + 2 * width, width);
        }
      }
    }
    return within < SMOOTHER * across;
  }

  /** The third difference of four samples, which a smooth slope or bend leaves at 0. */
  private static float step(float[] data, int at, int stride) {
    float third =
        data[at] - data[at + 3 * stride] + 3 * (data[at + 2 * stride] - data[at + stride]);
    return Math.min(LARGEST_STEP, Math.abs(third));
  }
}
