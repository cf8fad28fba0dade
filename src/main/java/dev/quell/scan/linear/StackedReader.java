package dev.quell.scan.linear;

import com.google.zxing.pdf417.PDF417Common;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.EccConfidence;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Payload;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.SimilarityTransform;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.core.ZxingCall;
import dev.quell.scan.linear.Pdf417Words.Match;
import dev.quell.scan.payload.Pdf417Parser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads PDF417 from its gray levels, where a scan line has crossed a start pattern. The first
 * column tells the symbol's size. Rows take turns among three clusters of patterns, which shows
 * where they lie in each column.
 */
final class StackedReader {
  private static final int[] START = {8, 1, 1, 1, 1, 1, 1, 3};

  private static final int MODULUS = PDF417Common.NUMBER_OF_CODEWORDS;
  static final double WORD_BITS = Math.log(MODULUS) / Math.log(2);

  /** A row indicator is 30 times its group of three rows, plus one fact about the symbol. */
  private static final int FACTS = 30;

  /** A last row with less than this share of the best row's votes may not be there. */
  private static final double FAINT_ROW = 0.1;

  /** The shares of the check words that are spent, in turn, on erasing the least clear words. */
  private static final double[] ERASED = {0, 0.25, 0.5};

  private static final int MOST_LEVEL = 8;
  private static final double SLOPE_STEP = 0.06;
  private static final int SLOPE_STEPS = 8;
  private static final int SLOPE_LINES = 10;
  private static final double LEAST_MATCH = 0.8;
  private static final double[] BENDS = {0, -0.07, 0.07, -0.14, 0.14};

  /** The lines to a row on which its cluster is measured. */
  private static final int FINE = 4;

  /** The lines by which a column's ends may move. */
  private static final int REACH = 5;

  private StackedReader() {}

  /**
   * A start pattern on a scan line, in the strip's samples.
   *
   * @param module negative if the code runs backwards along the line
   */
  record Start(double position, double module, boolean darkInk) {
    boolean isNear(Start other) {
      return module * other.module > 0 && Math.abs((position - other.position) / module) < 8;
    }
  }

  /** The rows that are shown are fewer than all if the symbol's bottom is cut off. */
  private record Shape(int rows, int shown, int columns, int checkWords) {
    int missing() {
      return (rows - shown) * columns;
    }

    Shape whole() {
      return new Shape(rows, rows, columns, checkWords);
    }
  }

  private record Fit(Pdf417Column column, double score) {}

  static List<Start> startsOn(Runs line) {
    List<Start> starts = new ArrayList<>();
    for (Runs runs : List.of(line, line.reversed())) {
      for (int first = 0; first + START.length + 16 < runs.count(); first++) {
        if (isStart(runs, first)) {
          double end = runs.start(first + START.length);
          double module = (end - runs.start(first)) / Pdf417Words.MODULES;
          starts.add(new Start(runs.start(first), module, runs.isDark(first)));
        }
      }
    }
    return starts;
  }

  private static boolean isStart(Runs runs, int first) {
    float module = runs.span(first, START.length) / Pdf417Words.MODULES;
    for (int i = 0; i + 1 < START.length; i++) {
      if (Math.abs(runs.span(first + i, 2) / module - START[i] - START[i + 1]) > 0.7) {
        return false;
      }
    }
    return true;
  }

  /**
   * Reads the code that begins at a start pattern.
   *
   * @param modules a grid in the image whose origin is on the pattern's leading edge
   */
  static Optional<Code> read(GrayImage image, SimilarityTransform modules, boolean darkInk) {
    int sign = darkInk ? -1 : 1;
    DoubleBinaryOperator ink =
        (x, y) -> {
          Point place = modules.map(x, y);
          return image.contains(place.x(), place.y()) || x < 0
              ? sign * image.at(place.x(), place.y())
              : sign * 128;
        };
    Function<Point, Point> toFrame =
        point -> {
          Point place = modules.map(point.x(), point.y());
          return image.toFrame(place.x(), place.y());
        };
    return Pdf417Column.start(ink).flatMap(start -> read(start, toFrame));
  }

