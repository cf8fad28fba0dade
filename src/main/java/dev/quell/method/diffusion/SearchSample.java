package dev.quell.method.diffusion;

import dev.quell.image.Plane;

/**
 * A bounded sample of a plane at its own scale: squares from all over it, side by side.
 *
 * <p>Its squares are larger than those of the noise estimate's mosaic, since diffusion runs across
 * their seams, and they need not lie on a codec's grid.
 */
final class SearchSample {
  private static final int PIECE = 128;

  private final int[] columns;
  private final int[] rows;
  private final Plane sample;

  /** A plane with no more samples than a square of {@code side} is taken whole. */
  SearchSample(int width, int height, int side) {
    boolean whole = (long) width * height <= (long) side * side;
    columns = positions(width, whole ? width : side);
    rows = positions(height, whole ? height : side);
    sample = new Plane(columns.length, rows.length);
  }

  int width() {
    return columns.length;
  }

  int height() {
    return rows.length;
  }

  /** The sample of a plane, valid until the next call. */
  Plane of(Plane plane) {
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < columns.length; x += PIECE) {
        int from = rows[y] * plane.width() + columns[x];
        int count = Math.min(PIECE, columns.length - x);
        System.arraycopy(plane.data(), from, sample.data(), y * columns.length + x, count);
      }
    }
    return sample;
  }

  /** A piece from the middle of each equal part of a line, or all of a short one. */
  private static int[] positions(int length, int most) {
    int pieces = most / PIECE;
    int[] positions = new int[length <= most ? length : pieces * PIECE];
    for (int i = 0; i < positions.length; i++) {
      long gaps = (long) length - positions.length;
      positions[i] = i + (gaps == 0 ? 0 : (int) (gaps * (2L * (i / PIECE) + 1) / (2L * pieces)));
    }
    return positions;
  }
}
