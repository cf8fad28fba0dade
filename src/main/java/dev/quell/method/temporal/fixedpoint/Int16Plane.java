package dev.quell.method.temporal.fixedpoint;

import dev.quell.image.Border;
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
  static final int MARGIN = 48;

  final int width;
  final int height;

  /** The length of a row's even run. */
  final int pairs;

  /** From a row's even run to its odd one. */
  final int run;

  final int stride;
  final short[] data;

  Int16Plane(int width, int height) {
    this.width = width;
    this.height = height;
    pairs = (width + 1) / 2;
    run = MAX_LANES + padded(pairs + RIM);
    // An odd number of cache lines, or a block's rows would all compete for one place in the cache.
    stride = 2 * run + MAX_LANES;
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

  private void copyRow(int from, int to) {
    System.arraycopy(data, (from + MARGIN) * stride, data, (to + MARGIN) * stride, stride);
  }
}
