package dev.quell.demo;

import java.util.Random;

/** Seeded gradient noise, summed over octaves. */
final class Fractal {
  private static final int SIDE = 128;

  private final double[] slopesX = new double[SIDE * SIDE];
  private final double[] slopesY = new double[SIDE * SIDE];

  Fractal(long seed) {
    Random random = new Random(seed);
    for (int i = 0; i < slopesX.length; i++) {
      double angle = 2 * Math.PI * random.nextDouble();
      slopesX[i] = StrictMath.cos(angle);
      slopesY[i] = StrictMath.sin(angle);
    }
  }

  /** Rolling values around 0, mostly within 0.5. */
  double rolling(double x, double y, int octaves) {
    return octaves == 0
        ? 0
        : noise(x, y) + 0.55 * rolling(1.6 * x - 1.2 * y + 7, 1.2 * x + 1.6 * y, octaves - 1);
  }

  /** Values from 0 to about 1.5 with sharp crests, rougher where they are high. */
  double ridged(double x, double y, int octaves) {
    double crest = 1 - 1.5 * Math.abs(noise(x, y));
    return octaves == 0
        ? 0
        : crest * crest
            + (0.3 + 0.22 * crest) * ridged(1.6 * x - 1.2 * y + 7, 1.2 * x + 1.6 * y, octaves - 1);
  }

  private double noise(double x, double y) {
    int left = (int) Math.floor(x);
    int top = (int) Math.floor(y);
    double u = x - left;
    double v = y - top;
    double across = ease(u);
    double upper =
        corner(left, top, u, v) * (1 - across) + corner(left + 1, top, u - 1, v) * across;
    double lower =
        corner(left, top + 1, u, v - 1) * (1 - across)
            + corner(left + 1, top + 1, u - 1, v - 1) * across;
    return upper + ease(v) * (lower - upper);
  }

  private double corner(int x, int y, double u, double v) {
    int at = Math.floorMod(y, SIDE) * SIDE + Math.floorMod(x, SIDE);
    return slopesX[at] * u + slopesY[at] * v;
  }

  /** Rises smoothly from 0 to 1 as its argument does, and is flat outside. */
  static double ease(double t) {
    double s = Math.max(0, Math.min(1, t));
    return s * s * (3 - 2 * s);
  }
}
