package dev.quell.media.metadata;

import dev.quell.media.model.Orientation;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The first directory of a TIFF structure, which is also the form of Exif data. It keeps the
 * directories for exposure and position, and every value in little-endian order.
 */
public final class TiffDirectory {
  public static final int ORIENTATION = 274;
  static final int COLOR_PROFILE = 34675;
  private static final int XMP = 700;
  private static final int IPTC = 33723;
  private static final int PHOTOSHOP_LAYERS = 37724;
  private static final int HEADER_BYTES = 8;

  private static final int ENTRY_BYTES = 12;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int UNDEFINED = 7;
  private static final int LARGEST_TOTAL = 1 << 25;

  /** The tags that point at the Exif and GPS directories. */
  private static final Set<Integer> NESTED = Set.of(34665, 34853);

  /** The maker's note and the interoperability directory point at places in their own file. */
  private static final Set<Integer> UNMOVABLE = Set.of(37500, 40965);

  /** Title, camera, orientation, resolution, date, author, XMP, copyright, IPTC and GeoTIFF. */
  private static final Set<Integer> DESCRIPTIVE =
      Set.of(
          269,
          270,
          271,
          272,
          ORIENTATION,
          282,
          283,
          296,
          305,
          306,
          315,
          XMP,
          33432,
          IPTC,
          33550,
          33922,
          34264,
          34735,
          34736,
          34737);

  /** By type: the bytes of one number, and the numbers in one value. */
  private static final int[] NUMBER_BYTES = {0, 1, 1, 2, 4, 4, 1, 1, 2, 4, 4, 4, 8, 4};

  private static final int[] NUMBERS = {0, 1, 1, 1, 1, 2, 1, 1, 1, 1, 2, 1, 1, 1};

  private final NavigableMap<Integer, Value> values = new TreeMap<>();
  private final Map<Integer, TiffDirectory> nested = new TreeMap<>();
  private boolean morePages;

  private record Value(int type, int count, ByteBuffer data) {}

  /** Reads the valid entries. A file that is no TIFF gives an empty directory. */
  public static TiffDirectory parse(ByteBuffer file) {
    TiffDirectory directory = new TiffDirectory();
    if (isTiff(file)) {
      ByteBuffer ordered = inOwnOrder(file);
      directory.read(ordered, ordered.getInt(4), true);
    }
    return directory;
  }

  static boolean isTiff(ByteBuffer file) {
    return file.limit() >= HEADER_BYTES
        && inOwnOrder(file).getShort(2) == 42
        && file.get(0) == file.get(1);
  }

  /** A copy of Exif data that says "upright", with everything else in its place. */
  static byte[] upright(byte[] exif) {
    ByteBuffer file = ByteBuffer.wrap(exif.clone());
    if (isTiff(file)) {
      ByteBuffer ordered = inOwnOrder(file);
      for (int entry : entries(ordered, ordered.getInt(4))) {
        if (ordered.getChar(entry) == ORIENTATION) {
          ordered
              .putShort(entry + 2, (short) SHORT)
              .putInt(entry + 8, 0)
              .putShort(entry + 8, (short) 1);
        }
      }
    }
    return file.array();
  }

  boolean hasMorePages() {
    return morePages;
  }

  /** What it says that a person would miss, which orientation, resolution and software are not. */
  Set<TagKind> kinds() {
    Set<TagKind> kinds = new HashSet<>(nested.isEmpty() ? Set.of() : Set.of(TagKind.EXIF));
    for (int tag : values.keySet()) {
      switch (tag) {
        case XMP -> kinds.add(TagKind.XMP);
        case IPTC -> kinds.add(TagKind.IPTC);
        case 270, 271, 272, 306, 315, 33432, 34735 -> kinds.add(TagKind.EXIF);
        default -> {}
      }
    }
    return kinds;
  }

  /** The names of what it has that {@link #describeAs} leaves behind. */
  List<String> unmovedParts() {
    return values.containsKey(PHOTOSHOP_LAYERS) ? List.of("Photoshop layers") : List.of();
  }

  Optional<byte[]> bytes(int tag) {
    return Optional.ofNullable(values.get(tag)).map(value -> value.data().array());
  }

  Optional<Orientation> orientation() {
    return Optional.ofNullable(values.get(ORIENTATION))
        .filter(value -> value.count() >= 1 && (value.type() == SHORT || value.type() == LONG))
        .map(value -> Orientation.ofExif(value.data().getChar(0)));
  }

  void put(int tag, byte[] data) {
    values.put(tag, new Value(UNDEFINED, data.length, ByteBuffer.wrap(data)));
  }

  public void putLong(int tag, int number) {
    ByteBuffer data = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    values.put(tag, new Value(LONG, 1, data.putInt(number)));
  }

