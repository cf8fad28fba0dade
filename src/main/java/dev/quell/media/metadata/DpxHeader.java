package dev.quell.media.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The header of a DPX file (SMPTE 268M), whose fields FFmpeg's encoder fills with its own. */
final class DpxHeader {
  private static final int MAGIC = 0x53445058;
  private static final int GENERIC_BYTES = 1664;
  private static final int FULL_BYTES = 2048;
  private static final int DATA_OFFSET = 4;
  private static final int FILE_SIZE = 16;
  private static final int INDUSTRY_SIZE = 28;
  private static final int ORIENTATION = 768;
  private static final int ELEMENTS = 770;
  private static final int WIDTH = 772;
  private static final int DESCRIPTOR = 800;
  private static final int TRANSFER = 801;
  private static final int BITS = 803;
  private static final int ELEMENT_OFFSET = 808;
  private static final int FIRST_Y_CB_CR = 100;

  /** A run of fields that are numbers of one size; text has the size 1. */
  private record Span(int from, int to, int size) {}

  /** Names and dates, orientation, curve and primaries, the source, and the film and TV headers. */
  private static final List<Span> DESCRIPTIVE =
      List.of(
          new Span(36, 660, 1),
          new Span(ORIENTATION, ELEMENTS, 2),
          new Span(TRANSFER, BITS, 1),
          new Span(820, 852, 1),
          new Span(1408, 1432, 4),
          new Span(1432, 1620, 1),
          new Span(1620, 1628, 2),
          new Span(GENERIC_BYTES, 1712, 1),
          new Span(1712, 1732, 4),
          new Span(1732, 1920, 1),
          new Span(1920, 1928, 4),
          new Span(1928, 1932, 1),
          new Span(1932, 1972, 4));

  /** The codes for black and white, which hold only at the same depth and in the same colours. */
  private static final Span LEVELS = new Span(784, DESCRIPTOR, 4);

  /** Exif's number for each of DPX's orientations. */
  private static final int[] EXIF_ORIENTATIONS = {1, 2, 4, 3, 5, 6, 8, 7};

  private final ByteBuffer file;

  DpxHeader(ByteBuffer bytes) {
    file =
        bytes
            .duplicate()
            .order(bytes.get(0) == 'S' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  static boolean isDpx(ByteBuffer file) {
    return file.limit() >= GENERIC_BYTES && new DpxHeader(file).file.getInt(0) == MAGIC;
  }

  /** What FFmpeg cannot read or would garble, in words that follow "a DPX with". */
  Optional<String> obstacle() {
    int descriptor = Byte.toUnsignedInt(file.get(DESCRIPTOR));
    int bits = file.get(BITS);
    if (descriptor < FIRST_Y_CB_CR || descriptor > 103) {
      return Optional.empty();
    }
    if (bits != Byte.SIZE) {
      return Optional.of(bits + "-bit YCbCr");
    }
    int samples = descriptor == FIRST_Y_CB_CR ? 2 : descriptor == 103 ? 4 : 3;
    return file.getInt(WIDTH) * samples % Integer.BYTES == 0
        ? Optional.empty()
        : Optional.of("padded rows of YCbCr");
  }

  List<String> extras() {
    return file.getChar(ELEMENTS) > 1 ? List.of("other image elements") : List.of();
  }

  /** Whether its curve is film density or a logarithm. */
  boolean isLogarithmic() {
    return file.get(TRANSFER) == 1 || file.get(TRANSFER) == 3;
  }

  /** The orientation by Exif's numbers. */
  int orientation() {
    int own = file.getChar(ORIENTATION);
    return own < EXIF_ORIENTATIONS.length ? EXIF_ORIENTATIONS[own] : 1;
  }

  /** The generic header, and the industry's if there is one. */
  byte[] bytes() {
    boolean full = file.limit() >= FULL_BYTES && file.getInt(DATA_OFFSET) >= FULL_BYTES;
    byte[] header = new byte[full ? FULL_BYTES : GENERIC_BYTES];
    file.get(0, header);
    return header;
  }

  /** A file from the encoder, with what this header says of the picture. */
  byte[] describe(byte[] dpx) {
    ByteBuffer plain = new DpxHeader(ByteBuffer.wrap(dpx)).file;
    int start = Math.max(file.limit(), plain.getInt(DATA_OFFSET));
    int dataBytes = dpx.length - plain.getInt(DATA_OFFSET);
    ByteBuffer out = ByteBuffer.allocate(start + dataBytes).order(plain.order());
    out.put(dpx, 0, plain.getInt(DATA_OFFSET)).put(start, dpx, dpx.length - dataBytes, dataBytes);
    out.putInt(DATA_OFFSET, start)
        .putInt(ELEMENT_OFFSET, start)
        .putInt(FILE_SIZE, out.limit())
        .putInt(INDUSTRY_SIZE, start - GENERIC_BYTES);
    List<Span> spans = new ArrayList<>(DESCRIPTIVE);
    if (out.get(BITS) == file.get(BITS) && out.get(DESCRIPTOR) == file.get(DESCRIPTOR)) {
      spans.add(LEVELS);
    }
    for (Span span : spans) {
      int flip = out.order().equals(file.order()) ? 0 : span.size() - 1;
      for (int at = span.from(); at < Math.min(span.to(), file.limit()); at++) {
        out.put(at, file.get(at ^ flip));
      }
    }
    return out.array();
  }
}
