package dev.quell.scan.matrix;

import dev.quell.scan.core.Point;

/** The straight line through two points. */
record Line(Point from, Point to) {
  /** Where it crosses another, which must not be parallel. */
  Point meet(Line other) {
    Point way = other.to.minus(other.from);
    return from.towards(
        to, Bullseye.cross(other.from.minus(from), way) / Bullseye.cross(to.minus(from), way));
  }
}
