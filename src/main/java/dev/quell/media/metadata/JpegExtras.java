package dev.quell.media.metadata;

import static dev.quell.media.ffmpeg.Av.names;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What phones put after a JPEG's picture, known by the XMP or the index that announces it. */
final class JpegExtras {
  /** As an attribute or as an element. */
  private static final Pattern MOTION_FLAG =
      Pattern.compile("(:(?:MotionPhoto|MicroVideo)(?:=[\"']|>))1");

  private static final String GAIN_MAP = "hdrgm:Version";

  private static final int PICTURE_ENTRIES = 0xB002;
  private static final int ENTRY_BYTES = 16;
  private static final int THUMBNAIL_CLASS = 1;

  private JpegExtras() {}

  /** Their names, for a person. */
  static List<String> announcedIn(List<byte[]> segments, Optional<byte[]> pictureIndex) {
    List<String> texts = segments.stream().map(bytes -> new String(bytes, ISO_8859_1)).toList();
    List<String> names = new ArrayList<>();
    if (texts.stream().anyMatch(text -> MOTION_FLAG.matcher(text).find())) {
      names.add("motion clip");
    }
    if (texts.stream().anyMatch(text -> text.contains(GAIN_MAP))) {
      names.add("HDR gain map");
    } else if (pictureIndex.filter(JpegExtras::listsMorePictures).isPresent()) {
      names.add("other pictures, such as a second eye or a depth map");
    }
    return names;
  }

  /** A camera's larger thumbnails do not count. */
  private static boolean listsMorePictures(byte[] index) {
    byte[] entries =
        TiffDirectory.parse(ByteBuffer.wrap(index)).bytes(PICTURE_ENTRIES).orElse(new byte[0]);
    int classAt = index[0] == 'M' ? 1 : 2;
    return IntStream.range(1, entries.length / ENTRY_BYTES)
        .anyMatch(i -> entries[i * ENTRY_BYTES + classAt] != THUMBNAIL_CLASS);
  }

  /** The segment at the same length, no longer telling a gallery that there is a clip to play. */
  static byte[] withoutMotionFlag(byte[] segment) {
    return MOTION_FLAG
        .matcher(new String(segment, ISO_8859_1))
        .replaceAll(flag -> flag.group(1) + "0")
        .getBytes(ISO_8859_1);
  }
}
