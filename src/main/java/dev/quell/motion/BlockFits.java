package dev.quell.motion;

import dev.quell.support.Simd;

/**
 * Each block's error near its best whole-sample vector, as in Lucas and Kanade's method: the
 * quadratic u'Au - 2u'b of the vector u, in units of the noise variance. A rim of one block lies
 * round them, so that a kernel needs no border case.
 */
final class BlockFits {
  final int columns;
  final int rows;
  final int stride;
  final float[] axx;
  final float[] axy;
  final float[] ayy;
  final float[] bx;
  final float[] by;

  BlockFits(int columns, int rows) {
    this.columns = columns;
    this.rows = rows;
    stride = columns + 2;
    axx = allocate();
    axy = allocate();
    ayy = allocate();
    bx = allocate();
    by = allocate();
  }

  /** A number for each block in this layout, with room for a last vector. */
  float[] allocate() {
    return new float[(rows + 2) * stride + Simd.MAX_LANES];
  }

  int index(int column, int row) {
    return (row + 1) * stride + column + 1;
  }

  /** Repeats the outermost blocks' numbers into the rim. */
  void fillRim(float[] values) {
    for (int row = 0; row < rows; row++) {
      int first = index(0, row);
      values[first - 1] = values[first];
      values[first + columns] = values[first + columns - 1];
    }
    System.arraycopy(values, stride, values, 0, stride);
    System.arraycopy(values, rows * stride, values, (rows + 1) * stride, stride);
  }

  /** How much less error a block has with this vector than with none. */
  float explained(int at, float x, float y) {
    return 2 * (x * bx[at] + y * by[at])
        - (axx[at] * x * x + 2 * axy[at] * x * y + ayy[at] * y * y);
  }
}
