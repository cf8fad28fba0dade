package dev.quell.motion;

import org.jspecify.annotations.Nullable;

/**
 * One level's motion and the evidence for it. The fractions minimise the sum of the blocks' errors
 * and a pull between neighbours, so a flat or noisy block takes its motion from those around it.
 */
final class Level {
  /** The pull of the parent's motion on the first guess. */
  private static final float PREDICTION_PULL = 3;

  /** How much of a block's error a small motion explains by chance. */
  private static final float CHANCE_GAIN = 3;

  /** Larger motion is beyond the quadratic, and is never dropped. */
  private static final float SMALL_MOTION = 1;

  /** Each is two sweeps of smoothing, there and back between two pairs of arrays. */
  private static final int ROUND_TRIPS = 2;

  private static final MotionKernels KERNELS = MotionKernels.best();

  final MotionField field;
  final @Nullable Level parent;
  final BlockFits fits;

  // The vectors, in the layout of the fits.
  private final float[] dx;
  private final float[] dy;
  private final float[] nextX;
  private final float[] nextY;

  Level(int width, int height, int spacing, @Nullable Level parent) {
    field = new MotionField(width, height, spacing);
    this.parent = parent;
    fits = new BlockFits(field.columns, field.rows);
    dx = fits.allocate();
    dy = fits.allocate();
    nextX = fits.allocate();
    nextY = fits.allocate();
  }

  /** A block's motion, by its index in the fits. Once smoothed, the rim has it too. */
  float horizontal(int at) {
    return dx[at];
  }

  float vertical(int at) {
    return dy[at];
  }

  /**
   * Takes a block's whole-sample vector, and its error's curvature and slope there, and makes a
   * first guess.
   */
  void record(
      int at,
      int x,
      int y,
      float predictedX,
      float predictedY,
      float xx,
      float xy,
      float yy,
      float xe,
      float ye) {
    float pull = PREDICTION_PULL + MotionKernels.DAMPING * (xx + yy);
    float px = xe + pull * within(predictedX - x, 0.5f);
    float py = ye + pull * within(predictedY - y, 0.5f);
    float inverse = 1 / ((xx + pull) * (yy + pull) - xy * xy);
    dx[at] = x + within(((yy + pull) * px - xy * py) * inverse, 1);
    dy[at] = y + within(((xx + pull) * py - xy * px) * inverse, 1);
    fits.axx[at] = xx;
    fits.axy[at] = xy;
    fits.ayy[at] = yy;
    fits.bx[at] = xe + xx * x + xy * y;
    fits.by[at] = ye + xy * x + yy * y;
  }

  /** Smooths the first guesses into the field. That takes too little time to share out. */
  void smooth() {
    fits.fillRim(dx);
    fits.fillRim(dy);
    for (int trip = 0; trip < ROUND_TRIPS; trip++) {
      sweep(dx, dy, nextX, nextY);
      sweep(nextX, nextY, dx, dy);
    }
    for (int row = 0; row < field.rows; row++) {
      System.arraycopy(dx, fits.index(0, row), field.dx, row * field.columns, field.columns);
      System.arraycopy(dy, fits.index(0, row), field.dy, row * field.columns, field.columns);
    }
  }

  /** Drops small motions that explain no more than chance would: a still scene then stays sharp. */
  void preferStillness() {
    float[] explained = nextX;
    int stride = fits.stride;
    for (int at = 0; at < (fits.rows + 2) * stride; at++) {
      explained[at] = fits.explained(at, dx[at], dy[at]);
    }
    fits.fillRim(explained);
    for (int row = 0; row < field.rows; row++) {
      for (int column = 0; column < field.columns; column++) {
        int at = fits.index(column, row);
        float sum = 0;
        for (int line = at - stride; line <= at + stride; line += stride) {
          sum += explained[line - 1] + explained[line] + explained[line + 1];
        }
        if (sum < 9 * CHANCE_GAIN && Math.abs(dx[at]) + Math.abs(dy[at]) < SMALL_MOTION) {
          field.dx[row * field.columns + column] = 0;
          field.dy[row * field.columns + column] = 0;
        }
      }
    }
  }

  private void sweep(float[] fromX, float[] fromY, float[] toX, float[] toY) {
    KERNELS.relax(fits, fromX, fromY, toX, toY);
    fits.fillRim(toX);
    fits.fillRim(toY);
  }

  /** Clamps to the limit on either side, with no branch and no slow minimum or maximum. */
  static float within(float value, float limit) {
    return (Math.abs(value + limit) - Math.abs(value - limit)) * 0.5f;
  }
}
