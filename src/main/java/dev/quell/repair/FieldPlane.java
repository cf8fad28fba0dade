package dev.quell.repair;

import dev.quell.image.Border;
import dev.quell.image.Field;
import dev.quell.image.Frame;
import dev.quell.image.Samples;

/** One field of a plane of a frame, where it lies, at any depth. Values are on the 0-255 scale. */
record FieldPlane(Samples samples, Field field, int width, int height) {
  static FieldPlane of(Frame frame, int plane, Field field) {
    return new FieldPlane(
        frame.samples(plane),
        field,
        frame.format().planeWidth(plane),
        field.rows(frame.format().planeHeight(plane)));
  }

  /** Room for a row, which starts at index 1: its end samples are repeated on either side. */
  float[] newRow() {
    return new float[width + 2];
  }

  /** Reads a row, or the nearest that there is. */
  void readRow(int y, float[] row) {
    samples.read(field.frameRow(Border.clamp(y, height)) * width, row, 1, width);
    row[0] = row[1];
    row[width + 1] = row[width];
  }

  /** Dithers, or a row's offset would be rounded to a whole level all along it. */
  void writeRow(int y, float[] row) {
    samples.writeDithered(field.frameRow(y) * width, row, 1, width, y);
  }

  /** Reads the square of a radius around a sample, row by row. It must lie within the plane. */
  void readSquare(int x, int y, int radius, float[] square) {
    int side = 2 * radius + 1;
    for (int row = 0; row < side; row++) {
      samples.read(field.frameRow(y - radius + row) * width + x - radius, square, row * side, side);
    }
  }

  /** Replaces a sample, not on the border, with the median of its four neighbours. */
  void conceal(int x, int y) {
    float[] square = new float[9];
    readSquare(x, y, 1, square);
    float[] sides = {square[1], square[3], square[5], square[7]};
    square[0] = Robust.median(sides, sides.length);
    samples.write(field.frameRow(y) * width + x, square, 0, 1);
  }
}
