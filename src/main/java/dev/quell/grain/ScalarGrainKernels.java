package dev.quell.grain;

/** The reference. */
final class ScalarGrainKernels implements GrainKernels {
  @Override
  public void difference(
      float[] noisy, float[] clean, float limit, float[] target, int at, int from, int to) {
    for (int x = from; x < to; x++) {
      float difference = noisy[x] - clean[x];
      float size = Math.abs(difference);
      float kept = Math.max(0, Math.min(size, 3 * limit - 2 * size));
      target[at + x] = difference < 0 ? -kept : kept;
    }
  }

  @Override
  public void blur(float[] source, int at, int step, float[] target, int from, int to) {
    for (int x = from; x < to; x++) {
      int i = at + x;
      float sum = 4 * source[i];
      sum += 3 * (source[i - step] + source[i + step]);
      sum += 2 * (source[i - 2 * step] + source[i + 2 * step]);
      sum += source[i - 3 * step] + source[i + 3 * step];
      target[x] = sum / 16;
    }
  }

  @Override
  public void addShare(
      float[] plus, int at, float[] minus, float share, float[] target, int from, int to) {
    for (int x = from; x < to; x++) {
      target[x] += share * (plus[at + x] - minus[x]);
    }
  }

  @Override
  public float correlate(float[] samples, int lag, int from, int to) {
    float sum = 0;
    for (int i = from; i < to; i++) {
      sum += samples[i] * samples[i + lag];
    }
    return sum;
  }
}
