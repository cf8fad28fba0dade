package dev.quell.media.metadata;

import static dev.quell.media.ffmpeg.Av.names;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What phones put after a JPEG's picture, known by the XMP that announces it. */
final class JpegExtras {
  /** As an attribute or as an element. */
  private static final Pattern MOTION_FLAG =
      Pattern.compile("(:(?:MotionPhoto|MicroVideo)(?:=[\"']|>))1");

  private static final String GAIN_MAP = "hdrgm:Version";

  private JpegExtras() {}

  /** Their names, for a person. */
  static List<String> announcedIn(List<byte[]> segments) {
    List<String> texts = segments.stream().map(bytes -> new String(bytes, ISO_8859_1)).toList();
    List<String> names = new ArrayList<>();
    if (texts.stream().anyMatch(text -> MOTION_FLAG.matcher(text).find())) {
      names.add("motion clip");
    }
    if (texts.stream().anyMatch(text -> text.contains(GAIN_MAP))) {
      names.add("HDR gain map");
    }
    return names;
  }

  /** The segment at the same length, no longer telling a gallery that there is a clip to play. */
  static byte[] withoutMotionFlag(byte[] segment) {
    return MOTION_FLAG
        .matcher(new String(segment, ISO_8859_1))
        .replaceAll(flag -> flag.group(1) + "0")
        .getBytes(ISO_8859_1);
  }
}
