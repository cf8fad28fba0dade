package dev.quell.method.partition;

/** The readable reference. */
final class ScalarPartitionKernels implements PartitionKernels {
  @Override
  public void limits(float[] spread, int at, Threshold threshold, float[] limits, int count) {
    for (int i = 0; i < count; i++) {
      limits[i] = threshold.at(spread[at + i]);
    }
  }

  @Override
  public void step(
      float[] source,
      int at,
      int stride,
      float[] spread,
      Threshold threshold,
      float alpha,
      float[] target,
      int count) {
    for (int i = 0; i < count; i++) {
      int n = at + i;
      float limit = threshold.at(spread[n]);
      float axes = pair(source, n, 1, limit) + pair(source, n, stride, limit);
      float diagonals = pair(source, n, stride - 1, limit) + pair(source, n, stride + 1, limit);
      target[n] = source[n] + (axes + diagonals * 0.5f) * alpha;
    }
  }

  @Override
  public void pullBox(
      float[] source, int at, int offset, float[] limits, float weight, float[] target, int count) {
    for (int i = 0; i < count; i++) {
      target[at + i] += box(source[at + i + offset] - source[at + i], limits[i]) * weight;
    }
  }

  @Override
  public void pullTukey(
      float[] source, int at, int offset, float[] limits, float weight, float[] target, int count) {
    for (int i = 0; i < count; i++) {
      float difference = source[at + i + offset] - source[at + i];
      if (Math.abs(difference) < limits[i]) {
        float ratio = difference / limits[i];
        float taper = 1 - ratio * ratio;
        target[at + i] += difference * taper * taper * weight;
      }
    }
  }

  @Override
  public void link(
      float[] values, int at, int stride, int rows, float limit, Links links, int from) {
    for (int i = 0; i < STRIP; i++) {
      links.up[from + i] = word(values, at + i, stride, rows, -stride, limit);
      links.left[from + i] = word(values, at + i, stride, rows, -1, limit);
      links.upLeft[from + i] = word(values, at + i, stride, rows, -stride - 1, limit);
      links.upRight[from + i] = word(values, at + i, stride, rows, -stride + 1, limit);
    }
  }

  @Override
  public void accumulate(
      float[] values,
      float[] evidence,
      float[] spread,
      int at,
      int stride,
      int rows,
      float[] sums) {
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < STRIP; i++) {
        int sample = at + row * stride + i;
        int n = SUMS * STRIP * row + i;
        int next = n + SUMS * STRIP;
        sums[next] = sums[n] + values[sample];
        sums[next + STRIP] = sums[n + STRIP] + values[sample] * values[sample];
        sums[next + 2 * STRIP] = sums[n + 2 * STRIP] + evidence[sample];
        sums[next + 3 * STRIP] = sums[n + 3 * STRIP] + spread[sample] * spread[sample];
      }
    }
  }

  @Override
  public void paint(
      int[] up,
      int bit,
      float[] tops,
      int from,
      float[] carried,
      float[] spread,
      Threshold reach,
      float[] values,
      float[] result,
      int at,
      int count) {
    for (int i = 0; i < count; i++) {
      if ((up[i] & bit) == 0) {
        carried[i] = tops[from + i];
      }
      boolean near = Math.abs(values[at + i] - carried[i]) < reach.at(spread[at + i]);
      result[at + i] = near ? carried[i] : values[at + i];
      values[at + i] = near ? carried[i] : Float.NaN;
    }
  }

  private static int word(float[] values, int at, int stride, int rows, int offset, float limit) {
    int word = 0;
    for (int row = 0, n = at; row < rows; row++, n += stride) {
      word |= Math.abs(values[n + offset] - values[n]) < limit ? 1 << row : 0;
    }
    return word;
  }

  /** The pull of two opposite neighbours. */
  private static float pair(float[] source, int at, int offset, float limit) {
    return box(source[at - offset] - source[at], limit)
        + box(source[at + offset] - source[at], limit);
  }

  /** The paper's T. */
  private static float box(float difference, float limit) {
    return Math.abs(difference) < limit ? difference : 0;
  }
}
