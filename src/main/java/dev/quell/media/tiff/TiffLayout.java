package dev.quell.media.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** How the first picture of a TIFF or BigTIFF file is stored, which decides who can read it. */
public final class TiffLayout {
  static final int WHITE_IS_ZERO = 0;
  static final int GRAY = 1;
  static final int RGB = 2;
  static final int PALETTE = 3;
  static final int CMYK = 5;
  static final int Y_CB_CR = 6;
  static final int LAB = 8;

  static final int WIDTH = 256;
  static final int HEIGHT = 257;
  static final int PHOTOMETRIC = 262;
  static final int PLANAR = 284;
  static final int PREDICTOR = 317;
  static final int TILE_WIDTH = 322;
  static final int TILE_HEIGHT = 323;
  static final int SAMPLE_FORMAT = 339;

  private static final int SUBFILE_TYPE = 254;
  private static final int BITS = 258;
  private static final int COMPRESSION = 259;
  private static final int SAMPLES = 277;
  private static final int SUB_DIRECTORIES = 330;
  private static final int EXTRA_SAMPLES = 338;
  private static final int PROFILE = 34675;
  private static final int DNG_VERSION = 50706;

  private static final int SIGNED = 2;
  private static final int FLOAT = 3;

  /** None, the fax codes, LZW, Deflate and PackBits. */
  private static final Set<Integer> LOSSLESS = Set.of(1, 2, 3, 4, 5, 8, 32773, 32946);

  private static final Set<Integer> JPEG = Set.of(6, 7);
  private static final Map<Integer, String> OTHER_COMPRESSIONS =
      Map.of(
          34712,
          "JPEG 2000",
          34887,
          "LERC",
          34925,
          "LZMA",
          50000,
          "Zstandard",
          50001,
          "WebP",
          50002,
          "JPEG XL",
          52546,
          "JPEG XL");

  /** The bytes of one value, by type, for the types that hold whole numbers or bytes. */
  private static final Map<Integer, Integer> VALUE_BYTES =
      Map.of(1, 1, 3, 2, 4, 4, 7, 1, 13, 4, 16, 8, 18, 8);

  private final ByteBuffer file;
  private final Map<Integer, Field> fields = new HashMap<>();

  /** Where a tag's values lie in the file. */
  private record Field(int at, int count, int valueBytes) {}

