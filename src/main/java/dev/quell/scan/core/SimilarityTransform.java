package dev.quell.scan.core;

/**
 * Where one grid lies in another, turned and scaled.
 *
 * @param origin the place of the grid's (0, 0)
 * @param stepX how far one step along its rows goes to the right
 * @param stepY how far that step goes down
 */
public record SimilarityTransform(Point origin, double stepX, double stepY) {
  public static final SimilarityTransform SAME = scaled(0, 0, 1);

  public static SimilarityTransform scaled(double left, double top, double step) {
    return new SimilarityTransform(new Point(left, top), step, 0);
  }

  public Point map(double x, double y) {
    return new Point(origin.x() + x * stepX - y * stepY, origin.y() + x * stepY + y * stepX);
  }

  /** The transform that applies {@code inner} first, and then this one. */
  public SimilarityTransform then(SimilarityTransform inner) {
    return new SimilarityTransform(
        map(inner.origin.x(), inner.origin.y()),
        inner.stepX * stepX - inner.stepY * stepY,
        inner.stepX * stepY + inner.stepY * stepX);
  }
}
