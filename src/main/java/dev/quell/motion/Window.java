package dev.quell.motion;

import dev.quell.image.Border;
import dev.quell.image.Plane;

/**
 * A square of a plane for a kernel to read: in place, or copied with mirrored borders if outside.
 */
final class Window {
  private static final int LARGEST = MotionKernels.WINDOW + MotionKernels.TAPS;

  private final float[] copy = new float[LARGEST * LARGEST];
  private final int[] columns = new int[LARGEST];
  float[] data = copy;
  int at;
  int stride;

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

  private void mirror(Plane plane, int x, int y, int size) {
    float[] source = plane.data();
    boolean within = x >= 0 && x + size <= plane.width();
    for (int n = 0; n < size; n++) {
      columns[n] = Border.mirror(x + n, plane.width());
    }
    for (int row = 0; row < size; row++) {
      int start = Border.mirror(y + row, plane.height()) * plane.width();
      if (within) {
        System.arraycopy(source, start + x, copy, row * LARGEST, size);
      } else {
        for (int n = 0; n < size; n++) {
          copy[row * LARGEST + n] = source[start + columns[n]];
        }
      }
    }
  }
}
