package dev.quell.media.metadata;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** The chunks of a PNG file that describe its picture. Each is whole, with length and checksum. */
public final class PngChunks {
  private static final long SIGNATURE = 0x89504E470D0A1A0AL;
  private static final int FRAMING_BYTES = 12;
  private static final int HEADER_END = Long.BYTES + FRAMING_BYTES + 13;
  private static final String PROFILE = "iCCP";
  private static final String EXIF = "eXIf";
  private static final Set<String> DESCRIPTIVE =
      Set.of(EXIF, "tEXt", "zTXt", "iTXt", "pHYs", "tIME", "gAMA", "cHRM", "sRGB");

  private PngChunks() {}

  static boolean isPng(ByteBuffer file) {
    return file.limit() >= Long.BYTES && file.getLong(0) == SIGNATURE;
  }

  /** Exif, text, resolution, date, gamma and primaries. */
  static List<byte[]> descriptive(ByteBuffer file) {
    List<byte[]> chunks = new ArrayList<>();
    for (int at = Long.BYTES; isChunk(file, at); at += length(file, at)) {
      if (DESCRIPTIVE.contains(type(file, at))) {
        byte[] chunk = new byte[length(file, at)];
        file.get(at, chunk);
        chunks.add(chunk);
      }
    }
    return chunks;
  }

  static Optional<byte[]> exif(List<byte[]> chunks) {
    return chunks.stream()
        .filter(chunk -> type(ByteBuffer.wrap(chunk), 0).equals(EXIF))
        .map(chunk -> Arrays.copyOfRange(chunk, 8, chunk.length - Integer.BYTES))
        .findFirst();
  }

  static Set<TagKind> kinds(List<byte[]> chunks) {
    Set<TagKind> kinds = new HashSet<>();
    for (byte[] chunk : chunks) {
      String text = new String(chunk, StandardCharsets.ISO_8859_1);
      // Programs note their own name and the file's dates in every picture they write.
      if (text.startsWith("Xt", 6)) {
        if (!text.startsWith("date:", 8) && !text.startsWith("Software", 8)) {
          kinds.add(text.startsWith("XML:com.adobe.xmp", 8) ? TagKind.XMP : TagKind.TEXT);
        }
      }
    }
    return kinds;
  }

  public static List<byte[]> ofExif(byte[] exif) {
    return List.of(chunk(EXIF, exif));
  }

  static byte[] ofProfile(byte[] profile) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    // A name, its end, and the number of the one compression method.
    body.writeBytes("ICC profile\0\0".getBytes(StandardCharsets.US_ASCII));
    try (DeflaterOutputStream deflated = new DeflaterOutputStream(body)) {
      deflated.write(profile);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return chunk(PROFILE, body.toByteArray());
  }

  /** A file with chunks added after its header, in place of its own chunks of those types. */
  public static byte[] insert(byte[] png, List<byte[]> chunks) {
    Set<String> replaced =
        chunks.stream()
            .map(chunk -> type(ByteBuffer.wrap(chunk), 0))
            .collect(Collectors.toCollection(HashSet::new));
    if (replaced.contains(PROFILE)) {
      // Each of these would overrule the profile.
      replaced.addAll(List.of("sRGB", "cICP"));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream(png.length);
    out.write(png, 0, HEADER_END);
    chunks.forEach(out::writeBytes);
    ByteBuffer file = ByteBuffer.wrap(png);
    for (int at = HEADER_END; isChunk(file, at); at += length(file, at)) {
      if (!replaced.contains(type(file, at))) {
        out.write(png, at, length(file, at));
      }
    }
    return out.toByteArray();
  }

  private static byte[] chunk(String type, byte[] body) {
    ByteBuffer chunk = ByteBuffer.allocate(FRAMING_BYTES + body.length);
    chunk.putInt(body.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(body);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), Integer.BYTES, Integer.BYTES + body.length);
    return chunk.putInt((int) checksum.getValue()).array();
  }

  private static boolean isChunk(ByteBuffer file, int at) {
    return at <= file.limit() - FRAMING_BYTES
        && file.getInt(at) >= 0
        && file.getInt(at) <= file.limit() - at - FRAMING_BYTES;
  }

  private static int length(ByteBuffer file, int at) {
    return FRAMING_BYTES + file.getInt(at);
  }

  private static String type(ByteBuffer file, int at) {
    byte[] type = new byte[Integer.BYTES];
    file.get(at + Integer.BYTES, type);
    return new String(type, StandardCharsets.ISO_8859_1);
  }
}
