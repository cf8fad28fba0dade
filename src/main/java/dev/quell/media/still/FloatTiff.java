package dev.quell.media.still;

import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.metadata.TiffDirectory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes an uncompressed TIFF of float samples, which FFmpeg reads but cannot write. */
final class FloatTiff {
  private static final int WIDTH = 256;
  private static final int HEIGHT = 257;
  private static final int BITS_PER_SAMPLE = 258;
  private static final int COMPRESSION = 259;
  private static final int PHOTOMETRIC = 262;
  private static final int STRIP_OFFSETS = 273;
  private static final int SAMPLES_PER_PIXEL = 277;
  private static final int ROWS_PER_STRIP = 278;
  private static final int STRIP_BYTES = 279;
  private static final int EXTRA_SAMPLES = 338;
  private static final int SAMPLE_FORMAT = 339;

  private static final int UNCOMPRESSED = 1;
  private static final int GRAY = 1;
  private static final int RGB = 2;
  private static final int STRAIGHT_ALPHA = 2;
  private static final int FLOAT = 3;

  private FloatTiff() {}

  /** The file for a float gray or RGB frame. */
  static byte[] of(Frame frame) {
    FrameFormat format = frame.format();
    int planes = format.planes();
    int pixels = format.width() * format.height();
    byte[] header = TiffDirectory.header();
    ByteBuffer file =
        ByteBuffer.allocate(header.length + pixels * planes * Float.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(header);
    for (int i = 0; i < pixels; i++) {
      for (int p = 0; p < planes; p++) {
        file.putFloat(frame.floats(p)[i]);
      }
    }
    TiffDirectory directory = new TiffDirectory();
    directory.putLong(WIDTH, format.width());
    directory.putLong(HEIGHT, format.height());
    directory.putLong(STRIP_OFFSETS, header.length);
    directory.putLong(ROWS_PER_STRIP, format.height());
    directory.putLong(STRIP_BYTES, file.position() - header.length);
    directory.putShorts(BITS_PER_SAMPLE, Float.SIZE, planes);
    directory.putShorts(SAMPLE_FORMAT, FLOAT, planes);
    directory.putShorts(SAMPLES_PER_PIXEL, planes, 1);
    directory.putShorts(COMPRESSION, UNCOMPRESSED, 1);
    directory.putShorts(PHOTOMETRIC, format.model() == ColorModel.GRAY ? GRAY : RGB, 1);
    if (format.alpha()) {
      directory.putShorts(EXTRA_SAMPLES, STRAIGHT_ALPHA, 1);
    }
    return directory.appendTo(file.array());
  }
}
