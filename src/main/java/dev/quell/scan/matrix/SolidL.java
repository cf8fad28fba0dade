package dev.quell.scan.matrix;

import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The two solid sides of a Data Matrix code, from which its size and fourth corner are sought in
 * the gray levels. It needs no blank margin and no clean threshold, as ZXing's detector does.
 *
 * @param top the outer corner at the end of the left side
 * @param right the outer corner at the end of the bottom side
 */
record SolidL(Point top, Point corner, Point right) {
  /** Columns and rows of the sizes of ISO/IEC 16022. */
  private static final int[][] SIZES = {
    {10, 10}, {12, 12}, {14, 14}, {16, 16}, {18, 18}, {20, 20}, {22, 22}, {24, 24}, {26, 26},
    {32, 32}, {36, 36}, {40, 40}, {44, 44}, {48, 48}, {52, 52}, {64, 64}, {72, 72}, {80, 80},
    {88, 88}, {96, 96}, {104, 104}, {120, 120}, {132, 132}, {144, 144}, {18, 8}, {32, 8}, {26, 12},
    {36, 12}, {36, 16}, {48, 16}
  };

  /** The most that perspective makes a module longer than wide. */
  private static final double MOST_SQUASH = 1.5;

  /** The least correlation of the two dashed sides with their pattern. */
  private static final double LEAST_MATCH = 0.6;

  /** The stretches of a side that must nearly all touch the blob's outline. */
  private static final int STRETCHES = 16;

  private record Guess(int columns, int rows, Point far, double match) {}

  /** The L in a blob's outline, if two sides of the widest quadrilateral in it follow it. */
  static Optional<SolidL> in(List<Point> outline) {
    Point first = farthest(outline, farthest(outline, outline.get(0)));
    Point third = farthest(outline, first);
    Comparator<Point> bySide = Comparator.comparingDouble(point -> offLine(first, third, point));
    List<Point> ring =
        List.of(
            first,
            outline.stream().min(bySide).orElseThrow(),
            third,
            outline.stream().max(bySide).orElseThrow());
    SolidL best = null;
    double least = Double.MAX_VALUE;
    for (int i = 0; i < ring.size(); i++) {
      SolidL sides = new SolidL(ring.get((i + 1) % 4), ring.get(i), ring.get((i + 3) % 4));
      double gaps =
          gaps(outline, sides.corner, sides.top) + gaps(outline, sides.corner, sides.right);
      if (sides.isSquareEnough() && gaps < least) {
        least = gaps;
        best = sides;
      }
    }
    return least <= 4 ? Optional.ofNullable(best) : Optional.empty();
  }

  /** The grid whose dashed sides match the image best, if they match at all. */
  Optional<SamplingGrid> grid(GrayImage image, boolean darkInk) {
    double width = corner.distanceTo(right);
    double height = corner.distanceTo(top);
    List<Guess> guesses = new ArrayList<>();
    for (int[] size : SIZES) {
      double squash = width / size[0] / (height / size[1]);
      if (Math.max(squash, 1 / squash) < MOST_SQUASH && width / size[0] >= 1.4) {
        Point far = new Point(top.x() + right.x() - corner.x(), top.y() + right.y() - corner.y());
        guesses.add(search(image, darkInk, new Guess(size[0], size[1], far, -1), 2, 0.04 * height));
      }
    }
    return guesses.stream()
        .sorted(Comparator.comparingDouble(guess -> -guess.match()))
        .limit(3)
        .map(guess -> search(image, darkInk, guess, 2, 0.015 * height))
        .max(Comparator.comparingDouble(Guess::match))
        .filter(guess -> guess.match() >= LEAST_MATCH)
        .map(guess -> gridOf(image, guess.columns(), guess.rows(), guess.far()));
  }

  /** Tries the fourth corner on a square grid of places round a guess. */
  private Guess search(GrayImage image, boolean darkInk, Guess start, int reach, double step) {
    Guess best = start;
    for (int y = -reach; y <= reach; y++) {
      for (int x = -reach; x <= reach; x++) {
        Point far = new Point(start.far().x() + x * step, start.far().y() + y * step);
        SamplingGrid grid = gridOf(image, start.columns(), start.rows(), far);
        double match = (darkInk ? 1 : -1) * dashes(grid, start.columns(), start.rows());
        if (match > best.match()) {
          best = new Guess(start.columns(), start.rows(), far, match);
        }
      }
    }
    return best;
  }

  private SamplingGrid gridOf(GrayImage image, int columns, int rows, Point far) {
    return SamplingGrid.of(image, columns, rows, List.of(top, far, right, corner));
  }

  /** The correlation of the top and right sides with dashes of dark ink. */
  private static double dashes(SamplingGrid grid, int columns, int rows) {
    float[] places = new float[2 * (columns + rows - 1)];
    for (int i = 0; i < columns + rows - 1; i++) {
      places[2 * i] = Math.min(i, columns - 1) + 0.5f;
      places[2 * i + 1] = Math.max(0, i - columns + 1) + 0.5f;
    }
    float[] levels = grid.levelsAt(places);
    double sum = 0;
    double squares = 1e-3;
    for (int i = 1; i < levels.length; i++) {
      double step = levels[i] - levels[i - 1];
      sum += i % 2 == 1 ? step : -step;
      squares += step * step;
    }
    return sum / Math.sqrt(squares * (levels.length - 1));
  }

  private boolean isSquareEnough() {
    double height = corner.distanceTo(top);
    return height >= 8
        && corner.distanceTo(right) >= 8
        && Math.abs(offLine(corner, right, top)) > 0.85 * height;
  }

  /** How many stretches of a side have no point of the outline close to them. */
  private static int gaps(List<Point> outline, Point from, Point to) {
    double length = from.distanceTo(to);
    int stretches = (int) Math.max(1, Math.min(STRETCHES, length / 2));
    int touched = 0;
    for (Point point : outline) {
      if (Math.abs(offLine(from, to, point)) < 1 + 0.015 * length) {
        touched |= 1 << (int) Math.min(stretches - 1, stretches * from.distanceTo(point) / length);
      }
    }
    return (stretches - Integer.bitCount(touched)) * STRETCHES / stretches;
  }

  /** The signed distance of a point from a line. */
  private static double offLine(Point from, Point to, Point point) {
    return ((to.x() - from.x()) * (point.y() - from.y())
            - (to.y() - from.y()) * (point.x() - from.x()))
        / from.distanceTo(to);
  }

  private static Point farthest(List<Point> points, Point from) {
    return points.stream().max(Comparator.comparingDouble(to -> from.distanceTo(to))).orElseThrow();
  }
}
