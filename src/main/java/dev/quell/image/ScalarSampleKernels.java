package dev.quell.image;

/** The reference for {@link VectorSampleKernels}, which also finishes its rows. */
final class ScalarSampleKernels implements SampleKernels {
  @Override
  public void widen(byte[] source, int from, float[] target, int to, int count) {
    for (int i = 0; i < count; i++) {
      target[to + i] = source[from + i] & 0xFF;
    }
  }

  @Override
  public void widen(short[] source, int from, float[] target, int to, int count, int peak) {
    float scale = 255f / peak;
    for (int i = 0; i < count; i++) {
      target[to + i] = (source[from + i] & 0xFFFF) * scale;
    }
  }

  @Override
  public void narrow(float[] source, int from, byte[] target, int to, int count, float[] dither) {
    for (int i = 0; i < count; i++) {
      target[to + i] = (byte) round(source[from + i] + dither[i % 4], 255);
    }
  }

  @Override
  public void narrow(float[] source, int from, short[] target, int to, int count, int peak) {
    float scale = peak / 255f;
    for (int i = 0; i < count; i++) {
      target[to + i] = (short) round(source[from + i] * scale, peak);
    }
  }

  static int round(float value, int peak) {
    return Math.max(0, Math.min(peak, (int) Math.rint(value)));
  }
}
