package dev.quell.motion;

import dev.quell.image.Border;

/**
 * One vector for each block of a picture: where the block's content lies in the reference, in the
 * picture's own samples.
 */
public final class MotionField {
  final int width;
  final int height;
  final int spacing;
  final int columns;
  final int rows;
  final float[] dx;
  final float[] dy;
  private final int spacingBits;

  /** No motion, on blocks {@code spacing} samples apart. */
  public MotionField(int width, int height, int spacing) {
    this.width = width;
    this.height = height;
    this.spacing = spacing;
    spacingBits = Integer.numberOfTrailingZeros(spacing);
    columns = (width + spacing - 1) / spacing;
    rows = (height + spacing - 1) / spacing;
    dx = new float[columns * rows];
    dy = new float[columns * rows];
  }

  /** The block that holds a sample, or the nearest. Blocks are numbered row by row. */
  public int blockAt(int x, int y) {
    return Border.clamp(y >> spacingBits, rows) * columns + Border.clamp(x >> spacingBits, columns);
  }

  public int spacing() {
    return spacing;
  }

  /** Whether its blocks lie side by side, and do not overlap. */
  public boolean abuts() {
    return spacing == MotionKernels.WINDOW;
  }

  public boolean isStill(int block) {
    return dx[block] == 0 && dy[block] == 0;
  }

  public float horizontal(int block) {
    return dx[block];
  }

  public float vertical(int block) {
    return dy[block];
  }

  /** Takes on the motion of a picture of another size or spacing, such as luma's for chroma. */
  public void resample(MotionField source) {
    if (source.width == width && source.height == height && source.spacing == spacing) {
      System.arraycopy(source.dx, 0, dx, 0, dx.length);
      System.arraycopy(source.dy, 0, dy, 0, dy.length);
      return;
    }
    float scaleX = Math.round((float) source.width / width * 16) / 16f;
    float scaleY = Math.round((float) source.height / height * 16) / 16f;
    for (int row = 0; row < rows; row++) {
      int top = (int) ((row + 0.25f) * spacing * scaleY);
      int bottom = (int) ((row + 0.75f) * spacing * scaleY);
      int upper = source.blockAt(0, top);
      int lower = source.blockAt(0, bottom);
      float step = spacing * scaleX / source.spacing;
      for (int column = 0; column < columns; column++) {
        int left = Math.min(source.columns - 1, (int) ((column + 0.25f) * step));
        int right = Math.min(source.columns - 1, (int) ((column + 0.75f) * step));
        dx[row * columns + column] = middle(source.dx, upper, lower, left, right) / scaleX;
        dy[row * columns + column] = middle(source.dy, upper, lower, left, right) / scaleY;
      }
    }
  }

  /**
   * Takes on the way back along a field of the same shape: each block turns round the vector that
   * leads to about its own place.
   */
  public void invert(MotionField source) {
    for (int block = 0; block < dx.length; block++) {
      int x = block % columns * spacing + spacing / 2;
      int y = block / columns * spacing + spacing / 2;
      int arriving = blockAt(x - (int) source.dx[block], y - (int) source.dy[block]);
      dx[block] = -source.dx[arriving];
      dy[block] = -source.dy[arriving];
    }
  }

  /** The median of four, which follows the majority at an object's edge where a mean would not. */
  private static float middle(float[] values, int upper, int lower, int left, int right) {
    float a = values[upper + left];
    float b = values[upper + right];
    float c = values[lower + left];
    float d = values[lower + right];
    return (Math.max(Math.min(a, b), Math.min(c, d)) + Math.min(Math.max(a, b), Math.max(c, d)))
        / 2;
  }
}
