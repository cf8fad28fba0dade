package dev.quell.scan.linear;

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
import dev.quell.scan.core.Symbology;
import dev.quell.scan.core.ZxingCall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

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

  private final Set<Symbology> wanted;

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
  public record Read(Symbology format, String text, float from, float to, int runs) {
    boolean overlaps(Read other) {
      return from < other.to && other.from < to;
    }

    boolean agreesWith(Read other) {
      return format == other.format && text.equals(other.text) && overlaps(other);
    }
  }

  LineReader(Set<Symbology> wanted) {
    this.wanted = wanted;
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
        Optional<String> text =
            format
                .ruler()
                .measure(line, first, count)
                .flatMap(w -> ZxingCall.of(() -> format.decoder().decodeRow(0, draw(w), Map.of())))
                .map(result -> result.getText())
                .filter(read -> isWhole(format.name(), read, line, first, count));
        if (text.isPresent()) {
          return Optional.of(named(format.name(), text.get(), line, first, count));
        }
      }
    }
    return Optional.empty();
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
    int sum = 0;
    for (int i = 0; i < digits.length(); i++) {
      sum += (digits.charAt(i) - '0') * (i % 2 == 0 ? 3 : 1);
    }
    return digits.length() == 14 && sum % 10 == 0;
  }

  /** A UPC-A code is an EAN-13 code that starts with 0. */
  private Read named(Symbology format, String text, Runs line, int first, int runs) {
    float start = line.start(first);
    float end = line.start(first + runs);
    boolean upcA =
        format == Symbology.EAN_13 && text.startsWith("0") && wanted.contains(Symbology.UPC_A);
    Symbology name = upcA ? Symbology.UPC_A : format;
    return new Read(
        name, upcA ? text.substring(1) : text, Math.min(start, end), Math.max(start, end), runs);
  }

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