  /** Stores {@code count} copies of one number. */
  public void putShorts(int tag, int number, int count) {
    ByteBuffer data = ByteBuffer.allocate(count * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    while (data.hasRemaining()) {
      data.putShort((short) number);
    }
    values.put(tag, new Value(SHORT, count, data));
  }

  /** Takes over what another directory says about its picture, but not how that is stored. */
  public TiffDirectory describeAs(TiffDirectory other) {
    other.values.forEach(
        (tag, value) -> {
          if (DESCRIPTIVE.contains(tag)) {
            values.put(tag, value);
          }
        });
    nested.putAll(other.nested);
    return this;
  }

  /** A little-endian TIFF file with this directory added at the end, in place of its first. */
  public byte[] appendTo(byte[] file) {
    int start = even(file.length);
    ByteBuffer out = ByteBuffer.allocate(start + size()).order(ByteOrder.LITTLE_ENDIAN);
    out.put(file).putInt(4, start);
    write(out, start);
    return out.array();
  }

  byte[] toExif() {
    return appendTo(header());
  }

  /** The start of a little-endian file that has no directory yet. */
  public static byte[] header() {
    return new byte[] {'I', 'I', 42, 0, 0, 0, 0, 0};
  }

  private void read(ByteBuffer file, int at, boolean top) {
    List<Integer> entries = entries(file, at);
    long total = 0;
    for (int entry : entries) {
      int tag = file.getChar(entry);
      int type = file.getChar(entry + 2);
      int count = file.getInt(entry + 4);
      if (NESTED.contains(tag)) {
        // Each is read once, or a file that repeats the tag could ask for endless work.
        if (top && !nested.containsKey(tag)) {
          TiffDirectory inner = new TiffDirectory();
          inner.read(file, file.getInt(entry + 8), false);
          nested.put(tag, inner);
        }
      } else if (type > 0 && type < NUMBERS.length && count >= 0 && !UNMOVABLE.contains(tag)) {
        long size = (long) count * NUMBER_BYTES[type] * NUMBERS[type];
        int from = size <= Integer.BYTES ? entry + 8 : file.getInt(entry + 8);
        if (from >= 0 && from + size <= file.limit() && total + size <= LARGEST_TOTAL) {
          total += size;
          values.put(
              tag,
              new Value(type, count, littleEndian(file, from, (int) size, NUMBER_BYTES[type])));
        }
      }
    }
    int link = at + 2 + entries.size() * ENTRY_BYTES;
    morePages =
        !entries.isEmpty() && link <= file.limit() - Integer.BYTES && file.getInt(link) != 0;
  }

  private int size() {
    return tableSize()
        + values.values().stream().mapToInt(value -> even(value.data().limit())).sum()
        + nested.values().stream().mapToInt(TiffDirectory::size).sum();
  }

  private int tableSize() {
    return 2 + (values.size() + nested.size()) * ENTRY_BYTES + Integer.BYTES;
  }

  private void write(ByteBuffer out, int at) {
    Set<Integer> tags = new TreeSet<>(values.keySet());
    tags.addAll(nested.keySet());
    out.putShort(at, (short) tags.size());
    int entry = at + 2;
    int free = at + tableSize();
    for (int tag : tags) {
      out.putShort(entry, (short) tag);
      Value value = values.get(tag);
      if (value == null) {
        TiffDirectory inner = Objects.requireNonNull(nested.get(tag));
        out.putShort(entry + 2, (short) LONG).putInt(entry + 4, 1).putInt(entry + 8, free);
        inner.write(out, free);
        free += inner.size();
      } else {
        byte[] data = value.data().array();
        out.putShort(entry + 2, (short) value.type()).putInt(entry + 4, value.count());
        if (data.length <= Integer.BYTES) {
          out.put(entry + 8, data);
        } else {
          out.putInt(entry + 8, free).put(free, data);
          free += even(data.length);
        }
      }
      entry += ENTRY_BYTES;
    }
  }

  /** Where the entries of a directory lie, as far as they are within the file. */
  private static List<Integer> entries(ByteBuffer file, int at) {
    if (at < HEADER_BYTES || at > file.limit() - 2) {
      return List.of();
    }
    int count = Math.min(file.getChar(at), (file.limit() - at - 2) / ENTRY_BYTES);
    return IntStream.range(0, count).mapToObj(i -> at + 2 + i * ENTRY_BYTES).toList();
  }

  private static ByteBuffer littleEndian(ByteBuffer file, int from, int size, int numberBytes) {
    int flip = file.order().equals(ByteOrder.BIG_ENDIAN) ? numberBytes - 1 : 0;
    byte[] data = new byte[size];
    for (int i = 0; i < size; i++) {
      data[i] = file.get(from + (i ^ flip));
    }
    return ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static ByteBuffer inOwnOrder(ByteBuffer file) {
    return file.duplicate()
        .order(file.get(0) == 'M' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  private static int even(int size) {
    return (size + 1) & ~1;
  }
}
