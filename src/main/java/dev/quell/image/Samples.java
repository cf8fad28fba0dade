package dev.quell.image;

import java.util.Arrays;

/** One plane of a frame at its own depth, row after row with no padding. */
public sealed interface Samples {
  /** Converts {@code count} samples from index {@code from} to floats on the 0-255 scale. */
  void read(int from, float[] target, int at, int count);

  /** Stores floats on the 0-255 scale at index {@code to}; whole-number depths round and clip. */
  void write(int to, float[] source, int at, int count);

  /** Writes a row so that a smooth gradient does not round to bands. Only 8 bits need that. */
  default void writeDithered(int to, float[] source, int at, int count, int row) {
    write(to, source, at, count);
  }

  /** Whether a plane of the same size and depth holds the same samples. */
  boolean sameAs(Samples other);

  /** Copies all samples to a plane of the same size and depth. */
  void copyTo(Samples target);

  static Samples allocate(int count, int bits) {
    if (bits == 8) {
      return new Bytes(new byte[count]);
    }
    return bits == FrameFormat.FLOAT_BITS
        ? new Floats(new float[count])
        : new Shorts(new short[count], (1 << bits) - 1);
  }

  /** Unsigned 8-bit samples. */
  final class Bytes implements Samples {
    private static final SampleKernels KERNELS = SampleKernels.best();
    final byte[] data;

    private Bytes(byte[] data) {
      this.data = data;
    }

    @Override
    public void read(int from, float[] target, int at, int count) {
      KERNELS.widen(data, from, target, at, count);
    }

    @Override
    public void write(int to, float[] source, int at, int count) {
      KERNELS.narrow(source, at, data, to, count, Dither.NONE);
    }

    @Override
    public void writeDithered(int to, float[] source, int at, int count, int row) {
      KERNELS.narrow(source, at, data, to, count, Dither.forRow(row));
    }

    @Override
    public void copyTo(Samples target) {
      System.arraycopy(data, 0, ((Bytes) target).data, 0, data.length);
    }

    @Override
    public boolean sameAs(Samples other) {
      return Arrays.equals(data, ((Bytes) other).data);
    }
  }

  /** Unsigned samples of 9 to 16 bits, in the low bits. */
  final class Shorts implements Samples {
    private static final SampleKernels KERNELS = SampleKernels.best();
    final short[] data;
    private final int peak;

    private Shorts(short[] data, int peak) {
      this.data = data;
      this.peak = peak;
    }

    @Override
    public void read(int from, float[] target, int at, int count) {
      KERNELS.widen(data, from, target, at, count, peak);
    }

    @Override
    public void write(int to, float[] source, int at, int count) {
      KERNELS.narrow(source, at, data, to, count, peak);
    }

    @Override
    public void copyTo(Samples target) {
      System.arraycopy(data, 0, ((Shorts) target).data, 0, data.length);
    }

    @Override
    public boolean sameAs(Samples other) {
      return Arrays.equals(data, ((Shorts) other).data);
    }
  }

  /** Float samples, for which 1 is white. */
  final class Floats implements Samples {
    final float[] data;

    private Floats(float[] data) {
      this.data = data;
    }

    @Override
    public void read(int from, float[] target, int at, int count) {
      for (int i = 0; i < count; i++) {
        target[at + i] = data[from + i] * 255f;
      }
    }

    @Override
    public void write(int to, float[] source, int at, int count) {
      for (int i = 0; i < count; i++) {
        data[to + i] = source[at + i] / 255f;
      }
    }

    @Override
    public void copyTo(Samples target) {
      System.arraycopy(data, 0, ((Floats) target).data, 0, data.length);
    }

    @Override
    public boolean sameAs(Samples other) {
      return Arrays.equals(data, ((Floats) other).data);
    }
  }
}
