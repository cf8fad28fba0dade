package dev.quell.api;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;

/** Moves samples between frames and arrays in the layout that {@link YuvFormat} describes. */
final class Planar {
  private Planar() {}

  static int length(FrameFormat format) {
    int length = 0;
    for (int plane = 0; plane < format.planes(); plane++) {
      length += rowBytes(format, plane) * format.planeHeight(plane);
    }
    return length;
  }

  /** Refuses an array that cannot be a frame of this format. */
  static void check(byte[] array, YuvFormat format) {
    Objects.requireNonNull(array, "the frame is null");
    Objects.requireNonNull(format, "the format is null");
    if (array.length != format.frameBytes()) {
      throw new IllegalArgumentException(
          "the frame has "
              + array.length
              + " bytes, but "
              + format
              + " has "
              + format.frameBytes());
    }
    if (format.bits() > Byte.SIZE) {
      int highBits = 0;
      for (int i = 1; i < array.length; i += 2) {
        highBits |= array[i] & 0xFF;
      }
      if (highBits >> (format.bits() - Byte.SIZE) != 0) {
        throw new IllegalArgumentException(
            "the frame has samples of more than "
                + format.bits()
                + " bits: they belong in the low bits, with the low byte first");
      }
    }
  }

  static void copy(byte[] array, Frame frame) {
    FrameFormat format = frame.format();
    for (int plane = 0; plane < format.planes(); plane++) {
      if (format.bits() == Byte.SIZE) {
        planeIn(array, format, plane).get(frame.bytes(plane));
      } else {
        planeIn(array, format, plane).asShortBuffer().get(frame.shorts(plane));
      }
    }
  }

  static byte[] arrayOf(Frame frame) {
    FrameFormat format = frame.format();
    byte[] array = new byte[length(format)];
    for (int plane = 0; plane < format.planes(); plane++) {
      if (format.bits() == Byte.SIZE) {
        planeIn(array, format, plane).put(frame.bytes(plane));
      } else {
        planeIn(array, format, plane).asShortBuffer().put(frame.shorts(plane));
      }
    }
    return array;
  }

  static byte[] pack(FrameFormat format, ByteBuffer[] planes, int[] strides) {
    if (planes.length != format.planes() || strides.length != format.planes()) {
      throw new IllegalArgumentException(
          "the format takes %d planes and as many strides, not %d and %d"
              .formatted(format.planes(), planes.length, strides.length));
    }
    byte[] array = new byte[length(format)];
    int at = 0;
    for (int plane = 0; plane < planes.length; plane++) {
      ByteBuffer source = Objects.requireNonNull(planes[plane], "a plane is null");
      int row = rowBytes(format, plane);
      int rows = format.planeHeight(plane);
      Interleaved.checkRoom(
          "plane " + plane, source.remaining(), "bytes", row, rows, strides[plane]);
      for (int y = 0; y < rows; y++, at += row) {
        source.get(source.position() + y * strides[plane], array, at, row);
      }
    }
    return array;
  }

  /** The array, with its position at the start of a plane. */
  private static ByteBuffer planeIn(byte[] array, FrameFormat format, int plane) {
    int start = 0;
    for (int before = 0; before < plane; before++) {
      start += rowBytes(format, before) * format.planeHeight(before);
    }
    return ByteBuffer.wrap(array).order(ByteOrder.LITTLE_ENDIAN).position(start);
  }

  private static int rowBytes(FrameFormat format, int plane) {
    return format.planeWidth(plane) * (format.bits() > Byte.SIZE ? 2 : 1);
  }
}
