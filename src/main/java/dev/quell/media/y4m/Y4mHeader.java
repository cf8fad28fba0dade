package dev.quell.media.y4m;

import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_CENTER;
import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_LEFT;
import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_TOPLEFT;
import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_UNSPECIFIED;

import dev.quell.image.ColorModel;
import dev.quell.image.FieldOrder;
import dev.quell.image.FrameFormat;
import dev.quell.media.ffmpeg.ColorTags;
import dev.quell.media.ffmpeg.PictureShape;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.VideoInfo;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The first line of a YUV4MPEG2 stream.
 *
 * @param pixelAspect empty where the stream leaves it open
 * @param siting the ending of the 8-bit 4:2:0 layout's name, which places the chroma samples
 * @param extensions the tags that start with X, but for the one that repeats the layout
 */
public record Y4mHeader(
    FrameFormat format,
    Fraction rate,
    FieldOrder fieldOrder,
    Optional<Fraction> pixelAspect,
    String siting,
    List<String> extensions) {
  public static final String MAGIC = "YUV4MPEG2";
  private static final String FULL_RANGE = "XCOLORRANGE=FULL";
  private static final String LIMITED_RANGE = "XCOLORRANGE=LIMITED";

  private static final Pattern LAYOUT =
      Pattern.compile("(mono|411|420|422|444)(?:(jpeg|mpeg2|paldv)|(alpha)|p?(8|9|1[0246]))?");

  /** Throws a {@link QuellException} that says what is wrong with the line. */
  static Y4mHeader parse(String line) {
    long width = 0;
    long height = 0;
    Fraction rate = VideoInfo.DEFAULT_RATE;
    FieldOrder order = FieldOrder.PROGRESSIVE;
    Optional<Fraction> aspect = Optional.empty();
    String layout = "";
    String oldLayout = "420jpeg";
    List<String> extensions = new ArrayList<>();
    for (String tag : line.substring(MAGIC.length()).strip().split(" +", -1)) {
      String value = tag.isEmpty() ? "" : tag.substring(1);
      try {
        switch (tag.isEmpty() ? ' ' : tag.charAt(0)) {
          case 'W' -> width = Long.parseLong(value);
          case 'H' -> height = Long.parseLong(value);
          case 'F' -> rate = ratio(value).orElse(rate);
          case 'A' -> aspect = ratio(value);
          case 'C' -> layout = value;
          case 'I' -> order = fieldOrder(value);
          case 'X' -> {
            if (value.startsWith("YSCSS=")) {
              oldLayout = value.substring("YSCSS=".length()).toLowerCase(Locale.ROOT);
            } else {
              extensions.add(tag);
            }
          }
          default -> {}
        }
      } catch (NumberFormatException malformed) {
        throw new QuellException(
            "the Y4M header has a bad tag '" + Text.printable(tag) + "'", malformed);
      }
    }
    FrameFormat.checkSize(width, height);
    Matcher match = LAYOUT.matcher(layout.isEmpty() ? oldLayout : layout);
    if (!match.matches()) {
      throw new QuellException("the Y4M layout '" + Text.printable(layout) + "' is unknown");
    }
    String siting = Objects.requireNonNullElse(match.group(2), "jpeg");
    return new Y4mHeader(
        format((int) width, (int) height, match),
        rate,
        order,
        aspect,
        siting,
        List.copyOf(extensions));
  }

  static Y4mHeader of(PictureShape shape, Fraction rate, FieldOrder order) {
    String siting =
        switch (shape.colors().siting()) {
          case AVCHROMA_LOC_LEFT -> "mpeg2";
          case AVCHROMA_LOC_TOPLEFT -> "paldv";
          default -> "jpeg";
        };
    List<String> range =
        switch (shape.colors().range()) {
          case AVCOL_RANGE_JPEG -> List.of(FULL_RANGE);
          case AVCOL_RANGE_MPEG -> List.of(LIMITED_RANGE);
          default -> List.of();
        };
    return new Y4mHeader(
        shape.format(), rate, order, Optional.of(shape.pixelAspect()), siting, range);
  }

  /** The nearest format that Y4M can hold. */
  static FrameFormat nearest(FrameFormat format) {
    int bits = format.bits() <= 10 ? format.bits() : Math.min(16, (format.bits() + 1) & ~1);
    if (format.model() == ColorModel.GRAY) {
      return FrameFormat.gray(format.width(), format.height(), bits == 14 ? 16 : bits);
    }
    int shiftX = format.chromaShiftX();
    int shiftY = format.chromaShiftY();
    boolean alpha = format.alpha() && bits == 8;
    boolean known = (shiftX == 1 && shiftY <= 1) || (shiftX == 2 && shiftY == 0 && bits == 8);
    return known && !alpha
        ? new FrameFormat(
            format.width(), format.height(), ColorModel.YUV, shiftX, shiftY, bits, false)
        : new FrameFormat(format.width(), format.height(), ColorModel.YUV, 0, 0, bits, alpha);
  }

  ColorTags colors() {
    int range =
        extensions.contains(FULL_RANGE)
            ? AVCOL_RANGE_JPEG
            : extensions.contains(LIMITED_RANGE) ? AVCOL_RANGE_MPEG : AVCOL_RANGE_UNSPECIFIED;
    int location =
        switch (layout()) {
          case "420jpeg" -> AVCHROMA_LOC_CENTER;
          case "420mpeg2" -> AVCHROMA_LOC_LEFT;
          case "420paldv" -> AVCHROMA_LOC_TOPLEFT;
          default -> AVCHROMA_LOC_UNSPECIFIED;
        };
    return ColorTags.untagged(range, location);
  }

  long frameBytes() {
    long samples = 0;
    for (int p = 0; p < format.planes(); p++) {
      samples += (long) format.planeWidth(p) * format.planeHeight(p);
    }
    return format.bits() > 8 ? samples * Short.BYTES : samples;
  }

  String line() {
    StringBuilder line = new StringBuilder(MAGIC);
    line.append(" W").append(format.width()).append(" H").append(format.height());
    line.append(" F").append(rate.numerator()).append(':').append(rate.denominator());
    line.append(
        switch (fieldOrder) {
          case PROGRESSIVE -> " Ip";
          case TOP_FIRST -> " It";
          case BOTTOM_FIRST -> " Ib";
        });
    line.append(" A")
        .append(pixelAspect.map(a -> a.numerator() + ":" + a.denominator()).orElse("0:0"));
    line.append(" C").append(layout());
    if (format.model() == ColorModel.YUV && !format.alpha()) {
      line.append(" XYSCSS=").append(layout().toUpperCase(Locale.ROOT));
    }
    extensions.forEach(tag -> line.append(' ').append(tag));
    return line.append('\n').toString();
  }

  private String layout() {
    if (format.model() == ColorModel.GRAY) {
      return format.bits() == 8 ? "mono" : "mono" + format.bits();
    }
    String chroma =
        switch (format.chromaShiftX()) {
          case 0 -> "444";
          case 1 -> format.chromaShiftY() == 0 ? "422" : "420";
          default -> "411";
        };
    if (format.bits() > 8) {
      return chroma + "p" + format.bits();
    }
    return chroma + (format.alpha() ? "alpha" : chroma.equals("420") ? siting : "");
  }

  private static FrameFormat format(int width, int height, Matcher layout) {
    int bits = layout.group(4) == null ? 8 : Integer.parseInt(layout.group(4));
    boolean alpha = layout.group(3) != null;
    return switch (layout.group(1)) {
      case "mono" -> FrameFormat.gray(width, height, bits);
      case "411" -> new FrameFormat(width, height, ColorModel.YUV, 2, 0, bits, alpha);
      case "420" -> new FrameFormat(width, height, ColorModel.YUV, 1, 1, bits, alpha);
      case "422" -> new FrameFormat(width, height, ColorModel.YUV, 1, 0, bits, alpha);
      default -> new FrameFormat(width, height, ColorModel.YUV, 0, 0, bits, alpha);
    };
  }

  private static FieldOrder fieldOrder(String value) {
    return switch (value) {
      case "t" -> FieldOrder.TOP_FIRST;
      case "b" -> FieldOrder.BOTTOM_FIRST;
      default -> FieldOrder.PROGRESSIVE;
    };
  }

  private static Optional<Fraction> ratio(String value) {
    int colon = value.indexOf(':');
    int numerator = Integer.parseInt(colon < 0 ? value : value.substring(0, colon));
    int denominator = colon < 0 ? 1 : Integer.parseInt(value.substring(colon + 1));
    return numerator > 0 && denominator > 0
        ? Optional.of(new Fraction(numerator, denominator))
        : Optional.empty();
  }
}
