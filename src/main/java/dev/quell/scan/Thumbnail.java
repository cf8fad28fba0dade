package dev.quell.scan;

import dev.quell.scan.core.Code;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Point;
import java.util.List;

/** A coarse picture of a code's place, less its mean, which outlasts noise and slight blur. */
final class Thumbnail {
  private static final int SIDE = 12;

  /** Samples along each side of one of its pixels. */
  private static final int SAMPLES = 4;

  private static final double ALIKE = 0.6;
  private static final double BLANK = 0.3;

  private final double[] levels = new double[SIDE * SIDE];

  private Thumbnail() {}

  static Thumbnail of(GrayImage frame, Code code) {
    List<Point> corners = code.corners();
    Thumbnail thumbnail = new Thumbnail();
    int count = SIDE * SAMPLES;
    double total = 0;
    for (int y = 0; y < count; y++) {
      Point left = corners.get(0).towards(corners.get(3), (y + 0.5) / count);
      Point right = corners.get(1).towards(corners.get(2), (y + 0.5) / count);
      for (int x = 0; x < count; x++) {
        Point point = left.towards(right, (x + 0.5) / count);
        float level = frame.at(point.x(), point.y());
        thumbnail.levels[y / SAMPLES * SIDE + x / SAMPLES] += level;
        total += level;
      }
    }
    for (int i = 0; i < thumbnail.levels.length; i++) {
      thumbnail.levels[i] -= total / thumbnail.levels.length;
    }
    return thumbnail;
  }

  boolean resembles(Thumbnail other) {
    return dot(other) > ALIKE * Math.sqrt(dot(this) * other.dot(other));
  }

  boolean isBlankComparedTo(Thumbnail other) {
    return dot(this) < BLANK * BLANK * other.dot(other);
  }

  private double dot(Thumbnail other) {
    double sum = 0;
    for (int i = 0; i < levels.length; i++) {
      sum += levels[i] * other.levels[i];
    }
    return sum;
  }
}
