package dev.quell.motion;

import dev.quell.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One level's motion and the evidence for it. Near its best whole-sample vector, a block's error is
 * a quadratic, as in Lucas and Kanade's method. The fractions minimise the sum of those quadratics
 * and a pull between neighbours, so a flat or noisy block takes its motion from those around it.
 */
final class Level {
  /** Central differences miss fine detail, and so understate the curvature by about this. */
  private static final float CURVATURE_GAIN = 1.3f;

  /** The pull of the parent's motion on the first guess. */
  private static final float PREDICTION_PULL = 10;

  /** The pull between neighbours that move alike. */
  private static final float STIFFNESS = 60;

  /** The difference in motion, in samples, at which the pull is halved. */
  private static final float MOTION_EDGE = 0.5f;

  /** How much of a block's error a small motion explains by chance. */
  private static final float CHANCE_GAIN = 3;

  /** Larger motion is beyond the quadratic, and is never dropped. */
  private static final float SMALL_MOTION = 1;

  private static final int BAND_ROWS = 16;

  final MotionField field;
  final @Nullable Level parent;

  // The quadratic is u'Au - 2u'b, in units of the noise variance.
  private final float[] axx;
  private final float[] axy;
  private final float[] ayy;
  private final float[] bx;
  private final float[] by;
  private final float[] nextX;
  private final float[] nextY;
  private final float[] gain;

  Level(int width, int height, int spacing, @Nullable Level parent) {
    field = new MotionField(width, height, spacing);
    this.parent = parent;
    int blocks = field.dx.length;
    axx = new float[blocks];
    axy = new float[blocks];
    ayy = new float[blocks];
    bx = new float[blocks];
    by = new float[blocks];
    nextX = new float[blocks];
    nextY = new float[blocks];
    gain = new float[blocks];
  }

  /** Takes a block's whole-sample vector and the moments there, and makes a first guess. */
  void record(
      int block,
      int x,
      int y,
      float predictedX,
      float predictedY,
      float xx,
      float xy,
      float yy,
      float xe,
      float ye) {
    float a = xx * CURVATURE_GAIN;
    float b = xy * CURVATURE_GAIN;
    float c = yy * CURVATURE_GAIN;
    float pull = PREDICTION_PULL + 0.01f * (a + c);
    float px = xe + pull * Math.max(-0.5f, Math.min(0.5f, predictedX - x));
    float py = ye + pull * Math.max(-0.5f, Math.min(0.5f, predictedY - y));
    float inverse = 1 / ((a + pull) * (c + pull) - b * b);
    field.dx[block] = x + Math.max(-1, Math.min(1, ((c + pull) * px - b * py) * inverse));
    field.dy[block] = y + Math.max(-1, Math.min(1, ((a + pull) * py - b * px) * inverse));
    axx[block] = a;
    axy[block] = b;
    ayy[block] = c;
    bx[block] = xe + a * x + b * y;
    by[block] = ye + b * x + c * y;
  }

  /** Jacobi sweeps, in which a neighbour pulls less the more its motion differs. */
  void smooth(int sweeps, Workers workers) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      workers.forBands(field.rows, BAND_ROWS, (from, to, worker) -> relax(from, to));
      System.arraycopy(nextX, 0, field.dx, 0, nextX.length);
      System.arraycopy(nextY, 0, field.dy, 0, nextY.length);
    }
  }

  private void relax(int from, int to) {
    int columns = field.columns;
    float[] dx = field.dx;
    float[] dy = field.dy;

    float edge = 1 / (MOTION_EDGE * MOTION_EDGE);
    for (int row = from; row < to; row++) {
      for (int column = 0; column < columns; column++) {
        int block = row * columns + column;
        float pull = 0.01f * (axx[block] + ayy[block]) + 1e-3f;
        float px = bx[block] + pull * dx[block];
        float py = by[block] + pull * dy[block];
        for (int side = 0; side < 4; side++) {
          int other =
              switch (side) {
                case 0 -> column > 0 ? block - 1 : block;
                case 1 -> column < columns - 1 ? block + 1 : block;
                case 2 -> row > 0 ? block - columns : block;
                default -> row < field.rows - 1 ? block + columns : block;
              };
          float gapX = dx[other] - dx[block];
          float gapY = dy[other] - dy[block];
          float weight = STIFFNESS / (1 + edge * (gapX * gapX + gapY * gapY));
          pull += weight;
          px += weight * dx[other];
          py += weight * dy[other];
        }
        float a = axx[block] + pull;
        float b = axy[block];
        float c = ayy[block] + pull;
        float inverse = 1 / (a * c - b * b);
        nextX[block] =
            dx[block] + Math.max(-1, Math.min(1, (c * px - b * py) * inverse - dx[block]));
        nextY[block] =
            dy[block] + Math.max(-1, Math.min(1, (a * py - b * px) * inverse - dy[block]));
      }
    }
  }

  /** Drops small motions that explain no more than chance would: a still scene then stays sharp. */
  void preferStillness() {
    float[] dx = field.dx;
    float[] dy = field.dy;
    for (int block = 0; block < gain.length; block++) {
      float x = dx[block];
      float y = dy[block];
      gain[block] =
          2 * (x * bx[block] + y * by[block])
              - (axx[block] * x * x + 2 * axy[block] * x * y + ayy[block] * y * y);
    }
    float least = CHANCE_GAIN * 9;
    for (int row = 0; row < field.rows; row++) {
      int above = Math.max(0, row - 1) * field.columns;
      int here = row * field.columns;
      int below = Math.min(field.rows - 1, row + 1) * field.columns;
      for (int column = 0; column < field.columns; column++) {
        int left = Math.max(0, column - 1);
        int right = Math.min(field.columns - 1, column + 1);
        float sum =
            gain[above + left]
                + gain[above + column]
                + gain[above + right]
                + gain[here + left]
                + gain[here + column]
                + gain[here + right]
                + gain[below + left]
                + gain[below + column]
                + gain[below + right];
        if (sum < least
            && Math.abs(dx[here + column]) + Math.abs(dy[here + column]) < SMALL_MOTION) {
          dx[here + column] = 0;
          dy[here + column] = 0;
        }
      }
    }
  }
}
