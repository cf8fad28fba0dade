package dev.quell.scan.linear;

import com.google.zxing.DecodeHintType;
import com.google.zxing.Result;
import com.google.zxing.ResultMetadataType;
import com.google.zxing.common.BitArray;
import com.google.zxing.oned.CodaBarReader;
import com.google.zxing.oned.Code128Reader;
import com.google.zxing.oned.Code39Reader;
import com.google.zxing.oned.Code93Reader;
import com.google.zxing.oned.EAN13Reader;
import com.google.zxing.oned.EAN8Reader;
import com.google.zxing.oned.ITFReader;
import com.google.zxing.oned.OneDReader;
import com.google.zxing.oned.UPCEReader;
import dev.quell.scan.core.Payload;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.core.ZxingCall;
import dev.quell.scan.payload.CheckDigit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads the 1D codes on one scan line. A read must account for every bar between two quiet zones,
 * so that it is never part of a longer code. ZXing gets the bars redrawn at their measured widths.
 */
public final class LineReader {
  /** The runs of the shortest symbol, a Code 128 of one character. */
  static final int LEAST_RUNS = 25;

  /** The runs that show how wide the runs are near an end of a symbol. */
  private static final int SAMPLE = 10;

  /** A quiet zone is at least this many of those runs wide. */
  private static final double LEAST_QUIET = 1.5;

  /** No run inside a symbol is this many of them wide. */
  private static final double SURE_QUIET = 4.5;

  private static final int DRAWN_MARGIN = 32;

  /** The widest gap before an add-on, in modules. The standard allows 7 to 12. */
  private static final double WIDEST_GAP = 14;

  /** Without this, ZXing drops the FNC1 that ends a field of Code 128. */
  static final Map<DecodeHintType, Boolean> HINTS = Map.of(DecodeHintType.ASSUME_GS1, true);

  private static final byte CODE_128_FNC1 = 102;

  /** All formats are read, wanted or not: a true read is what vetoes a false one of its bars. */
  private final List<Format> formats =
      List.of(
          new Format(Symbology.EAN_13, ModuleRuler.EAN_13, new EAN13Reader()),
          new Format(Symbology.CODE_128, ModuleRuler.CODE_128, new Code128Reader()),
          new Format(Symbology.CODE_93, ModuleRuler.CODE_93, new Code93Reader()),
          new Format(Symbology.EAN_8, ModuleRuler.EAN_8, new EAN8Reader()),
          new Format(Symbology.UPC_E, ModuleRuler.UPC_E, new UPCEReader()),
          new Format(Symbology.CODE_39, TwoWidthRuler.CODE_39, new Code39Reader()),
          new Format(Symbology.CODABAR, TwoWidthRuler.CODABAR, new CodaBarReader()),
          new Format(Symbology.ITF, TwoWidthRuler.ITF, new ITFReader()));

  private record Format(Symbology name, Ruler ruler, OneDReader decoder) {}

  /**
   * What one line says, between two positions on it.
   *
   * @param runs how many bars and spaces it has
   */
  public record Read(Symbology format, Payload payload, float from, float to, int runs) {
    public Read(Symbology format, String text, float from, float to, int runs) {
      this(format, Payload.of(format, text), from, to, runs);
    }

    public String text() {
      return payload.text();
    }

    Read withAddOn(String digits) {
      return new Read(format, payload.withAddOn(digits), from, to, runs);
    }

    /** A UPC-A code is an EAN-13 code that starts with 0. */
    Read namedFor(Set<Symbology> wanted) {
      return format == Symbology.EAN_13
              && text().startsWith("0")
              && wanted.contains(Symbology.UPC_A)
          ? new Read(Symbology.UPC_A, text().substring(1), from, to, runs)
              .withAddOn(payload.addOn())
          : this;
    }

    boolean overlaps(Read other) {
      return from < other.to && other.from < to;
    }

    boolean agreesWith(Read other) {
      return format == other.format && text().equals(other.text()) && overlaps(other);
    }
  }

  /** The codes on a line, in either direction and of either polarity. */
  List<Read> read(Runs line) {
    List<Read> reads = new ArrayList<>();
    if (line.count() >= LEAST_RUNS + 2) {
      readForwards(line, reads);
      readForwards(line.reversed(), reads);
    }
    List<Read> all = List.copyOf(reads);
    reads.removeIf(
        read -> all.stream().anyMatch(other -> other.overlaps(read) && other.runs > read.runs));
    return reads;
  }

  /**
   * The codes that have an edge of the picture for a quiet zone, as when a label is cropped.
   *
   * @param start whether the line starts at an edge, and {@code end} whether it ends at one
   */
  List<Read> readToEdges(Runs line, boolean start, boolean end) {
    int last = line.count() - 1;
    if (line.count() < LEAST_RUNS
        || Math.min(line.width(0), line.width(last)) * (last - 1)
            > SURE_QUIET * line.span(1, last - 1)) {
      return List.of();
    }
    List<Read> reads = new ArrayList<>(read(line.withPaperBeyond(start, end, true)));
    reads.addAll(read(line.withPaperBeyond(start, end, false)));
    // A part of an ITF code or of an add-on can be a valid one, so the edge may have cut it off.
    reads.removeIf(read -> read.format() == Symbology.ITF && !(start && end && fills(read, line)));
    reads.replaceAll(read -> read.payload().addOn().length() == 2 ? read.withAddOn("") : read);
    return reads;
  }

  /** Whether a code has next to no margin on either side, which is no accident. */
  private static boolean fills(Read read, Runs line) {
    double width = read.to() - read.from();
    return line.span(0, line.count()) - width < 4 * width / read.runs();
  }