  /** Reads the valid entries. A file that is no TIFF has none. */
  public TiffLayout(ByteBuffer bytes) {
    file = bytes.duplicate();
    if (file.limit() < 2 * Long.BYTES) {
      return;
    }
    file.order(file.get(0) == 'M' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int word = isBig() ? Long.BYTES : Integer.BYTES;
    int countBytes = isBig() ? Long.BYTES : Short.BYTES;
    int entryBytes = Integer.BYTES + 2 * word;
    long directory = read(word, word);
    if (directory < 0 || directory > file.limit() - countBytes) {
      return;
    }
    long entries = read((int) directory, countBytes);
    for (int at = (int) directory + countBytes;
        entries > 0 && at <= file.limit() - entryBytes;
        at += entryBytes, entries--) {
      int valueBytes = VALUE_BYTES.getOrDefault((int) file.getChar(at + 2), 0);
      long count = read(at + Integer.BYTES, word);
      if (valueBytes > 0 && count > 0 && count <= file.limit()) {
        int place = at + Integer.BYTES + word;
        long from = count * valueBytes <= word ? place : read(place, word);
        if (from >= 0 && from <= file.limit() - count * valueBytes) {
          fields.putIfAbsent(
              (int) file.getChar(at), new Field((int) from, (int) count, valueBytes));
        }
      }
    }
  }

  /** Whether FFmpeg reads it right. Many other kinds it decodes, with no error, to garbage. */
  public boolean suitsFfmpeg() {
    if (!fields.containsKey(WIDTH) || (fields.containsKey(DNG_VERSION) && !isRawPreview())) {
      return true;
    }
    if (isBig()
        || isRawPreview()
        || fields.containsKey(TILE_WIDTH)
        || !LOSSLESS.contains(number(COMPRESSION, 1))
        || isPremultiplied()
        || number(SAMPLE_FORMAT, 1) == SIGNED) {
      return false;
    }
    boolean rgb = photometric() == RGB && (samples() == 3 || samples() == 4);
    if (isFloat()) {
      return rgb && bits() == Float.SIZE && number(PREDICTOR, 1) != 2 && !isPlanar();
    }
    boolean wholeBytes = bits() == 8 || bits() == 16;
    return switch (photometric()) {
      case WHITE_IS_ZERO -> samples() == 1 && (wholeBytes || bits() == 1);
      case GRAY ->
          samples() == 1
              ? Set.of(1, 2, 4, 8, 12, 16).contains(bits())
              : samples() == 2 && wholeBytes && !isPlanar();
      case RGB -> rgb && wholeBytes;
      case PALETTE -> samples() == 1 && Set.of(1, 2, 4, 8).contains(bits());
      case CMYK -> samples() == 4 && bits() == 8;
      default -> false;
    };
  }

  /** What keeps {@link TiffDecoder} from reading it, in words that follow "a TIFF with". */
  public Optional<String> obstacle() {
    int compression = number(COMPRESSION, 1);
    if (isRawPreview()) {
      return Optional.of("a camera's raw data");
    }
    if (!LOSSLESS.contains(compression) && !JPEG.contains(compression)) {
      return Optional.of(
          OTHER_COMPRESSIONS.getOrDefault(compression, "number " + compression) + " compression");
    }
    if (number(SAMPLE_FORMAT, 1) == SIGNED) {
      return Optional.of("signed samples");
    }
    if (isFloat() ? bits() != 16 && bits() != 32 : bits() < 1 || bits() > 16) {
      return Optional.of(bits() + (isFloat() ? "-bit float" : "-bit whole-number") + " samples");
    }
    boolean packedColor = bits() < Byte.SIZE && samples() > 1;
    boolean oddColors =
        photometric() == Y_CB_CR
            ? bits() != Byte.SIZE
            : photometric() == WHITE_IS_ZERO && samples() > 1;
    if (packedColor || oddColors) {
      return Optional.of(
          samples()
              + " channels of "
              + bits()
              + " bits in the colour model number "
              + photometric());
    }
    if (JPEG.contains(compression) && (isPlanar() || samples() > colors() || bits() != Byte.SIZE)) {
      return Optional.of("JPEG compression of planes, alpha or more than 8 bits");
    }
    if (bits() > Byte.SIZE
        && bits() < Short.SIZE
        && (fields.containsKey(TILE_WIDTH) || samples() > colors())) {
      return Optional.of("tiles or alpha at " + bits() + " bits");
    }
    if (hasFloatPredictor() && (fields.containsKey(TILE_WIDTH) || isPlanar())) {
      return Optional.of("a float predictor in tiles or planes");
    }
    Set<Integer> known =
        isFloat() ? Set.of(GRAY, RGB) : Set.of(WHITE_IS_ZERO, GRAY, RGB, PALETTE, CMYK, Y_CB_CR);
    if (!known.contains(photometric())) {
      return Optional.of(
          photometric() >= LAB && photometric() <= 10
              ? "Lab colours"
              : "the colour model number " + photometric());
    }
    return samples() == colors() || samples() == colors() + 1
        ? Optional.empty()
        : Optional.of(samples() + " channels");
  }

  /** The colour profile, if it has one. */
  public Optional<byte[]> profile() {
    return Optional.ofNullable(fields.get(PROFILE))
        .map(
            field -> {
              byte[] data = new byte[field.count()];
              file.get(field.at(), data);
              return data;
            });
  }

  public boolean isBig() {
    return file.limit() >= Integer.BYTES && file.getChar(2) == 43;
  }

  /** Whether a channel follows the colours that is not said to be transparency. */
  public boolean hasUnnamedChannel() {
    return number(EXTRA_SAMPLES, -1) == 0;
  }

  boolean isPremultiplied() {
    return number(EXTRA_SAMPLES, 0) == 1;
  }

  boolean isFloat() {
    return number(SAMPLE_FORMAT, 1) == FLOAT;
  }

  boolean hasFloatPredictor() {
    return number(PREDICTOR, 1) == FLOAT;
  }

  int bits() {
    return number(BITS, 1);
  }

  int samples() {
    return number(SAMPLES, 1);
  }

  int photometric() {
    return number(PHOTOMETRIC, samples() < 3 ? GRAY : RGB);
  }

  /** The samples of a pixel that come before its alpha. */
  int colors() {
    return switch (photometric()) {
      case WHITE_IS_ZERO, GRAY, PALETTE -> 1;
      case CMYK -> 4;
      default -> 3;
    };
  }

  ByteOrder order() {
    return file.order();
  }

  /** A tag's first value. */
  int number(int tag, int absent) {
    Field field = fields.get(tag);
    return field == null ? absent : (int) read(field.at(), field.valueBytes());
  }

  /** A copy of the file in which each value of some tags is 1. */
  byte[] withOnes(List<Integer> tags) {
    byte[] copy = new byte[file.limit()];
    file.get(0, copy);
    for (int tag : tags) {
      Field field = fields.get(tag);
      for (int i = 0; field != null && i < field.count(); i++) {
        int at = field.at() + i * field.valueBytes();
        Arrays.fill(copy, at, at + field.valueBytes(), (byte) 0);
        copy[order().equals(ByteOrder.BIG_ENDIAN) ? at + field.valueBytes() - 1 : at] = 1;
      }
    }
    return copy;
  }

  private boolean isPlanar() {
    return samples() > 1 && number(PLANAR, 1) != 1;
  }

  /** Most raw formats are TIFF files whose first picture is only a preview. */
  private boolean isRawPreview() {
    return (file.get(8) == 'C'
            && file.get(9) == 'R'
            && file.get(10) == 2
            && JPEG.contains(number(COMPRESSION, 1)))
        || ((number(SUBFILE_TYPE, 0) & 1) != 0 && fields.containsKey(SUB_DIRECTORIES));
  }

  private long read(int at, int bytes) {
    return switch (bytes) {
      case Byte.BYTES -> Byte.toUnsignedLong(file.get(at));
      case Short.BYTES -> file.getChar(at);
      case Integer.BYTES -> Integer.toUnsignedLong(file.getInt(at));
      default -> file.getLong(at);
    };
  }
}
