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
      }
      sums[XX + x] = xx;
      sums[XY + x] = xy;
      sums[YY + x] = yy;
      sums[XE + x] = xe;
      sums[YE + x] = ye;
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
