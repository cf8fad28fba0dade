package dev.quell.media.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.quell.support.Text;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The attributes of the first part of an OpenEXR file. */
final class ExrHeader {
  private static final int MAGIC = 20_000_630;
  private static final int FIRST_ATTRIBUTE = 8;
  private static final int DEEP = 0x800;
  private static final int MULTI_PART = 0x1000;
  private static final int LONG_NAMES = 0x400;
  private static final int LONGEST_SHORT_NAME = 31;
  private static final int CHANNEL_BYTES = 16;
  private static final Set<String> PICTURE = Set.of("R", "G", "B", "Y", "A");

  /** These say how the pixels are stored, or are written by the encoder. */
  private static final Set<String> STRUCTURAL =
      Set.of(
          "channels",
          "compression",
          "dataWindow",
          "displayWindow",
          "lineOrder",
          "pixelAspectRatio",
          "screenWindowCenter",
          "screenWindowWidth",
          "tiles",
          "name",
          "type",
          "version",
          "chunkCount",
          "maxSamplesPerPixel",
          "multiView",
          "view",
          "preview",
          "dwaCompressionLevel",
          "writer",
          "gamma",
          "framesPerSecond");

  private final ByteBuffer file;
  private final Map<String, Attribute> attributes = new LinkedHashMap<>();
  private final int end;

  /** Where it starts with its name, where its value starts, and where both end. */
  private record Attribute(int from, int value, int to) {}

  private record Channel(String name, boolean wholeNumbers, boolean subsampled) {}

  /** Reads the attributes as far as they are valid. */
  ExrHeader(ByteBuffer bytes) {
    file = bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    int at = FIRST_ATTRIBUTE;
    for (String name = text(at); !name.isEmpty(); name = text(at)) {
      int type = at + name.length() + 1;
      int value = type + text(type).length() + 1 + Integer.BYTES;
      int size = value > file.limit() ? -1 : file.getInt(value - Integer.BYTES);
      if (size < 0 || size > file.limit() - value) {
        break;
      }
      attributes.put(name, new Attribute(at, value, value + size));
      at = value + size;
    }
    end = at;
  }

  static boolean isExr(ByteBuffer file) {
    return file.limit() >= FIRST_ATTRIBUTE
        && file.duplicate().order(ByteOrder.LITTLE_ENDIAN).getInt(0) == MAGIC;
  }

  /** What FFmpeg cannot read or would garble, in words that follow "an EXR with". */
  Optional<String> obstacle() {
    List<Channel> all = channels();
    if ((flags() & DEEP) != 0) {
      return Optional.of("deep pixels");
    }
    if (all.stream().anyMatch(Channel::subsampled)) {
      return Optional.of("subsampled colour");
    }
    List<Channel> shown = all.stream().filter(ExrHeader::isShown).toList();
    if (shown.stream().anyMatch(Channel::wholeNumbers)) {
      return Optional.of("whole-number samples");
    }
    return shown.isEmpty() && !all.isEmpty()
        ? Optional.of("only named layers, and no main picture")
        : Optional.empty();
  }

  List<String> extras() {
    List<String> extras = new ArrayList<>();
    List<String> others =
        channels().stream().filter(channel -> !isShown(channel)).map(Channel::name).toList();
    if (!others.isEmpty()) {
      extras.add(
          "channel "
              + Text.printable(others.get(0))
              + (others.size() > 1 ? " and " + (others.size() - 1) + " more" : ""));
    }
    if ((flags() & MULTI_PART) != 0) {
      extras.add("other parts");
    }
    int[] data = box("dataWindow");
    int[] shown = box("displayWindow");
    if (data[0] < shown[0] || data[1] < shown[1] || data[2] > shown[2] || data[3] > shown[3]) {
      extras.add("pixels outside the display window");
    }
    return extras;
  }

  /** Primaries, timecode, owner, camera and the like. Each is whole, with its name and type. */
  List<byte[]> descriptive() {
    List<byte[]> kept = new ArrayList<>();
    attributes.forEach(
        (name, attribute) -> {
          if (!STRUCTURAL.contains(name)) {
            byte[] whole = new byte[attribute.to() - attribute.from()];
            file.get(attribute.from(), whole);
            kept.add(whole);
          }
        });
    return kept;
  }

  /** A file from the encoder with more attributes, and its table of rows moved to match. */
  static byte[] insert(byte[] exr, List<byte[]> more) {
    ExrHeader plain = new ExrHeader(ByteBuffer.wrap(exr));
    int added = more.stream().mapToInt(attribute -> attribute.length).sum();
    ByteBuffer out =
        ByteBuffer.allocate(exr.length + added)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(exr, 0, plain.end);
    more.forEach(out::put);
    out.put(exr, plain.end, exr.length - plain.end);
    if (more.stream()
        .anyMatch(attribute -> new String(attribute, ISO_8859_1).indexOf(0) > LONGEST_SHORT_NAME)) {
      out.putInt(Integer.BYTES, plain.flags() | LONG_NAMES);
    }
    int table = plain.end + 1;
    for (int at = table; at < plain.file.getLong(table); at += Long.BYTES) {
      out.putLong(at + added, plain.file.getLong(at) + added);
    }
    return out.array();
  }

  private static boolean isShown(Channel channel) {
    return PICTURE.contains(channel.name().toUpperCase(Locale.ROOT));
  }

  private int flags() {
    return file.getInt(Integer.BYTES);
  }

  private List<Channel> channels() {
    List<Channel> channels = new ArrayList<>();
    Attribute list = attributes.getOrDefault("channels", new Attribute(0, 0, 0));
    for (int at = list.value(); at < list.to(); at += CHANNEL_BYTES) {
      String name = text(at);
      at += name.length() + 1;
      if (name.isEmpty() || at > list.to() - CHANNEL_BYTES) {
        break;
      }
      channels.add(
          new Channel(
              name, file.getInt(at) == 0, file.getInt(at + 8) != 1 || file.getInt(at + 12) != 1));
    }
    return channels;
  }

  /** Left, top, right and bottom, or zeros. */
  private int[] box(String name) {
    int[] sides = new int[4];
    Attribute box = attributes.get(name);
    if (box != null && box.to() - box.value() == sides.length * Integer.BYTES) {
      Arrays.setAll(sides, i -> file.getInt(box.value() + i * Integer.BYTES));
    }
    return sides;
  }

  /** The text up to a zero byte or the file's end. */
  private String text(int from) {
    StringBuilder text = new StringBuilder();
    for (int at = from; at < file.limit() && file.get(at) != 0; at++) {
      text.append((char) (file.get(at) & 0xFF));
    }
    return text.toString();
  }
}
