package dev.quell.method.temporal.fixedpoint;

import dev.quell.image.Border;
import dev.quell.image.Plane;
import java.util.Arrays;

/**
 * A plane in 16-bit eighths of a level, with each row's even samples in one run and its odd ones in
 * another. Bytes read as shorts fall apart that way, and a patch at every second sample is then one
 * lane, so no kernel needs a shuffle. A mirrored rim lies round it, and zeros round that.
 */
final class Int16Plane {
  static final int FRACTION_BITS = 3;
  static final int WHITE = 255 << FRACTION_BITS;

  /** The most shorts in a vector. */
  static final int MAX_LANES = 32;

  /** How many samples are mirrored on each side. */
  static final int RIM = 4;

  /** How many samples outside the plane may be read. */
  static final int MARGIN = 40;

  /** Adding this leaves a small number, rounded, in a float's low bits; a cast is slower. */
  private static final float WHOLE = 3 << 22;

  final int width;
  final int height;

  /** The length of a row's even run. */
  final int pairs;

  /** From a row's even run to its odd one. */
  final int run;

  final int stride;
  final short[] data;
  private final short[] line;
  private final short[] copy;

  Int16Plane(int width, int height) {
    this.width = width;
    this.height = height;
    pairs = (width + 1) / 2;
    run = MAX_LANES + padded(pairs + RIM);
    // An odd number of cache lines, or a block's rows would all compete for one place in the cache.
    stride = 2 * run + MAX_LANES;
    line = new short[pairs];
    copy = new short[pairs];
    data = new short[(height + 2 * MARGIN + 1) * stride];
  }

  /** Rounds a count of shorts up to whole vectors of any width. */
  static int padded(int count) {
    return (count + MAX_LANES - 1) / MAX_LANES * MAX_LANES;
  }

  int index(int x, int y) {
    return (y + MARGIN) * stride + (x & 1) * run + MAX_LANES + (x >> 1);
  }

  /** Wipes what a kernel's last vector wrote past a row, and mirrors the row into the rim. */
  void finishRow(int y) {
    for (int x = width; x < width + 2; x++) {
      Arrays.fill(data, index(x, y), index(x & 1, y) + padded(pairs), (short) 0);
    }
    for (int n = 0; n < RIM; n++) {
      data[index(-1 - n, y)] = data[index(Border.mirror(-1 - n, width), y)];
      data[index(width + n, y)] = data[index(Border.mirror(width + n, width), y)];
    }
  }

  /** Mirrors the first and last rows, once all are finished. */
  void finish() {
    for (int n = 0; n < RIM; n++) {
      copyRow(Border.mirror(-1 - n, height), -1 - n);
      copyRow(Border.mirror(height + n, height), height + n);
    }
  }

  /** Writes the mean of each square of 4x4 samples, in levels. */
  void readQuarter(Plane means) {
    float[] target = means.data();
    for (int y = 0; y < means.height(); y++) {
      Arrays.fill(line, (short) 0);
      for (int n = 0; n < 8; n++) {
        System.arraycopy(data, index(n & 1, 4 * y + n / 2), copy, 0, pairs);
        add(copy, line);
      }
      for (int x = 0, at = y * means.width(); x < means.width(); x++) {
        target[at + x] = (line[2 * x] + line[2 * x + 1]) * (1f / (16 << FRACTION_BITS));
      }
    }
  }

  /** Adds each sample of a plane of half the size to four. The next warp clips the sums. */
  void addHalf(Plane correction) {
    float[] source = correction.data();
    Arrays.fill(line, (short) 0);
    for (int y = 0; y < correction.height(); y++) {
      for (int x = 0, at = y * correction.width(); x < correction.width(); x++) {
        line[x] = (short) Float.floatToRawIntBits(source[at + x] * (1 << FRACTION_BITS) + WHOLE);
      }
      for (int n = 0; n < 4; n++) {
        int start = index(n & 1, 2 * y + n / 2);
        System.arraycopy(data, start, copy, 0, pairs);
        add(line, copy);
        System.arraycopy(copy, 0, data, start, pairs);
      }
      finishRow(2 * y);
      finishRow(2 * y + 1);
    }
    finish();
  }

  /** The compiler turns this loop into vectors itself, but only between separate arrays. */
  private static void add(short[] source, short[] target) {
    for (int x = 0; x < target.length; x++) {
      target[x] = (short) (target[x] + source[x]);
    }
  }

  private void copyRow(int from, int to) {
    System.arraycopy(data, (from + MARGIN) * stride, data, (to + MARGIN) * stride, stride);
  }
}
