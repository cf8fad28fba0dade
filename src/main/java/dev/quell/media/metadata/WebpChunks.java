package dev.quell.media.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The chunks of a WebP file that describe its picture. Each is whole, with name and length. */
final class WebpChunks {
  private static final int FILE_HEAD = 12;
  private static final int CHUNK_HEAD = 8;
  private static final String EXTENDED = "VP8X";
  private static final String PROFILE = "ICCP";
  private static final String EXIF = "EXIF";
  private static final String XMP = "XMP ";

  /** The bit by which the extended header announces each chunk. */
  private static final Map<String, Integer> FLAGS =
      Map.of(PROFILE, 0x20, "ALPH", 0x10, EXIF, 0x08, XMP, 0x04);

  private WebpChunks() {}

  static boolean isWebp(ByteBuffer file) {
    return file.limit() >= FILE_HEAD
        && name(file, 0).equals("RIFF")
        && name(file, 8).equals("WEBP");
  }

  static boolean isAnimated(ByteBuffer file) {
    return !named(file, Set.of("ANMF")).isEmpty();
  }

  /** Exif and XMP. */
  static List<byte[]> descriptive(ByteBuffer file) {
    return named(file, Set.of(EXIF, XMP));
  }

  static Optional<byte[]> exif(ByteBuffer file) {
    return named(file, Set.of(EXIF)).stream()
        .findFirst()
        .map(
            chunk -> {
              // Some writers repeat the mark that Exif data has in a JPEG.
              boolean marked = new String(chunk, ISO_8859_1).startsWith("Exif\0\0", CHUNK_HEAD);
              return Arrays.copyOfRange(chunk, CHUNK_HEAD + (marked ? 6 : 0), chunk.length);
            });
  }

  static List<byte[]> ofExif(byte[] exif) {
    return List.of(chunk(EXIF, exif));
  }

  /** A file from the encoder, with a profile before its picture and other chunks after it. */
  static byte[] insert(byte[] webp, List<byte[]> descriptive, Optional<byte[]> profile) {
    if (descriptive.isEmpty() && profile.isEmpty()) {
      return webp;
    }
    ByteBuffer file = ByteBuffer.wrap(webp).order(ByteOrder.LITTLE_ENDIAN);
    List<byte[]> chunks = new ArrayList<>();
    profile.ifPresent(data -> chunks.add(chunk(PROFILE, data)));
    chunks.addAll(named(file, Set.of("ALPH", "VP8 ", "VP8L")));
    chunks.addAll(descriptive);
    byte[] header = extendedHeader(file);
    chunks.forEach(
        chunk -> header[0] |= FLAGS.getOrDefault(name(ByteBuffer.wrap(chunk), 0), 0).byteValue());
    chunks.add(0, chunk(EXTENDED, header));
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.writeBytes("WEBP".getBytes(ISO_8859_1));
    chunks.forEach(chunk -> body.writeBytes(Arrays.copyOf(chunk, (chunk.length + 1) & ~1)));
    return chunk("RIFF", body.toByteArray());
  }

  /** Its flags, and its width and height less one in three bytes each. */
  private static byte[] extendedHeader(ByteBuffer file) {
    int body = FILE_HEAD + CHUNK_HEAD;
    byte[] header = new byte[10];
    if (name(file, FILE_HEAD).equals(EXTENDED)) {
      file.get(body, header);
      return header;
    }
    boolean lossless = name(file, FILE_HEAD).equals("VP8L");
    int packed = file.getInt(body + 1);
    int width = lossless ? packed & 0x3FFF : (file.getChar(body + 6) & 0x3FFF) - 1;
    int height = lossless ? packed >> 14 & 0x3FFF : (file.getChar(body + 8) & 0x3FFF) - 1;
    byte alpha = (byte) (lossless ? packed >> 24 & 0x10 : 0);
    return ByteBuffer.wrap(header)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(0, alpha)
        .putChar(4, (char) width)
        .putChar(7, (char) height)
        .array();
  }

  private static List<byte[]> named(ByteBuffer bytes, Set<String> names) {
    ByteBuffer file = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    List<byte[]> chunks = new ArrayList<>();
    for (int at = FILE_HEAD; at <= file.limit() - CHUNK_HEAD; ) {
      int size = file.getInt(at + Integer.BYTES);
      if (size < 0 || size > file.limit() - at - CHUNK_HEAD) {
        break;
      }
      if (names.contains(name(file, at))) {
        byte[] chunk = new byte[CHUNK_HEAD + size];
        file.get(at, chunk);
        chunks.add(chunk);
      }
      at += CHUNK_HEAD + size + (size & 1);
    }
    return chunks;
  }

  private static byte[] chunk(String name, byte[] body) {
    return ByteBuffer.allocate(CHUNK_HEAD + body.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(name.getBytes(ISO_8859_1))
        .putInt(body.length)
        .put(body)
        .array();
  }

  private static String name(ByteBuffer file, int at) {
    return ISO_8859_1.decode(file.slice(at, Integer.BYTES)).toString();
  }
}
