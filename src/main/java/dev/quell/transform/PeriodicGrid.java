package dev.quell.transform;

import dev.quell.image.Border;
import dev.quell.image.Plane;

/**
 * A picture in the middle of the periodic grid on which it is transformed. The rest of the grid is
 * its mirror image, which keeps opposite borders from meeting.
 */
public final class PeriodicGrid {
  /** The least mirrored margin on each side, in samples. */
  private static final int MARGIN = 32;

  /** Each side is a multiple of this, so that every lattice of wave atoms fits it. */
  static final int UNIT = 64;

  private final int pictureWidth;
  private final int pictureHeight;
  private final int width;
  private final int height;

  /** The grid for a picture of any size. */
  public PeriodicGrid(int pictureWidth, int pictureHeight) {
    if (pictureWidth < 1 || pictureHeight < 1) {
      throw new IllegalArgumentException("no picture is " + pictureWidth + "x" + pictureHeight);
    }
    this.pictureWidth = pictureWidth;
    this.pictureHeight = pictureHeight;
    width = paddedLength(pictureWidth);
    height = paddedLength(pictureHeight);
  }

  /** The side of the grid for a side of the picture. */
  public static int paddedLength(int length) {
    return UNIT * Fft.fastLength((length + 2 * MARGIN + UNIT - 1) / UNIT);
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** Fills a plane of the grid's size with the picture and its mirror image. */
  public void pad(Plane picture, Plane padded) {
    requireSize(picture, pictureWidth, pictureHeight);
    requirePadded(padded);
    int left = left();
    float[] from = picture.data();
    float[] to = padded.data();
    for (int y = 0; y < height; y++) {
      int source = Border.mirror(y - top(), pictureHeight) * pictureWidth;
      System.arraycopy(from, source, to, y * width + left, pictureWidth);
      for (int x = 0; x < left; x++) {
        to[y * width + x] = from[source + Border.mirror(x - left, pictureWidth)];
      }
      for (int x = left + pictureWidth; x < width; x++) {
        to[y * width + x] = from[source + Border.mirror(x - left, pictureWidth)];
      }
    }
  }

  /** Cuts the picture out of a plane of the grid's size. */
  public void crop(Plane padded, Plane picture) {
    requireSize(picture, pictureWidth, pictureHeight);
    requirePadded(padded);
    for (int y = 0; y < pictureHeight; y++) {
      int source = (top() + y) * width + left();
      System.arraycopy(padded.data(), source, picture.data(), y * pictureWidth, pictureWidth);
    }
  }

  void requirePadded(Plane plane) {
    requireSize(plane, width, height);
  }

  /** The column of the grid in which the picture starts. */
  public int left() {
    return (width - pictureWidth) / 2;
  }

  /** The row of the grid in which the picture starts. */
  public int top() {
    return (height - pictureHeight) / 2;
  }

  private static void requireSize(Plane plane, int width, int height) {
    if (plane.width() != width || plane.height() != height) {
      throw new IllegalArgumentException(
          "planned for " + width + "x" + height + ", not " + plane.width() + "x" + plane.height());
    }
  }
}
