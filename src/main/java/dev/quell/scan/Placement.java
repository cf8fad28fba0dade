package dev.quell.scan;

/**
 * Where one grid lies in another, turned and scaled.
 *
 * @param origin the place of the grid's (0, 0)
 * @param stepX how far one step along its rows goes to the right
 * @param stepY how far that step goes down
 */
record Placement(Point origin, double stepX, double stepY) {
  static final Placement SAME = scaled(0, 0, 1);

  static Placement scaled(double left, double top, double step) {
    return new Placement(new Point(left, top), step, 0);
  }

  Point map(double x, double y) {
    return new Point(origin.x() + x * stepX - y * stepY, origin.y() + x * stepY + y * stepX);
  }

  /** The placement of a grid that lies in this one. */
  Placement then(Placement inner) {
    return new Placement(
        map(inner.origin.x(), inner.origin.y()),
        inner.stepX * stepX - inner.stepY * stepY,
        inner.stepX * stepY + inner.stepY * stepX);
  }
}
