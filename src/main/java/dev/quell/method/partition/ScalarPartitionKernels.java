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
      float[] source, int at, int stride, float limit, int bit, Links links, int from, int count) {
    for (int i = 0; i < count; i++) {
      int n = at + i;
      links.up[from + i] |= Math.abs(source[n - stride] - source[n]) < limit ? bit : 0;
      links.left[from + i] |= Math.abs(source[n - 1] - source[n]) < limit ? bit : 0;
      links.upLeft[from + i] |= Math.abs(source[n - stride - 1] - source[n]) < limit ? bit : 0;
      links.upRight[from + i] |= Math.abs(source[n - stride + 1] - source[n]) < limit ? bit : 0;
    }
  }

  @Override
  public void accumulate(
      float[] values, float[] evidence, float[] spread, int at, float[] sums, int from, int count) {
    for (int i = 0; i < count; i++) {
      float value = values[at + i];
      int n = from + i;
      int next = n + SUMS * STRIP;
      sums[next] = sums[n] + value;
      sums[next + STRIP] = sums[n + STRIP] + value * value;
      sums[next + 2 * STRIP] = sums[n + 2 * STRIP] + evidence[at + i];
      sums[next + 3 * STRIP] = sums[n + 3 * STRIP] + spread[at + i] * spread[at + i];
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
