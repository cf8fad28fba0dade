package dev.quell.network;

/** The readable reference. */
final class ScalarNetworkKernels implements NetworkKernels {
  @Override
  public void convolve(
      float[] source,
      int[] taps,
      float[][] weights,
      float[] target,
      int to,
      int stride,
      int count) {
    for (int x = 0; x < count; x++) {
      int at = to + x;
      for (float[] group : weights) {
        float a = group[taps.length];
        float b = group[taps.length + 1];
        float c = group[taps.length + 2];
        float d = group[taps.length + 3];
        for (int tap = 0; tap < taps.length; tap += GROUP) {
          float sample = source[taps[tap] + x];
          a += group[tap] * sample;
          b += group[tap + 1] * sample;
          c += group[tap + 2] * sample;
          d += group[tap + 3] * sample;
        }
        target[at] = a;
        target[at + stride] = b;
        target[at + 2 * stride] = c;
        target[at + 3 * stride] = d;
        at += GROUP * stride;
      }
    }
  }

  @Override
  public void add(float[] source, int from, float[] target, int to, int count) {
    for (int x = 0; x < count; x++) {
      target[to + x] += source[from + x];
    }
  }

  @Override
  public void rectifyAndAdd(float[] skip, int from, float[] target, int to, int count) {
    for (int x = 0; x < count; x++) {
      target[to + x] = skip[from + x] + Math.max(0, target[to + x]);
    }
  }

  @Override
  public void deinterleave(float[] source, int from, float[] target, int even, int odd, int count) {
    for (int x = 0; x < count; x++) {
      target[even + x] = source[from + 2 * x];
      target[odd + x] = source[from + 2 * x + 1];
    }
  }

  @Override
  public void interleave(float[] source, int even, int odd, float[] target, int to, int count) {
    for (int x = 0; x < count; x++) {
      target[to + 2 * x] = source[even + x];
      target[to + 2 * x + 1] = source[odd + x];
    }
  }
}
