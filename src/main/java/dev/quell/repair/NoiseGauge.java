package dev.quell.repair;

/**
 * A rough level of a plane's noise, from a few hundred places. The denoiser's estimate cannot
 * serve: it comes after the repairs, and would count the bands themselves.
 */
final class NoiseGauge {
  private static final int SIDE = 24;

  /** Footage with less noise than this is clean, and whatever it shows is meant. */
  private static final float CLEAN = 1.2f;

  private final float[] earlier = new float[SIDE * SIDE];
  private boolean started;
  private float sigma;
  private float change = Float.NaN;

  /** Takes a mixed difference at each place, in which offsets of rows and columns cancel. */
  void measure(FieldPlane plane) {
    float[] square = new float[9];
    float[] details = new float[earlier.length];
    float[] changes = new float[earlier.length];
    for (int n = 0; n < earlier.length; n++) {
      int x = 1 + (2 * (n % SIDE) + 1) * (plane.width() - 2) / (2 * SIDE);
      int y = 1 + (2 * (n / SIDE) + 1) * (plane.height() - 2) / (2 * SIDE);
      plane.readSquare(x, y, 1, square);
      float detail = (square[0] - square[2] - square[6] + square[8]) / 2;
      details[n] = Float.isFinite(detail) ? detail : 0;
      changes[n] = (details[n] - earlier[n]) / (float) Math.sqrt(2);
      earlier[n] = details[n];
    }
    sigma = Robust.sigma(details, details.length);
    if (started) {
      // A codec freezes noise between key frames, so a change that was once seen fades slowly.
      float seen = Robust.sigma(changes, changes.length);
      change = Float.isNaN(change) ? seen : Math.max(seen, 0.75f * change);
      sigma = Math.min(sigma, change);
    }
    started = true;
  }

  /** The lesser of the roughness and its change in time, so that still texture does not count. */
  float sigma() {
    return sigma;
  }

  boolean isClean() {
    return sigma < CLEAN;
  }
}