  private static Optional<Code> read(Pdf417Column start, Function<Point, Point> toFrame) {
    Pdf417Column level = start.next();
    Fit best = new Fit(start, 0);
    for (int step = -SLOPE_STEPS; step <= SLOPE_STEPS; step++) {
      double slope = step * SLOPE_STEP;
      // The start pattern's ends were measured some 14 modules before this column's middle.
      Pdf417Column column = level.sloped(slope).moved(14 * slope, 14 * slope, 0, 0);
      double score = clarity(column, Pdf417Words.BY_BLUR.get(1)) - 0.02 * Math.abs(slope);
      best = score > best.score() ? new Fit(column, score) : best;
    }
    if (best.score() < LEAST_MATCH) {
      return Optional.empty();
    }
    Pdf417Column indicator = best.column();
    Pdf417Words words =
        Collections.max(
            Pdf417Words.BY_BLUR, Comparator.comparingDouble(w -> clarity(indicator, w)));
    Function<Shape, Optional<Code>> reader =
        shape ->
            shape.shown() <= indicator.height() && shape.missing() < shape.checkWords()
                ? read(start, follow(indicator, shape, words), shape, toFrame)
                : Optional.empty();
    // Noise too can hide the last rows' indicators, so the whole symbol is tried first.
    return shapeOf(indicator, words)
        .flatMap(
            shape ->
                reader
                    .apply(shape.whole())
                    .or(
                        () ->
                            shape.shown() < shape.rows() ? reader.apply(shape) : Optional.empty()));
  }

  private static Optional<Code> read(
      Pdf417Column start, List<Pdf417Column> columns, Shape shape, Function<Point, Point> toFrame) {
    // The right row indicator and the stop pattern follow the data.
    Pdf417Column beyond = columns.get(columns.size() - 1).next().next().next();
    List<Point> corners =
        Stream.of(start, beyond).flatMap(c -> c.leftCorners().stream()).map(toFrame).toList();
    return Pdf417Words.BY_BLUR.stream()
        .flatMap(blurred -> decode(wordsOf(columns, shape, blurred), shape).stream())
        .findFirst()
        .map(payload -> new Code(Symbology.PDF_417, payload, corners));
  }

  /** How well a few lines of a column match any codewords. */
  private static double clarity(Pdf417Column column, Pdf417Words words) {
    double sum = 0;
    for (int line = 0; line < SLOPE_LINES; line++) {
      List<Match> matches = words.match(lineOf(column, column.depthOf((line + 0.5) / SLOPE_LINES)));
      sum += matches.get(clusterOf(matches)).score();
    }
    return sum / SLOPE_LINES;
  }

  /** Each line of the left row indicator votes for the fact that its cluster holds. */
  private static Optional<Shape> shapeOf(Pdf417Column indicator, Pdf417Words words) {
    double[][] votes = new double[Pdf417Words.CLUSTERS][FACTS];
    double[] rowVotes = new double[MODULUS];
    for (double y = indicator.top().y(); y < indicator.bottom().y(); y += 0.5) {
      List<Match> matches = words.match(lineOf(indicator, y));
      Match best = matches.get(clusterOf(matches));
      // No row is lower than a module.
      if (best.word() / FACTS * Pdf417Words.CLUSTERS <= indicator.height()) {
        votes[clusterOf(matches)][best.word() % FACTS] += 1 / (1.02 - best.score());
        rowVotes[best.word() / FACTS * Pdf417Words.CLUSTERS + clusterOf(matches)] +=
            1 / (1.02 - best.score());
      }
    }
    int[] facts = Arrays.stream(votes).mapToInt(StackedReader::winner).toArray();
    int rows = 3 * facts[0] + facts[1] % 3 + 1;
    int shown = rows;
    while (shown > 3 && rowVotes[shown - 1] < FAINT_ROW * rowVotes[winner(rowVotes)]) {
      shown--;
    }
    Shape shape = new Shape(rows, shown, facts[2] + 1, 2 << (facts[1] / 3));
    int count = shape.rows() * shape.columns();
    return facts[1] / 3 <= MOST_LEVEL
            && shape.rows() >= 3
            && count > shape.checkWords()
            && count < MODULUS
        ? Optional.of(shape)
        : Optional.empty();
  }

  /** The columns of data. */
  private static List<Pdf417Column> follow(Pdf417Column indicator, Shape shape, Pdf417Words words) {
    Fit upright = fitRows(indicator, shape.shown(), words, true);
    Fit mirrored = fitRows(indicator.upsideDown(), shape.shown(), words, true);
    Pdf417Column column = (upright.score() >= mirrored.score() ? upright : mirrored).column();
    List<Pdf417Column> columns = new ArrayList<>();
    while (columns.size() < shape.columns()) {
      column = fitRows(column.next(), shape.shown(), words, false).column();
      columns.add(column);
    }
    return columns;
  }

