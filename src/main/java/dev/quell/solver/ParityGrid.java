package dev.quell.solver;

import dev.quell.support.Simd;
import java.util.Arrays;

/**
 * The layout of one BoxMG level. Its points are grouped in cells of 2x2, whose top left point is
 * also a point of the next coarser grid. A <em>field</em> stores each of the four corners apart, so
 * that a colour of Gauss-Seidel and a transfer between grids both run over consecutive floats.
 * Padding surrounds the cells and is coupled to nothing, so no loop has a border case.
 */
final class ParityGrid {
  final int width;
  final int height;
  final int cellColumns;
  final int cellRows;
  final int stride;
  private final int origin;
  private final int cornerLength;

  ParityGrid(int width, int height) {
    this.width = width;
    this.height = height;
    cellColumns = (width + 1) / 2;
    cellRows = (height + 1) / 2;
    stride = Simd.padded(cellColumns + 1);
    origin = stride + Simd.MAX_LANES;
    cornerLength = cellRows * stride + 2 * origin;
  }

  /** An array with a value for each point. */
  float[] newField() {
    return new float[4 * cornerLength];
  }

  /** An array with a value for each cell. */
  float[] newCells() {
    return new float[cornerLength];
  }

  /** A field at the point (x, y) from each cell's top left. */
  Operand point(float[] field, int x, int y) {
    return Operand.of(field, pointIndex(x, y));
  }

  /** An array of cells at the cell that holds the point (x, y) from each cell's top left. */
  Operand cell(float[] cells, int x, int y) {
    return Operand.of(cells, rowStart(y >> 1) + (x >> 1));
  }

  /** Where a row starts in an array of cells. */
  int rowStart(int cellRow) {
    return origin + cellRow * stride;
  }

  /** Copies a row of points, in their natural order from {@code from}, into a field. */
  void scatter(float[] row, int from, float[] field, int y) {
    int even = pointIndex(0, y);
    int odd = pointIndex(1, y);
    int pairs = width / 2;
    for (int i = 0; i < pairs; i++) {
      field[even + i] = row[from + 2 * i];
      field[odd + i] = row[from + 2 * i + 1];
    }
    if (pairs < cellColumns) {
      field[even + pairs] = row[from + 2 * pairs];
    }
  }

  /** The reverse of {@link #scatter}. */
  void gather(float[] field, int y, float[] row, int to) {
    int even = pointIndex(0, y);
    int odd = pointIndex(1, y);
    int pairs = width / 2;
    for (int i = 0; i < pairs; i++) {
      row[to + 2 * i] = field[even + i];
      row[to + 2 * i + 1] = field[odd + i];
    }
    if (pairs < cellColumns) {
      row[to + 2 * pairs] = field[even + pairs];
    }
  }

  /** Sets a row of a field to 0. */
  void clear(float[] field, int y) {
    Arrays.fill(field, pointIndex(0, y), pointIndex(0, y) + cellColumns, 0);
    Arrays.fill(field, pointIndex(1, y), pointIndex(1, y) + cellColumns, 0);
  }

  private int pointIndex(int x, int y) {
    return (2 * (y & 1) + (x & 1)) * cornerLength + rowStart(y >> 1) + (x >> 1);
  }
}
