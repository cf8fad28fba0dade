package dev.quell.api;

import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;

/**
 * Gray, BGR or BGRA pixels in a buffer of bytes, shorts or floats, from index 0.
 *
 * @param stride the samples from the start of one row to the start of the next
 */
record Interleaved(Buffer buffer, int stride, FrameFormat format) {
  Interleaved {
    checkRoom(
        "the image",
        buffer.limit(),
        "samples",
        format.width() * format.planes(),
        format.height(),
        stride);
  }

  static FrameFormat formatOf(int width, int height, int channels, int bits) {
    if (channels != 1 && channels != 3 && channels != 4) {
      throw new IllegalArgumentException(
          "an image has 1, 3 or 4 channels (gray, BGR or BGRA), not " + channels);
    }
    ColorModel model = channels == 1 ? ColorModel.GRAY : ColorModel.RGB;
    return Denoiser.checked(() -> new FrameFormat(width, height, model, 0, 0, bits, channels == 4));
  }

  /** Refuses rows that overlap, or that end outside their storage. */
  static void checkRoom(
      String name, int available, String unit, int rowLength, int rows, int stride) {
    if (stride < rowLength) {
      throw new IllegalArgumentException(
          "a stride of " + stride + " is less than a row of " + rowLength);
    }
    long needed = (rows - 1L) * stride + rowLength;
    if (available < needed) {
      throw new IllegalArgumentException(
          name + " has " + available + " " + unit + ", but " + rows + " rows need " + needed);
    }
  }

  void copyTo(Frame frame) {
    int step = format.planes();
    int width = format.width();
    for (int y = 0; y < format.height(); y++) {
      for (int plane = 0; plane < step; plane++) {
        int from = y * stride + channelOf(plane);
        int to = y * width;
        if (buffer instanceof ByteBuffer bytes) {
          byte[] samples = frame.bytes(plane);
          for (int x = 0; x < width; x++) {
            samples[to + x] = bytes.get(from + x * step);
          }
        } else if (buffer instanceof ShortBuffer shorts) {
          short[] samples = frame.shorts(plane);
          for (int x = 0; x < width; x++) {
            samples[to + x] = shorts.get(from + x * step);
          }
        } else {
          float[] samples = frame.floats(plane);
          for (int x = 0; x < width; x++) {
            samples[to + x] = ((FloatBuffer) buffer).get(from + x * step);
          }
        }
      }
    }
  }

  void fillFrom(Frame frame) {
    int step = format.planes();
    int width = format.width();
    for (int y = 0; y < format.height(); y++) {
      for (int plane = 0; plane < step; plane++) {
        int from = y * width;
        int to = y * stride + channelOf(plane);
        if (buffer instanceof ByteBuffer bytes) {
          byte[] samples = frame.bytes(plane);
          for (int x = 0; x < width; x++) {
            bytes.put(to + x * step, samples[from + x]);
          }
        } else if (buffer instanceof ShortBuffer shorts) {
          short[] samples = frame.shorts(plane);
          for (int x = 0; x < width; x++) {
            shorts.put(to + x * step, samples[from + x]);
          }
        } else {
          float[] samples = frame.floats(plane);
          for (int x = 0; x < width; x++) {
            ((FloatBuffer) buffer).put(to + x * step, samples[from + x]);
          }
        }
      }
    }
  }

  private int channelOf(int plane) {
    return plane < format.colorPlanes() ? format.colorPlanes() - 1 - plane : plane;
  }
}