  /** Moves a column's ends to where each row is most like its own cluster. */
  private static Fit fitRows(Pdf417Column column, int rows, Pdf417Words words, boolean first) {
    double step = column.height() / (FINE * rows);
    int margin = REACH + FINE;
    float[][] likeness = new float[FINE * rows + 2 * margin][Pdf417Words.CLUSTERS];
    for (int line = 0; line < likeness.length; line++) {
      List<Match> matches =
          words.match(lineOf(column, column.top().y() + (line - margin + 0.5) * step));
      float best = matches.get(clusterOf(matches)).score();
      float mean = (matches.get(0).score() + matches.get(1).score() + matches.get(2).score()) / 3;
      for (int cluster = 0; cluster < Pdf417Words.CLUSTERS; cluster++) {
        likeness[line][cluster] = best * best * (matches.get(cluster).score() - mean);
      }
    }
    Fit best = new Fit(column, 0);
    for (double bend : first ? BENDS : new double[] {column.bend()}) {
      for (int upper = -REACH; upper <= REACH; upper++) {
        for (int lower = -REACH; lower <= REACH; lower++) {
          Pdf417Column moved = column.moved(upper * step, lower * step, first ? 0 : 0.5, bend);
          double sum = 0;
          for (int i = 0; i < FINE * rows; i++) {
            double depth = moved.depthOf((i + 0.5) / (FINE * rows)) - column.top().y();
            sum += likeness[(int) (depth / step + margin)][i / FINE % Pdf417Words.CLUSTERS];
          }
          // A symbol of a few rows matches in many places, so small moves are preferred.
          sum *= 1 - 0.002 * (upper * upper + lower * lower);
          best = sum > best.score() ? new Fit(moved, sum) : best;
        }
      }
    }
    return best;
  }

  /** The best match for each codeword, row after row. One that is not shown has a score of -1. */
  private static List<Match> wordsOf(List<Pdf417Column> columns, Shape shape, Pdf417Words words) {
    List<Match> matches = new ArrayList<>();
    for (int row = 0; row < shape.shown(); row++) {
      for (Pdf417Column column : columns) {
        float[] levels = new float[Pdf417Words.LEVELS];
        for (int line = -1; line <= 1; line++) {
          column.addLine(column.depthOf((row + 0.5 + 0.2 * line) / shape.shown()), levels);
        }
        matches.add(words.match(levels).get(row % Pdf417Words.CLUSTERS));
      }
    }
    matches.addAll(Collections.nCopies(shape.missing(), new Match(0, -1)));
    return matches;
  }

  /** An erased word spends one check word, and adds nothing to the proof. */
  private static Optional<Payload> decode(List<Match> matches, Shape shape) {
    int[] byClarity =
        IntStream.range(0, matches.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> matches.get(i).score()))
            .mapToInt(i -> i)
            .toArray();
    for (double share : ERASED) {
      int erased = shape.missing() + (int) (share * (shape.checkWords() - shape.missing()));
      int[] words = matches.stream().mapToInt(Match::word).toArray();
      OptionalInt errors =
          Pdf417Correction.mend(words, shape.checkWords(), Arrays.copyOf(byClarity, erased));
      if (errors.isPresent()
          && words[0] == words.length - shape.checkWords()
          && new EccConfidence(
                  words.length - erased, shape.checkWords() - erased, WORD_BITS, errors.getAsInt())
              .suffices()) {
        return ZxingCall.of(() -> Pdf417Parser.parse(words));
      }
    }
    return Optional.empty();
  }

  private static float[] lineOf(Pdf417Column column, double y) {
    return column.addLine(y, new float[Pdf417Words.LEVELS]);
  }

  private static int clusterOf(List<Match> matches) {
    int best = 0;
    for (int cluster = 1; cluster < matches.size(); cluster++) {
      best = matches.get(cluster).score() > matches.get(best).score() ? cluster : best;
    }
    return best;
  }

  private static int winner(double[] votes) {
    int best = 0;
    for (int fact = 1; fact < votes.length; fact++) {
      best = votes[fact] > votes[best] ? fact : best;
    }
    return best;
  }
}
