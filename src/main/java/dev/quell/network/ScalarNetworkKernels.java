package dev.quell.network;

/** The readable reference. */
final class ScalarNetworkKernels implements NetworkKernels {
  @Override
  public void convolve(
      float[] source, int[] taps, float[] weights, float[] target, int to, int stride, int count) {
    int groupLength = GROUP * (taps.length + 1);
    for (int x = 0; x < count; x++) {
      for (int group = 0, at = to + x; group < weights.length; group += groupLength) {
        float a = weights[group];
        float b = weights[group + 1];
        float c = weights[group + 2];
        float d = weights[group + 3];
        for (int tap = 0, w = group + GROUP; tap < taps.length; tap++, w += GROUP) {
          float sample = source[taps[tap] + x];
          a += weights[w] * sample;
          b += weights[w + 1] * sample;
          c += weights[w + 2] * sample;
          d += weights[w + 3] * sample;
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