  private void readForwards(Runs line, List<Read> reads) {
    for (int first = 1; first + LEAST_RUNS < line.count(); first++) {
      if (line.width(first - 1) * SAMPLE < LEAST_QUIET * line.span(first, SAMPLE)) {
        continue;
      }
      List<Format> possible = null;
      for (int after = first + SAMPLE + 1; after < line.count(); after += 2) {
        double gap = line.width(after) * SAMPLE / line.span(after - SAMPLE, SAMPLE);
        if (gap >= LEAST_QUIET && after - first >= LEAST_RUNS) {
          possible = possible == null ? startingAt(line, first) : possible;
          decode(line, first, after - first, possible).ifPresent(reads::add);
        }
        if (gap >= SURE_QUIET) {
          break;
        }
      }
    }
  }

  private List<Format> startingAt(Runs line, int first) {
    return formats.stream().filter(format -> format.ruler().mayStart(line, first)).toList();
  }

  private Optional<Read> decode(Runs line, int first, int count, List<Format> possible) {
    for (Format format : possible) {
      if (format.ruler().fits(count)) {
        Optional<Payload> payload =
            format
                .ruler()
                .measure(line, first, count)
                .map(widths -> withAddOn(format.name(), widths, line, first + count))
                .flatMap(w -> ZxingCall.of(() -> format.decoder().decodeRow(0, draw(w), HINTS)))
                .map(result -> payloadOf(format.name(), result))
                .filter(read -> isWhole(format.name(), read.text(), line, first, count));
        if (payload.isPresent()) {
          float start = line.start(first);
          float end = line.start(first + count);
          return Optional.of(
              new Read(
                  format.name(), payload.get(), Math.min(start, end), Math.max(start, end), count));
        }
      }
    }
    return Optional.empty();
  }

  /** A symbol's widths, followed by those of the add-on beyond its quiet zone if it has one. */
  private static int[] withAddOn(Symbology format, int[] widths, Runs line, int gap) {
    double module =
        line.span(gap - widths.length, widths.length) / (double) Arrays.stream(widths).sum();
    if (EnumSet.range(Symbology.EAN_13, Symbology.UPC_E).contains(format)
        && line.width(gap) < WIDEST_GAP * module) {
      for (int digits : new int[] {5, 2}) {
        int count = 6 * digits + 1;
        Ruler ruler = digits == 5 ? ModuleRuler.ADD_ON_5 : ModuleRuler.ADD_ON_2;
        Optional<int[]> more =
            gap + 1 + count < line.count() ? ruler.measure(line, gap + 1, count) : Optional.empty();
        if (more.isPresent()) {
          return Stream.of(widths, new int[] {9}, more.get())
              .flatMapToInt(Arrays::stream)
              .toArray();
        }
      }
    }
    return widths;
  }

  static Payload payloadOf(Symbology format, Result result) {
    if (format == Symbology.CODE_128) {
      return code128(result.getText(), result.getRawBytes());
    }
    Object addOn = result.getResultMetadata().get(ResultMetadataType.UPC_EAN_EXTENSION);
    return Payload.of(format, result.getText())
        .withAddOn(addOn instanceof String digits ? digits : "");
  }

  /** The values are those of all characters, from the start to the check and the stop. */
  private static Payload code128(String said, byte[] values) {
    // ZXing takes a check character that has FNC1's value for one more separator.
    String text =
        values[values.length - 2] == CODE_128_FNC1 ? said.replaceFirst("\\x1d\\z", "") : said;
    if (values[1] == CODE_128_FNC1) {
      // It has put the identifier before the text.
      return Payload.of(Symbology.CODE_128, text.replaceFirst("^]C1", "")).withIdentifier("]C1");
    }
    if (values[2] == CODE_128_FNC1 && text.matches("(?s)([A-Za-z]|[0-9]{2})\\x1d.*")) {
      // An FNC1 after the name of an AIM application is no separator.
      return Payload.of(Symbology.CODE_128, text.replaceFirst("\\x1d", "")).withIdentifier("]C2");
    }
    return Payload.of(Symbology.CODE_128, text);
  }

  private static boolean isWhole(Symbology format, String text, Runs line, int first, int count) {
    return switch (format) {
      // Number system 1, which GS1 does not assign, is bar for bar the left half of an EAN-13.
      case UPC_E -> text.startsWith("0");
      case ITF ->
          text.length() * 5 + 7 == count
              && (isGtin14(text) || !continuesPastGap(line, first, count));
      default -> !text.isEmpty();
    };
  }

  /** Whether like bars follow a quiet zone, which may then be glare or a scratch across a code. */
  private static boolean continuesPastGap(Runs line, int first, int count) {
    double meanRun = line.span(first, count) / count;
    return resumes(line, first + count, meanRun)
        || resumes(line.reversed(), line.count() - first, meanRun);
  }

  private static boolean resumes(Runs line, int gap, double meanRun) {
    int like = 0;
    for (int run = gap + 1; run < line.count() - 1 && line.width(run) < 2.5 * meanRun; run++) {
      like++;
    }
    return like >= 3 && line.width(gap) < 12 * meanRun;
  }

  /** Whether a text is the 14 digits of a shipping carton, with their check digit. */
  public static boolean isGtin14(String digits) {
    return digits.length() == 14 && CheckDigit.ends(digits);
  }

  /** Bars and spaces of these widths, a bar first, between quiet zones. */
  private static BitArray draw(int[] widths) {
    BitArray row = new BitArray(Arrays.stream(widths).sum() + 2 * DRAWN_MARGIN);
    int at = DRAWN_MARGIN;
    for (int i = 0; i < widths.length; at += widths[i++]) {
      if (i % 2 == 0) {
        row.setRange(at, at + widths[i]);
      }
    }
    return row;
  }
}
