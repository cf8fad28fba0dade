package dev.quell.media.metadata;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The segments of a JPEG file that describe its picture. Each is whole, with marker and length. */
public final class JpegSegments {
  private static final int START = 0xFFD8;
  private static final int SCAN = 0xFFDA;
  private static final int JFIF = 0xFFE0;
  private static final int EXIF_OR_XMP = 0xFFE1;
  private static final int IPTC = 0xFFED;
  private static final int COMMENT = 0xFFFE;
  private static final int PROFILE = 0xFFE2;
  private static final int HEAD_BYTES = 4;
  private static final int LARGEST_BODY = 65_533;
  private static final byte[] EXIF_MARK = "Exif\0\0".getBytes(StandardCharsets.US_ASCII);
  private static final byte[] PROFILE_MARK = "ICC_PROFILE\0".getBytes(StandardCharsets.US_ASCII);

  private static final byte[] INDEX_MARK = "MPF\0".getBytes(StandardCharsets.US_ASCII);
  private static final byte[] XMP_MARK =
      "http://ns.adobe.com/xap/".getBytes(StandardCharsets.US_ASCII);

  private JpegSegments() {}

  static boolean isJpeg(ByteBuffer file) {
    return file.limit() >= 2 && file.getChar(0) == START;
  }

  /** Resolution, Exif, XMP, IPTC and comments. */
  static List<byte[]> descriptive(ByteBuffer file) {
    return marked(file, Set.of(JFIF, EXIF_OR_XMP, IPTC, COMMENT));
  }

  /** The TIFF structure that lists the file's pictures (CIPA DC-007), if it has one. */
  static Optional<byte[]> pictureIndex(ByteBuffer file) {
    return body(marked(file, Set.of(PROFILE)), INDEX_MARK);
  }

  static Set<TagKind> kinds(List<byte[]> segments) {
    Set<TagKind> kinds = new HashSet<>();
    body(segments, XMP_MARK).ifPresent(xmp -> kinds.add(TagKind.XMP));
    for (byte[] segment : segments) {
      int marker = ByteBuffer.wrap(segment).getChar();
      if (marker == IPTC) {
        kinds.add(TagKind.IPTC);
      } else if (marker == COMMENT
          && !new String(segment, StandardCharsets.ISO_8859_1).startsWith("Lavc", HEAD_BYTES)) {
        kinds.add(TagKind.TEXT);
      }
    }
    return kinds;
  }

  private static List<byte[]> marked(ByteBuffer file, Set<Integer> markers) {
    List<byte[]> segments = new ArrayList<>();
    for (int at = 2; isSegment(file, at); at += length(file, at)) {
      if (markers.contains((int) file.getChar(at))) {
        byte[] segment = new byte[length(file, at)];
        file.get(at, segment);
        segments.add(segment);
      }
    }
    return segments;
  }

  static Optional<byte[]> exif(List<byte[]> segments) {
    return body(segments, EXIF_MARK);
  }

  /** What follows a mark in the first segment that starts with it. */
  private static Optional<byte[]> body(List<byte[]> segments, byte[] mark) {
    int body = HEAD_BYTES + mark.length;
    return segments.stream()
        .filter(
            segment ->
                segment.length > body
                    && Arrays.equals(segment, HEAD_BYTES, body, mark, 0, mark.length))
        .map(segment -> Arrays.copyOfRange(segment, body, segment.length))
        .findFirst();
  }

  /** Empty if the data is more than one segment can hold. */
  public static List<byte[]> ofExif(byte[] exif) {
    return EXIF_MARK.length + exif.length > LARGEST_BODY
        ? List.of()
        : List.of(segment(EXIF_OR_XMP, EXIF_MARK, exif.length).put(exif).array());
  }

  public static List<byte[]> ofProfile(byte[] profile) {
    int room = LARGEST_BODY - PROFILE_MARK.length - 2;
    int count = (profile.length + room - 1) / room;
    List<byte[]> segments = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int size = Math.min(room, profile.length - i * room);
      segments.add(
          segment(PROFILE, PROFILE_MARK, 2 + size)
              .put((byte) (i + 1))
              .put((byte) count)
              .put(profile, i * room, size)
              .array());
    }
    return segments;
  }

  /** A file with segments added at its head. A JFIF segment must come first, and only one. */
  public static byte[] insert(byte[] jpeg, List<byte[]> segments) {
    ByteBuffer file = ByteBuffer.wrap(jpeg);
    int rest = file.getChar(2) == JFIF ? 2 + length(file, 2) : 2;
    boolean replacesJfif =
        !segments.isEmpty() && ByteBuffer.wrap(segments.get(0)).getChar() == JFIF;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(jpeg, 0, replacesJfif ? 2 : rest);
    segments.forEach(out::writeBytes);
    out.write(jpeg, rest, jpeg.length - rest);
    return out.toByteArray();
  }

  private static ByteBuffer segment(int marker, byte[] mark, int size) {
    return ByteBuffer.allocate(HEAD_BYTES + mark.length + size)
        .putChar((char) marker)
        .putChar((char) (2 + mark.length + size))
        .put(mark);
  }

  private static boolean isSegment(ByteBuffer file, int at) {
    return at <= file.limit() - HEAD_BYTES
        && file.get(at) == (byte) 0xFF
        && file.getChar(at) != SCAN
        && length(file, at) >= HEAD_BYTES
        && length(file, at) <= file.limit() - at;
  }

  private static int length(ByteBuffer file, int at) {
    return 2 + file.getChar(at + 2);
  }
}
