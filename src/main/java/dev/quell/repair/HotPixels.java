package dev.quell.repair;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the samples of a plane that are too bright in every frame. A lens spreads a real point over
 * its neighbours and a hot pixel is not spread, which the mean of a few frames shows plainly.
 */
final class HotPixels {
  private static final RepairKernels KERNELS = RepairKernels.best();
  private static final int RADIUS = 2, SIDE = 2 * RADIUS + 1, CENTRE = SIDE * SIDE / 2;

  /** A suspect stands above its four neighbours by so many levels, and so many sigmas. */
  private static final float LEAST_MARGIN = 12, MARGIN_SIGMAS = 2.5f;

  /** A point is judged after so many frames, on a mean of up to so many. */
  private static final int FEWEST_FRAMES = 3, MEMORY = 16;

  /** A point that is missing from more than this share of frames has moved, or blinks. */
  private static final float MOST_MISSING = 0.25f;

  /** The share of a point's height that its neighbours may have. */
  private static final float MOST_SPREAD = 0.15f;

  /** Surroundings that vary by more than this share of its height are texture, with glints. */
  private static final float CALM = 0.16f;

  /** A plane with more peaks than one in so many samples shows a fine pattern. */
  private static final int SAMPLES_PER_PEAK = 200;

  private final List<Point> points = new ArrayList<>();
  private final float[] square = new float[SIDE * SIDE];
  private final float[] sides = new float[4];
  private int count;

  /** What is done at a hot pixel. */
  interface Action {
    void at(int x, int y);
  }

  private enum Verdict {
    UNSURE,
    HOT,
    SPREAD
  }

  private static final class Point {
    final int x;
    final int y;
    final float[] mean = new float[SIDE * SIDE];
    int frames;
    float missing;
    Verdict verdict = Verdict.UNSURE;

    Point(int x, int y) {
      this.x = x;
      this.y = y;
    }
  }

  /** Adds the plane's sharp peaks to the suspects. */
  void search(FieldPlane plane, NoiseGauge noise) {
    if (noise.isClean()) {
      return;
    }
    int width = plane.width();
    int most = width * plane.height() / SAMPLES_PER_PEAK;
    Set<Integer> known = new HashSet<>();
    for (Point point : points) {
      known.add(point.y * width + point.x);
    }
    float[][] rows = {plane.newRow(), plane.newRow(), plane.newRow()};
    plane.readRow(RADIUS - 1, rows[(RADIUS - 1) % 3]);
    plane.readRow(RADIUS, rows[RADIUS % 3]);
    float margin = margin(noise);
    int end = 1 + width - RADIUS;
    for (int y = RADIUS; y < plane.height() - RADIUS && points.size() <= most; y++) {
      plane.readRow(y + 1, rows[(y + 1) % 3]);
      for (int at = 1 + RADIUS; at < end; at++) {
        at = KERNELS.nextPeak(rows[(y - 1) % 3], rows[y % 3], rows[(y + 1) % 3], at, end, margin);
        if (at < end && !known.contains(y * width + at - 1)) {
          points.add(new Point(at - 1, y));
        }
      }
    }
    if (points.size() > most) {
      points.removeIf(point -> point.verdict != Verdict.HOT);
    }
  }

  /** Looks at each suspect in a new frame, and judges it. */
  void follow(FieldPlane plane, NoiseGauge noise) {
    int hot = 0;
    int spread = 0;
    int kept = 0;
    float margin = margin(noise);
    for (int n = 0; n < points.size(); n++) {
      Point point = points.get(n);
      if (lasts(point, plane, margin)) {
        points.set(kept++, point);
        point.verdict = judge(point, margin);
        hot += point.verdict == Verdict.HOT ? 1 : 0;
        spread += point.verdict == Verdict.SPREAD ? 1 : 0;
      }
    }
    points.subList(kept, points.size()).clear();
    // Among stars or glints, a few fall squarely on one sample and look sharp.
    count = hot > spread && !noise.isClean() ? hot : 0;
    if (count == 0) {
      points.removeIf(point -> point.frames >= MEMORY);
    }
  }

  int count() {
    return count;
  }

  void forEach(Action action) {
    for (int n = 0; count > 0 && n < points.size(); n++) {
      Point point = points.get(n);
      if (point.verdict == Verdict.HOT) {
        action.at(point.x, point.y);
      }
    }
  }

  private static float margin(NoiseGauge noise) {
    return Math.max(LEAST_MARGIN, MARGIN_SIGMAS * noise.sigma());
  }

  private boolean lasts(Point point, FieldPlane plane, float margin) {
    plane.readSquare(point.x, point.y, RADIUS, square);
    float around = around(square, 1);
    if (point.frames > 0 && around > 235 - margin) {
      // Nothing can stand out from white.
      return point.verdict == Verdict.HOT;
    }
    float rate = 1f / Math.min(++point.frames, MEMORY);
    for (int n = 0; n < square.length; n++) {
      point.mean[n] += rate * (square[n] - point.mean[n]);
    }
    point.missing += rate * ((square[CENTRE] - around > margin ? 0 : 1) - point.missing);
    return point.missing <= MOST_MISSING;
  }

  private Verdict judge(Point point, float margin) {
    float[] mean = point.mean;
    float ground = around(mean, 2);
    float height = mean[CENTRE] - ground;
    if (point.frames < FEWEST_FRAMES || !(height > 1.5f * margin)) {
      return Verdict.UNSURE;
    }
    float all = 0;
    float rim = 0;
    for (int n = 0; n < mean.length; n++) {
      float squared = n == CENTRE ? 0 : (mean[n] - ground) * (mean[n] - ground);
      boolean onRim = n % SIDE % (SIDE - 1) == 0 || n / SIDE % (SIDE - 1) == 0;
      all += squared / (SIDE * SIDE - 1);
      rim += onRim ? squared / (4 * (SIDE - 1)) : 0;
    }
    float calm = CALM * CALM * height * height;
    if (around(mean, 1) - ground > MOST_SPREAD * height) {
      return rim < calm ? Verdict.SPREAD : Verdict.UNSURE;
    }
    return all < calm || point.verdict == Verdict.HOT ? Verdict.HOT : Verdict.UNSURE;
  }

  /** The median of the four samples at a distance from a square's centre. */
  private float around(float[] values, int distance) {
    sides[0] = values[CENTRE - distance];
    sides[1] = values[CENTRE + distance];
    sides[2] = values[CENTRE - distance * SIDE];
    sides[3] = values[CENTRE + distance * SIDE];
    return Robust.median(sides, sides.length);
  }
}
