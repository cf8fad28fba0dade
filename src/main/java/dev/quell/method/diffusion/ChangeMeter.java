package dev.quell.method.diffusion;

import dev.quell.image.Plane;

/** Measures how far a plane has moved between calls, on a sample of its rows. */
final class ChangeMeter {
  /** Odd, so that it meets both the coarse and the fine rows of a multigrid. */
  private static final int ROW_STEP = 3;

  private final float[] sample;

  ChangeMeter(int width, int height) {
    sample = new float[(height + ROW_STEP - 1) / ROW_STEP * width];
  }

  /** The mean size of the change since the last call; in total, a few pixels would rule it. */
  double update(Plane plane) {
    int width = plane.width();
    double total = 0;
    for (int to = 0; to < sample.length; to += width) {
      total += distance(plane.data(), to * ROW_STEP, to, width);
      System.arraycopy(plane.data(), to * ROW_STEP, sample, to, width);
    }
    return total / sample.length;
  }

  private float distance(float[] data, int from, int to, int count) {
    float sum = 0;
    for (int x = 0; x < count; x++) {
      sum += Math.abs(data[from + x] - sample[to + x]);
    }
    return sum;
  }
}
