package dev.quell.scan.core;

import java.util.Comparator;
import java.util.List;

/**
 * A code that was read with enough evidence to be believed.
 *
 * @param corners four corners in the frame, clockwise from the top left; those of a 1D code enclose
 *     the scan lines that read it
 */
public record Code(Symbology format, Payload payload, List<Point> corners) {
  public Code {
    Point middle = centreOf(corners);
    corners =
        corners.stream()
            .sorted(
                Comparator.comparingDouble(p -> Math.atan2(p.y() - middle.y(), p.x() - middle.x())))
            .toList();
  }

  /** The text as encoded, control characters included: escape it before showing it. */
  public String text() {
    return payload.text();
  }

  Point centre() {
    return centreOf(corners);
  }

  public boolean hasSameContent(Code other) {
    return format == other.format && payload.matches(other.payload);
  }

  boolean covers(Point point) {
    for (int i = 0; i < corners.size(); i++) {
      Point from = corners.get(i);
      Point to = corners.get((i + 1) % corners.size());
      if ((to.x() - from.x()) * (point.y() - from.y())
          < (to.y() - from.y()) * (point.x() - from.x())) {
        return false;
      }
    }
    return true;
  }

  public boolean overlaps(Code other) {
    return covers(other.centre()) || other.covers(centre());
  }

  private static Point centreOf(List<Point> points) {
    return new Point(
        points.stream().mapToDouble(Point::x).average().orElseThrow(),
        points.stream().mapToDouble(Point::y).average().orElseThrow());
  }
}
