package dev.quell.image;

import dev.quell.support.Simd;

/** Conversions between stored samples and floats on the 0-255 scale. Ties round to even. */
interface SampleKernels {
  static SampleKernels best() {
    return Simd.enabled() ? new VectorSampleKernels() : new ScalarSampleKernels();
  }

  void widen(byte[] source, int from, float[] target, int to, int count);

  void widen(short[] source, int from, float[] target, int to, int count, int peak);

  /** Adds {@code dither} before rounding: {@link Simd#MAX_LANES} offsets with a period of 4. */
  void narrow(float[] source, int from, byte[] target, int to, int count, float[] dither);

  void narrow(float[] source, int from, short[] target, int to, int count, int peak);
}
