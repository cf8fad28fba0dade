package dev.quell.scan.core;

import java.util.Arrays;

/** An image's gradients, summed over square cells: its structure tensor, and its edges' level. */
public final class StructureTensor {
  public static final int SIDE = 8;

  private int columns;
  private int rows;
  private float[] energy = new float[0];
  private float[] straight = new float[0];
  private float[] diagonal = new float[0];
  private float[] weightedLevel = new float[0];

  public void measure(GrayImage image) {
    int width = image.width();
    columns = (width + SIDE - 1) / SIDE;
    rows = (image.height() + SIDE - 1) / SIDE;
    energy = zeroed(energy);
    straight = zeroed(straight);
    diagonal = zeroed(diagonal);
    weightedLevel = zeroed(weightedLevel);
    for (int y = 0; y + 1 < image.height(); y++) {
      for (int column = 0; column < columns; column++) {
        int end = Math.min(width - 1, (column + 1) * SIDE);
        add(
            image.data(),
            y * width + column * SIDE,
            y * width + end,
            width,
            index(column, y / SIDE));
      }
    }
  }

  public int columns() {
    return columns;
  }

  public int rows() {
    return rows;
  }

  public int count() {
    return columns * rows;
  }

  public int index(int column, int row) {
    return row * columns + column;
  }

  /** The sum of gx² + gy². */
  public float energy(int cell) {
    return energy[cell];
  }

  /** The sum of gx² - gy². Noise, which has no direction, adds nothing to it on average. */
  public float straight(int cell) {
    return straight[cell];
  }

  /** The sum of 2 gx gy. */
  public float diagonal(int cell) {
    return diagonal[cell];
  }

  /** The sum of the level times gx² + gy². Over the energy, it is midway between ink and paper. */
  float weightedLevel(int cell) {
    return weightedLevel[cell];
  }

  /** An array of zeros, one for each cell: the one given, if it is long enough. */
  public float[] zeroed(float[] old) {
    if (old.length < count()) {
      return new float[count()];
    }
    Arrays.fill(old, 0, count(), 0);
    return old;
  }

  private void add(float[] data, int from, int to, int width, int cell) {
    float falling = 0;
    float rising = 0;
    float both = 0;
    float level = 0;
    for (int i = from; i < to; i++) {
      // The differences along the two diagonals are the gradient, turned by 45 degrees.
      float down = data[i + width + 1] - data[i];
      float up = data[i + 1] - data[i + width];
      falling += down * down;
      rising += up * up;
      both += down * up;
      level +=
          (down * down + up * up) * (data[i] + data[i + 1] + data[i + width] + data[i + width + 1]);
    }
    energy[cell] += (falling + rising) / 2;
    straight[cell] += both;
    diagonal[cell] += (falling - rising) / 2;
    weightedLevel[cell] += level / 8;
  }
}
