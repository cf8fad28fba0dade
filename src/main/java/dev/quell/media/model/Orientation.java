package dev.quell.media.model;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/**
 * How a stored picture is put upright: flipped left to right if mirrored, and then turned.
 *
 * @param rotation clockwise degrees: 0, 90, 180 or 270
 */
public record Orientation(int rotation, boolean mirrored) {
  public static final Orientation UPRIGHT = new Orientation(0, false);

  /** From Exif's numbering; an unknown number is upright. */
  public static Orientation ofExif(int number) {
    return switch (number) {
      case 2 -> new Orientation(0, true);
      case 3 -> new Orientation(180, false);
      case 4 -> new Orientation(180, true);
      case 5 -> new Orientation(270, true);
      case 6 -> new Orientation(90, false);
      case 7 -> new Orientation(90, true);
      case 8 -> new Orientation(270, false);
      default -> UPRIGHT;
    };
  }

  /** From FFmpeg's display matrix of 3x3 native integers, to the nearest quarter turn. */
  public static Orientation ofMatrix(byte[] matrix) {
    IntBuffer m = ByteBuffer.wrap(matrix).order(ByteOrder.nativeOrder()).asIntBuffer();
    boolean mirrored = (long) m.get(0) * m.get(4) < (long) m.get(1) * m.get(3);
    double sign = mirrored ? -1 : 1;
    long quarters = Math.round(Math.atan2(sign * m.get(1), sign * m.get(0)) / (Math.PI / 2));
    return new Orientation(90 * Math.floorMod(quarters, 4), mirrored);
  }

  boolean swapsSides() {
    return rotation % 180 != 0;
  }

  /**
   * The format once upright. Chroma that is subsampled one way only cannot be turned, and is not.
   */
  public FrameFormat apply(FrameFormat format) {
    if (!swapsSides()) {
      return format;
    }
    int shift = format.chromaShiftX() == format.chromaShiftY() ? format.chromaShiftX() : 0;
    int width = format.height();
    int height = format.width();
    return new FrameFormat(
        width, height, format.model(), shift, shift, format.bits(), format.alpha());
  }

  public Fraction apply(Fraction pixelAspect) {
    return swapsSides() ? pixelAspect.inverse() : pixelAspect;
  }

  /** Writes the upright picture into a frame with the same layout and the upright size. */
  public void apply(Frame source, Frame target) {
    FrameFormat format = source.format();
    for (int p = 0; p < format.planes(); p++) {
      int width = format.planeWidth(p);
      int height = format.planeHeight(p);
      // Steps through the source for one step right and one step down in the target.
      int across = mirrored ? -1 : 1;
      int[] steps = {across, -width, -across, width};
      int right = steps[rotation / 90];
      int down = steps[(rotation / 90 + 3) % 4];
      int columns = swapsSides() ? height : width;
      int rows = swapsSides() ? width : height;
      int corner = Math.max(0, -right) * (columns - 1) + Math.max(0, -down) * (rows - 1);
      for (int y = 0; y < rows; y++) {
        gather(source, target, p, corner + y * down, right, y * columns, columns);
      }
    }
  }

  private static void gather(
      Frame source, Frame target, int plane, int from, int step, int to, int count) {
    if (source.format().bits() == 8) {
      byte[] in = source.bytes(plane);
      byte[] out = target.bytes(plane);
      for (int i = 0; i < count; i++) {
        out[to + i] = in[from + i * step];
      }
    } else if (source.format().isFloat()) {
      float[] in = source.floats(plane);
      float[] out = target.floats(plane);
      for (int i = 0; i < count; i++) {
        out[to + i] = in[from + i * step];
      }
    } else {
      short[] in = source.shorts(plane);
      short[] out = target.shorts(plane);
      for (int i = 0; i < count; i++) {
        out[to + i] = in[from + i * step];
      }
    }
  }
}
