package dev.quell.scan.core;

/** A place in pixels, where (0, 0) is the top left corner of the top left pixel. */
public record Point(double x, double y) {
  public double distanceTo(Point other) {
    return Math.sqrt((other.x - x) * (other.x - x) + (other.y - y) * (other.y - y));
  }

  /** The point that lies a share of the way to another. */
  public Point towards(Point other, double share) {
    return new Point(x + share * (other.x - x), y + share * (other.y - y));
  }

  /** The step that leads here from another point. */
  public Point minus(Point other) {
    return new Point(x - other.x, y - other.y);
  }
}
