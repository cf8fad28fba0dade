package dev.quell.media.still;

import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.FramePool;
import dev.quell.media.ffmpeg.OpenErrors;
import dev.quell.media.file.RawReader;
import dev.quell.support.QuellException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Portable float maps: gray or RGB, bottom row first, with nothing clipped. */
public final class Pfm {
  private static final int LONGEST_WORD = 64;

  private Pfm() {}

  public static boolean comesNext(RawReader reader) throws IOException {
    for (String magic : List.of("PF", "Pf")) {
      for (String space : List.of("\n", "\r", " ", "\t")) {
        if (reader.startsWith(magic + space)) {
          return true;
        }
      }
    }
    return false;
  }

  public static Frame read(String name, RawReader reader, FramePool pool) throws IOException {
    boolean colour = word(reader).equals("PF");
    long width;
    long height;
    float scale;
    try {
      width = Long.parseLong(word(reader));
      height = Long.parseLong(word(reader));
      scale = Float.parseFloat(word(reader));

    } catch (NumberFormatException malformed) {
      throw new QuellException(name + " has a broken PFM header", malformed);
    }
    OpenErrors.checkSize(name, width, height);
    if (scale == 0 || !Float.isFinite(scale)) {
      throw new QuellException(name + " has a broken PFM header");
    }
    int planes = colour ? 3 : 1;
    byte[] row = new byte[(int) width * planes * Float.BYTES];
    if (reader.seekable() && reader.size() - reader.position() < row.length * height) {
      throw cutShort(name);
    }
    Frame frame = pool.acquire(format((int) width, (int) height, colour));
    FloatBuffer samples =
        ByteBuffer.wrap(row)
            .order(scale < 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
            .asFloatBuffer();
    for (int y = (int) height - 1; y >= 0; y--) {
      if (!reader.readFully(row)) {
        throw cutShort(name);
      }
      for (int p = 0; p < planes; p++) {
        float[] plane = frame.floats(p);
        for (int x = 0; x < width; x++) {
          plane[y * (int) width + x] = samples.get(x * planes + p) / Math.abs(scale);
        }
      }
    }
    return frame;
  }

  /** The nearest format that PFM can hold. */
  static FrameFormat nearest(FrameFormat format) {
    return format(format.width(), format.height(), format.model() != ColorModel.GRAY);
  }

  /** The file for a float gray or RGB frame. */
  static void write(Frame frame, OutputStream out) throws IOException {
    FrameFormat format = frame.format();
    int planes = format.colorPlanes();
    int width = format.width();
    String header = (planes == 1 ? "Pf\n" : "PF\n") + width + " " + format.height() + "\n-1.0\n";
    out.write(header.getBytes(StandardCharsets.US_ASCII));
    byte[] row = new byte[width * planes * Float.BYTES];
    FloatBuffer samples = ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    for (int y = format.height() - 1; y >= 0; y--) {
      for (int p = 0; p < planes; p++) {
        float[] plane = frame.floats(p);
        for (int x = 0; x < width; x++) {
          samples.put(x * planes + p, plane[y * width + x]);
        }
      }
      out.write(row);
    }
  }

  private static FrameFormat format(int width, int height, boolean colour) {
    return colour
        ? FrameFormat.rgb(width, height, FrameFormat.FLOAT_BITS)
        : FrameFormat.gray(width, height, FrameFormat.FLOAT_BITS);
  }

  private static QuellException cutShort(String name) {
    return new QuellException(name + " ends before its picture does");
  }

  /** The next word of the header, with the one space or line end after it. */
  private static String word(RawReader reader) throws IOException {
    int c = reader.read();
    while (Character.isWhitespace(c) || c == '#') {
      if (c == '#') {
        reader.line(Integer.MAX_VALUE);
      }
      c = reader.read();
    }
    StringBuilder word = new StringBuilder();
    for (;
        c >= 0 && !Character.isWhitespace(c) && word.length() < LONGEST_WORD;
        c = reader.read()) {
      word.append((char) c);
    }
    if (c == '\r' && reader.startsWith("\n")) {
      reader.read();
    }
    return word.toString();
  }
}
