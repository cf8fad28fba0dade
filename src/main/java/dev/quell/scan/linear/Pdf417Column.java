package dev.quell.scan.linear;

import dev.quell.scan.core.Point;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * One column of PDF417 codewords, in a picture whose unit is about a module. Every codeword begins
 * with a bar after a space, so columns are divided by unbroken edges, and each is found from the
 * one before it. That follows a tilted or curved label.
 *
 * @param ink the level at any place, the higher the more ink
 * @param top where its rows begin, and {@code bottom} where they end, midway between its edges
 * @param bend how far perspective crowds its rows towards the bottom
 */
record Pdf417Column(
    DoubleBinaryOperator ink, Edge left, Edge right, End top, End bottom, double bend) {
  /** The start pattern's modules from the fifth, and the bar that follows it. */
  private static final String START = "11110101010001";

  private static final int START_SKIPPED = 4;
  private static final double LEAST_START_MATCH = 0.55;
  private static final int MOST_HEIGHT = 600;
  private static final int LEAST_HEIGHT = 3;

  /** The lines on which an edge is sought, and the steps of its search in modules. */
  private static final int EDGE_LINES = 32;

  private static final double EDGE_STEP = 0.2;

  /** A line down the symbol. */
  record Edge(double x, double lean) {
    double at(double y) {
      return x + lean * y;
    }
  }

  /** The height and the slope of a line along the symbol's top or bottom. */
  record End(double y, double slope) {}

  /** The start pattern that crosses the picture's origin, as a column with level ends. */
  static Optional<Pdf417Column> start(DoubleBinaryOperator ink) {
    SimpleRegression line = new SimpleRegression();
    double[] ends = new double[2];
    for (int end = 0; end < 2; end++) {
      int way = 2 * end - 1;
      double x = 0;
      double strongest = 0;
      for (int y = way * end;
          Math.abs(y) <= Math.min(MOST_HEIGHT, Math.abs(ends[end]) + 2);
          y += way) {
        StartMatch best = new StartMatch(x, 0, 0);
        for (int step = -3; step <= 3; step++) {
          StartMatch match = matchStart(ink, x + EDGE_STEP * step, y);
          best = match.correlation() > best.correlation() ? match : best;
        }
        if (best.correlation() >= LEAST_START_MATCH && best.contrast() > strongest / 2) {
          strongest = Math.max(0.95 * strongest, best.contrast());
          x = best.x();
          line.addData(y, x);
          ends[end] = y;
        }
      }
    }
    if (line.getN() < LEAST_HEIGHT) {
      return Optional.empty();
    }
    Edge left = new Edge(line.getIntercept(), line.getSlope());
    Edge right = new Edge(left.x() + Pdf417Words.MODULES, left.lean());
    Pdf417Column rough =
        new Pdf417Column(ink, left, right, new End(ends[0] - 0.5, 0), new End(ends[1] + 0.5, 0), 0);
    return Optional.of(
        new Pdf417Column(
            ink, rough.edgeNear(left, 10), rough.edgeNear(right, 6), rough.top, rough.bottom, 0));
  }

  double height() {
    return bottom.y() - top.y();
  }

  /** The column to the right, with its ends where this one's slopes lead. */
  Pdf417Column next() {
    Edge expected = new Edge(2 * right.x() - left.x(), 2 * right.lean() - left.lean());
    End newTop = new End(top.y() + top.slope() * width(top.y()), top.slope());
    End newBottom = new End(bottom.y() + bottom.slope() * width(bottom.y()), bottom.slope());
    Pdf417Column rough = new Pdf417Column(ink, right, expected, newTop, newBottom, bend);
    return new Pdf417Column(ink, right, rough.edgeNear(expected, 6), newTop, newBottom, bend);
  }

  Pdf417Column sloped(double slope) {
    return new Pdf417Column(
        ink, left, right, new End(top.y(), slope), new End(bottom.y(), slope), bend);
  }

  /**
   * The same column with its ends moved down.
   *
   * @param turn the share of that which is put down to a change of slope since the last column
   */
  Pdf417Column moved(double topBy, double bottomBy, double turn, double newBend) {
    End newTop = new End(top.y() + topBy, top.slope() + turn * topBy / Pdf417Words.MODULES);
    End newBottom =
        new End(bottom.y() + bottomBy, bottom.slope() + turn * bottomBy / Pdf417Words.MODULES);
    return new Pdf417Column(ink, left, right, newTop, newBottom, newBend);
  }

  /** The same column with its rows counted from the bottom, as in a mirror. */
  Pdf417Column upsideDown() {
    return new Pdf417Column(ink, left, right, bottom, top, -bend);
  }

  /** The height of a place that lies a share of the way through the rows. */
  double depthOf(double share) {
    return top.y() + height() * (share + bend * share * (1 - share));
  }

  /** Adds the levels of the line at a height, as {@link Pdf417Words} takes them. */
  float[] addLine(double y, float[] levels) {
    double slope = top.slope() + (bottom.slope() - top.slope()) * (y - top.y()) / height();
    double drop = slope * width(y) / 2;
    double from = left.at(y - drop);
    double to = right.at(y + drop);
    for (int i = 0; i < levels.length; i++) {
      double share = (i - 0.5) / Pdf417Words.MODULES;
      levels[i] +=
          (float) ink.applyAsDouble(from + share * (to - from), y + (2 * share - 1) * drop);
    }
    return levels;
  }

  /** The upper and lower corner of the left edge. */
  List<Point> leftCorners() {
    return Stream.of(top, bottom)
        .map(end -> end.y() - end.slope() * width(end.y()) / 2)
        .map(y -> new Point(left.at(y), y))
        .toList();
  }

  private double width(double y) {
    return right.at(y) - left.at(y);
  }

  /** The strongest edge into ink whose ends lie within so many steps of another's. */
  private Edge edgeNear(Edge expected, int reach) {
    float[][] rises = new float[EDGE_LINES][2 * reach + 1];
    for (int line = 0; line < EDGE_LINES; line++) {
      double y = top.y() + height() * (line + 0.5) / EDGE_LINES;
      for (int step = -reach; step <= reach; step++) {
        double x = expected.at(y) + EDGE_STEP * step;
        rises[line][step + reach] =
            (float) (ink.applyAsDouble(x + 0.4, y) - ink.applyAsDouble(x - 0.4, y));
      }
    }
    Edge best = expected;
    double most = 1;
    for (int upper = -reach; upper <= reach; upper++) {
      for (int lower = -reach; lower <= reach; lower++) {
        double sum = 0;
        for (int line = 0; line < EDGE_LINES; line++) {
          sum +=
              rises[line][
                  (int) (reach + 0.5 + upper + (lower - upper) * (line + 0.5) / EDGE_LINES)];
        }
        if (sum > most) {
          most = sum;
          double lean = EDGE_STEP * (lower - upper) / height();
          best =
              new Edge(expected.x() + EDGE_STEP * upper - lean * top.y(), expected.lean() + lean);
        }
      }
    }
    return best;
  }

  private record StartMatch(double x, double correlation, double contrast) {}

  private static StartMatch matchStart(DoubleBinaryOperator ink, double x, double y) {
    double sum = 0;
    double squares = 0;
    double onInk = 0;
    double inks = 0;
    for (int i = 0; i < START.length(); i++) {
      double level = ink.applyAsDouble(x + START_SKIPPED + i + 0.5, y);
      sum += level;
      squares += level * level;
      onInk += START.charAt(i) == '1' ? level : 0;
      inks += START.charAt(i) == '1' ? 1 : 0;
    }
    double contrast = onInk - sum * inks / START.length();
    double spread =
        (squares - sum * sum / START.length() + 1) * (inks - inks * inks / START.length());
    return new StartMatch(x, contrast / Math.sqrt(spread), contrast);
  }
}
