package dev.quell.scan.matrix;

import dev.quell.scan.core.Point;
import dev.quell.scan.core.SimilarityTransform;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The two solid sides of a Data Matrix code.
 *
 * @param top the outer corner at the end of the left side
 * @param right the outer corner at the end of the bottom side
 */
record SolidL(Point top, Point corner, Point right) {
  /** The stretches of a side that must nearly all touch the blob's outline. */
  private static final int STRETCHES = 16;

  private static final int MOST_GAPS = 4;

  /** The sine of the sharpest angle that perspective makes of its corner. */
  private static final double LEAST_SINE = 0.55;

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
    return IntStream.range(0, ring.size())
        .mapToObj(i -> new SolidL(ring.get((i + 1) % 4), ring.get(i), ring.get((i + 3) % 4)))
        .filter(SolidL::isSquareEnough)
        .filter(
            sides ->
                gaps(outline, sides.corner, sides.top) + gaps(outline, sides.corner, sides.right)
                    <= MOST_GAPS)
        // Small dashes leave no gaps either, but they touch less of their side.
        .max(
            Comparator.comparingDouble(
                sides ->
                    touch(outline, sides.corner, sides.top)
                        * touch(outline, sides.corner, sides.right)))
        .map(sides -> sides.fittedTo(outline));
  }

  /** The points of the outline that lie on a side, for each pixel of its length. */
  private static double touch(List<Point> outline, Point from, Point to) {
    double length = from.distanceTo(to);
    return outline.stream().filter(point -> Math.abs(offLine(from, to, point)) < 1).count()
        / length;
  }

  /** Blur rounds the corners, so they are put where lines along the sides end and meet. */
  private SolidL fittedTo(List<Point> outline) {
    Line left = lineAlong(outline, top);
    Line bottom = lineAlong(outline, right);
    SolidL fitted = new SolidL(left.to(), left.meet(bottom), bottom.to());
    return fitted.isSquareEnough() ? fitted : this;
  }

  /** The least-squares line through the outline, from the corner to the end of one side. */
  private Line lineAlong(List<Point> outline, Point end) {
    double length = corner.distanceTo(end);
    SimilarityTransform axes =
        new SimilarityTransform(
            corner, (end.x() - corner.x()) / length, (end.y() - corner.y()) / length);
    SimpleRegression line = new SimpleRegression();
    double farthest = length;
    for (Point point : outline) {
      double off = offLine(corner, end, point);
      if (Math.abs(off) < slack(length)) {
        Point way = point.minus(corner);
        double along = way.x() * axes.stepX() + way.y() * axes.stepY();
        farthest = Math.max(farthest, along);
        if (along > 1.5 && along < length - 1.5) {
          line.addData(along, off);
        }
      }
    }
    return Double.isNaN(line.getSlope())
        ? new Line(corner, end)
        : new Line(axes.map(0, line.predict(0)), axes.map(farthest, line.predict(farthest)));
  }

  /** How far the outline may lie from a side of some length, and still follow it. */
  private static double slack(double length) {
    return 1.2 + 0.02 * Math.min(length, 150);
  }

  private boolean isSquareEnough() {
    double height = corner.distanceTo(top);
    return height >= 8
        && corner.distanceTo(right) >= 8
        && Math.abs(offLine(corner, right, top)) > LEAST_SINE * height;
  }

  /** How many stretches of a side have no point of the outline close to them. */
  private static int gaps(List<Point> outline, Point from, Point to) {
    double length = from.distanceTo(to);
    int stretches = (int) Math.max(1, Math.min(STRETCHES, length / 2));
    int touched = 0;
    for (Point point : outline) {
      if (Math.abs(offLine(from, to, point)) < Math.max(slack(length), 0.015 * length)) {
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
