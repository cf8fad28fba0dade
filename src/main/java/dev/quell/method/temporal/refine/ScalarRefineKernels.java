package dev.quell.method.temporal.refine;

/** The readable reference. */
final class ScalarRefineKernels implements RefineKernels {
  @Override
  public void subtract(
      float[] a, int atA, float[] b, int atB, float scale, float[] out, int to, int count) {
    for (int x = 0; x < count; x++) {
      out[to + x] = Math.max(-LIMIT, Math.min(LIMIT, (a[atA + x] - b[atB + x]) * scale));
    }
  }

  @Override
  public void sum(
      float[] source,
      int from,
      int[] steps,
      float scale,
      float offset,
      float[] out,
      int to,
      int count) {
    for (int x = 0; x < count; x++) {
      float sum = 0;
      for (int step : steps) {
        sum += source[from + step + x];
      }
      out[to + x] = sum * scale + offset;
    }
  }

  @Override
  public void size(
      float[] source, int a, int b, int stride, int channels, float[] out, int to, int count) {
    for (int x = 0; x < count; x++) {
      float sum = 0;
      for (int at = x; at < channels * stride; at += stride) {
        sum += Math.abs(source[a + at] - source[b + at]);
      }
      out[to + x] = (float) Math.sqrt(sum * (4f / channels)) - 1;
    }
  }

  @Override
  public void addGated(
      float[] outputs,
      int[] gates,
      float[] features,
      int[] signals,
      float scale,
      float[] out,
      int to,
      int count) {
    for (int x = 0; x < count; x++) {
      float sum = 0;
      for (int n = 0; n < gates.length; n++) {
        sum += outputs[gates[n] + x] * features[signals[n] + x];
      }
      out[to + x] += sum * scale;
    }
  }

  @Override
  public void add(float[] source, int from, float scale, float[] out, int to, int count) {
    for (int x = 0; x < count; x++) {
      out[to + x] += source[from + x] * scale;
    }
  }
}
