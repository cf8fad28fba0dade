package dev.quell.motion;

import dev.quell.image.Border;
import dev.quell.image.Plane;

/**
 * A square of a plane for a kernel to read: in place, or copied with mirrored borders if outside.
 */
final class BlockWindow {
  private static final int CACHE_LINE = 64 / Float.BYTES;
  private static final int LARGEST = MotionKernels.WINDOW + MotionKernels.TAPS;

  private final float[] copy = new float[LARGEST * LARGEST];
  private final int[] starts = new int[LARGEST];
  float[] data = copy;
  int at;
  int stride;

  /** A checksum, kept only so that the compiler cannot drop the reads that make it. */
  private int prefetched;

  /** Points at the window whose corner is (x, y), with some more samples before and after it. */
  void place(Plane plane, int x, int y, int before, int after) {
    int size = MotionKernels.WINDOW + after;
    if (x >= before && y >= before && x + size <= plane.width() && y + size <= plane.height()) {
      data = plane.data();
      stride = plane.width();
      at = y * stride + x;
    } else {
      mirror(plane, x - before, y - before, before + size);
      data = copy;
      stride = LARGEST;
      at = before * LARGEST + before;
    }
  }

  /** Reads a row of windows in order. Memory gives it far faster so than a window at a time. */
  void prefetch(Plane plane, int top) {
    float[] samples = plane.data();
    int end = Math.min(plane.height(), top + MotionKernels.WINDOW + 1) * plane.width();
    int sum = prefetched;
    for (int i = top * plane.width(); i < end; i += CACHE_LINE) {
      sum += Float.floatToRawIntBits(samples[i]);
    }
    prefetched = sum;
  }

  private void mirror(Plane plane, int x, int y, int size) {
    float[] source = plane.data();
    int first = Math.min(size, Math.max(0, -x));
    int end = Math.max(first, Math.min(size, plane.width() - x));
    for (int row = 0; row < size; row++) {
      starts[row] = Border.mirror(y + row, plane.height()) * plane.width();
      if (first < end) {
        System.arraycopy(source, starts[row] + x + first, copy, row * LARGEST + first, end - first);
      }
    }
    for (int n = 0; n < size; n++) {
      if (n < first || n >= end) {
        int column = Border.mirror(x + n, plane.width());
        for (int row = 0; row < size; row++) {
          copy[row * LARGEST + n] = source[starts[row] + column];
        }
      }
    }
  }
}
