package dev.quell.motion;

/** The reference. */
final class ScalarMotionKernels implements MotionKernels {
  @Override
  public void squaredError(
      float[] a, int aAt, int aStride, float[] b, int bAt, int bStride, float[] sums) {
    for (int x = 0; x < WINDOW; x++) {
      float sum = 0;
      for (int y = 0; y < WINDOW; y++) {
        float error = a[aAt + y * aStride + x] - b[bAt + y * bStride + x];
        sum += error * error;
      }
      sums[x] = sum;
    }
  }

  @Override
  public void moments(
      float[] a, int aAt, int aStride, float[] b, int bAt, int bStride, float[] sums) {
    for (int x = 0; x < WINDOW; x++) {
      float xx = 0;
      float xy = 0;
      float yy = 0;
      float xe = 0;
      float ye = 0;
      float ee = 0;
      for (int y = 0; y < WINDOW; y++) {
        int at = bAt + y * bStride + x;
        float error = a[aAt + y * aStride + x] - b[at];
        float across = b[at + 1] - b[at - 1];
        float down = b[at + bStride] - b[at - bStride];
        xx += across * across;
        xy += across * down;
        yy += down * down;
        xe += across * error;
        ye += down * error;
        ee += error * error;
      }
      sums[XX + x] = xx;
      sums[XY + x] = xy;
      sums[YY + x] = yy;
      sums[XE + x] = xe;
      sums[YE + x] = ye;
      sums[EE + x] = ee;
    }
  }

  @Override
  public void bends(float[] source, int start, int stride, int step, float[] sums) {
    for (int x = 0; x < WINDOW; x++) {
      float sum = 0;
      for (int y = 0; y < WINDOW; y++) {
        int at = start + y * stride + x;
        float bend = source[at - step] + source[at + step] - source[at] * 2;
        sum += bend * bend;
      }
      sums[x] = sum;
    }
  }

  @Override
  public void relax(BlockFits fits, float[] dx, float[] dy, float[] nextX, float[] nextY) {
    int[] sides = {-1, 1, -fits.stride, fits.stride};
    float edge = MOTION_EDGE * MOTION_EDGE;
    for (int at = fits.index(0, 0); at < fits.index(fits.columns, fits.rows - 1); at++) {
      float pull = (fits.axx[at] + fits.ayy[at]) * DAMPING;
      float px = pull * dx[at] + fits.bx[at];
      float py = pull * dy[at] + fits.by[at];
      for (int side : sides) {
        float gapX = dx[at + side] - dx[at];
        float gapY = dy[at + side] - dy[at];
        float weight = STIFFNESS * edge / (gapX * gapX + gapY * gapY + edge);
        pull += weight;
        px += weight * dx[at + side];
        py += weight * dy[at + side];
      }
      float a = fits.axx[at] + pull;
      float b = fits.axy[at];
      float c = fits.ayy[at] + pull;
      float determinant = a * c - b * b;
      nextX[at] = Level.within((c * px - b * py) / determinant - dx[at], 1) + dx[at];
      nextY[at] = Level.within((a * py - b * px) / determinant - dy[at], 1) + dy[at];
    }
  }

  @Override
  public void across(float[] source, int at, int stride, float[] taps, int tapsAt, float[] rows) {
    for (int y = 0; y < WINDOW + TAPS - 1; y++) {
      for (int x = 0; x < WINDOW; x++) {
        rows[y * WINDOW + x] = filter(source, at + y * stride + x, 1, taps, tapsAt);
      }
    }
  }

  @Override
  public void down(float[] rows, float[] taps, int tapsAt, float[] target, int to, int stride) {
    for (int y = 0; y < WINDOW; y++) {
      for (int x = 0; x < WINDOW; x++) {
        target[to + y * stride + x] = filter(rows, y * WINDOW + x, WINDOW, taps, tapsAt);
      }
    }
  }

  @Override
  public void blend(
      float[] source,
      int at,
      int stride,
      float[] weights,
      float[] target,
      int to,
      int targetStride,
      int rows) {
    for (int y = 0; y < rows; y++) {
      for (int x = 0; x < WINDOW; x++) {
        target[to + y * targetStride + x] += source[at + y * stride + x] * weights[y * WINDOW + x];
      }
    }
  }

  private static float filter(float[] source, int at, int step, float[] taps, int tapsAt) {
    float sum = 0;
    for (int tap = 0; tap < TAPS; tap++) {
      sum += source[at + tap * step] * taps[tapsAt + tap];
    }
    return sum;
  }
}
