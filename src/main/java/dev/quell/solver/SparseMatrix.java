package dev.quell.solver;

import java.util.Arrays;

/** A matrix in compressed rows, built a row at a time. Rebuilding it reuses its arrays. */
final class SparseMatrix {
  int rows;
  int columns;

  /** Row r holds the entries from {@code start[r]} up to, but without, {@code start[r + 1]}. */
  int[] start = new int[1];

  int[] column = new int[0];
  float[] value = new float[0];
  private int size;

  /** Empties the matrix, ready for {@code rowCount} calls of {@link #endRow}. */
  void begin(int rowCount, int columnCount) {
    start = atLeast(start, rowCount + 1);
    start[0] = 0;
    rows = 0;
    columns = columnCount;
    size = 0;
  }

  /** Adds an entry to the open row, and returns its place. */
  int add(int columnIndex, float entry) {
    reserve(size + 1);
    column[size] = columnIndex;
    value[size] = entry;
    return size++;
  }

  void endRow() {
    start[++rows] = size;
  }

  int rowLength(int row) {
    return start[row + 1] - start[row];
  }

  double rowTimes(int row, float[] vector) {
    double sum = 0;
    for (int k = start[row]; k < start[row + 1]; k++) {
      sum += (double) value[k] * vector[column[k]];
    }
    return sum;
  }

  void setToTranspose(SparseMatrix source) {
    begin(source.columns + 1, source.rows);
    reserve(source.size);
    rows = source.columns;
    size = source.size;
    // Counts go two places up, so that filling a row moves its start into the right place.
    Arrays.fill(start, 0, rows + 2, 0);
    for (int k = 0; k < size; k++) {
      start[source.column[k] + 2]++;
    }
    for (int row = 2; row < rows + 2; row++) {
      start[row] += start[row - 1];
    }
    for (int row = 0; row < source.rows; row++) {
      for (int k = source.start[row]; k < source.start[row + 1]; k++) {
        int place = start[source.column[k] + 1]++;
        column[place] = row;
        value[place] = source.value[k];
      }
    }
  }

  /**
   * Becomes left × right. If that is square, each row starts with its diagonal.
   *
   * @param places scratch, with room for the columns of {@code right}
   */
  void setToProduct(SparseMatrix left, SparseMatrix right, int[] places) {
    begin(left.rows, right.columns);
    Arrays.fill(places, 0, columns, -1);
    for (int row = 0; row < left.rows; row++) {
      int first = size;
      if (left.rows == columns) {
        places[row] = add(row, 0);
      }
      for (int k = left.start[row]; k < left.start[row + 1]; k++) {
        int middle = left.column[k];
        for (int m = right.start[middle]; m < right.start[middle + 1]; m++) {
          int target = right.column[m];
          float product = left.value[k] * right.value[m];
          if (places[target] < first) {
            places[target] = add(target, product);
          } else {
            value[places[target]] += product;
          }
        }
      }
      endRow();
    }
  }

  /** The array if it is long enough, or else a new one with room to spare. */
  static int[] atLeast(int[] array, int length) {
    return array.length >= length ? array : new int[length + length / 8];
  }

  static float[] atLeast(float[] array, int length) {
    return array.length >= length ? array : new float[length + length / 8];
  }

  private void reserve(int entries) {
    if (entries > column.length) {
      column = Arrays.copyOf(column, entries + entries / 4 + 16);
      value = Arrays.copyOf(value, column.length);
    }
  }
}
