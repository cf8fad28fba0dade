package dev.quell.scan.matrix;

import com.google.zxing.common.BitMatrix;
import dev.quell.scan.core.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Nested squares or circles, as a tilted camera sees them. One outline, traced along rays, gives
 * their size, shear and angle. It lies midway between edges of both kinds, so ink that has spread
 * does not move it.
 *
 * @param across the step of one module along a side, and {@code down} along the next
 * @param squareness about 1 for squares, and 0 for circles, whose angle means nothing
 */
record Bullseye(Point centre, Point across, Point down, double squareness, boolean darkCentre) {
  private static final int RAYS = 48;
  private static final double[] COS =
      IntStream.range(0, RAYS).mapToDouble(ray -> Math.cos(2 * Math.PI * ray / RAYS)).toArray();

  /** The fourth harmonic of a true square, as a share of its fourth moment. */
  private static final double SQUARE_HARMONIC = 0.43;

  /**
   * A format's rings.
   *
   * @param edges how far, in modules, each edge lies from the centre
   * @param used how many of the last edges make the outline
   */
  record Rings(List<Double> edges, int used, boolean round) {
    static final Rings QR = new Rings(List.of(1.5, 2.5), 2, false);
    static final Rings AZTEC = new Rings(List.of(0.5, 1.5, 2.5), 2, false);
    static final Rings MAXICODE = new Rings(List.of(0.58, 1.35, 2.12, 2.9, 3.67), 4, true);

    double radius() {
      return edges.stream().skip(edges.size() - used).mapToDouble(e -> e).sum() / used;
    }
  }

  /** The rings round a place, if most rays cross them within {@code reach} pixels. */
  static Optional<Bullseye> around(BitMatrix picture, Point middle, double reach, Rings rings) {
    if (!isInside(picture, middle.x(), middle.y())) {
      return Optional.empty();
    }
    double[] radii = new double[RAYS];
    int broken = 0;
    for (int i = 0; i < RAYS; i++) {
      // Rays that lie far apart come first, so that a false lead is soon given up.
      int ray = i * 19 % RAYS;
      radii[ray] = radiusAlong(picture, middle, ray, reach, rings);
      broken += radii[ray] > 0 ? 0 : 1;
      if (broken > 3 + i / 3) {
        return Optional.empty();
      }
    }
    double[] mended = mended(radii);
    Point[] outline = new Point[RAYS];
    Arrays.setAll(outline, ray -> new Point(mended[ray] * COS[ray], mended[ray] * sin(ray)));
    return Optional.of(
        fit(middle, outline, rings, picture.get((int) middle.x(), (int) middle.y())));
  }

  /** The place that lies so many modules from the centre. */
  Point at(double x, double y) {
    return new Point(
        centre.x() + x * across.x() + y * down.x(), centre.y() + x * across.y() + y * down.y());
  }

  /** How many modules from the centre a place lies: the inverse of {@link #at}. */
  Point modulesTo(Point place) {
    double x = place.x() - centre.x();
    double y = place.y() - centre.y();
    double area = cross(across, down);
    return new Point(
        (x * down.y() - y * down.x()) / area, (y * across.x() - x * across.y()) / area);
  }

  /** The side, in pixels, of a square as large as a module. */
  double module() {
    return Math.sqrt(Math.abs(cross(across, down)));
  }

  /** The same rings with their axes turned, and scaled. */
  Bullseye turned(double angle, double scale) {
    double cos = scale * Math.cos(angle);
    double sin = scale * Math.sin(angle);
    return new Bullseye(centre, step(cos, sin), step(-sin, cos), squareness, darkCentre);
  }

  Bullseye mirrored() {
    return new Bullseye(centre, down, across, squareness, darkCentre);
  }

  /** The corners of a rectangle, whose sides lie so many modules from the centre. */
  List<Point> box(double left, double top, double right, double bottom) {
    return List.of(at(left, top), at(right, top), at(right, bottom), at(left, bottom));
  }

  private Point step(double x, double y) {
    return new Point(x * across.x() + y * down.x(), x * across.y() + y * down.y());
  }

  /**
   * The mean distance of the edges that are used, or 0 if they are not spaced as they should be.
   */
  private static double radiusAlong(
      BitMatrix picture, Point middle, int ray, double reach, Rings rings) {
    int count = rings.edges().size();
    double[] edges = new double[count];
    boolean dark = picture.get((int) middle.x(), (int) middle.y());
    double step = Math.max(0.35, reach / 50);
    int crossed = 0;
    for (double distance = step; crossed < count; distance += step) {
      double x = middle.x() + distance * COS[ray];
      double y = middle.y() + distance * sin(ray);
      if (distance > reach || !isInside(picture, x, y)) {
        return 0;
      }
      if (picture.get((int) x, (int) y) != dark) {
        dark = !dark;
        edges[crossed++] = distance - step / 2;
      }
    }
    double sum = 0;
    double expected = 0;
    for (int i = count - rings.used(); i < count; i++) {
      sum += edges[i];
      expected += rings.edges().get(i);
    }
    double module = sum / expected;
    for (int i = 0; i < count; i++) {
      if (Math.abs(edges[i] / module - rings.edges().get(i)) > 0.42 + 0.2 / module) {
        return 0;
      }
    }
    return sum / rings.used();
  }

  /** A ray that is broken, or far from its neighbours' median, takes that median. */
  private static double[] mended(double[] radii) {
    double[] mended = radii.clone();
    double[] near = new double[RAYS];
    for (int ray = 0; ray < RAYS; ray++) {
      int count = 0;
      for (int away = 1; away <= RAYS / 2 && (away <= 3 || count < 3); away++) {
        for (int other = ray - away; other <= ray + away; other += 2 * away) {
          near[count] = radii[(other + RAYS) % RAYS];
          count += near[count] > 0 ? 1 : 0;
        }
      }
      Arrays.sort(near, 0, count);
      double median = near[count / 2];
      if (radii[ray] < 0.7 * median || radii[ray] > 1.5 * median) {
        mended[ray] = median;
      }
    }
    return mended;
  }

  /** The outline's second moments give the map from a square or a circle, but for its angle. */
  private static Bullseye fit(Point middle, Point[] outline, Rings rings, boolean darkCentre) {
    double area = 0;
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int ray = 0; ray < RAYS; ray++) {
      Point p = outline[ray];
      Point q = outline[(ray + 1) % RAYS];
      double wedge = cross(p, q);
      area += wedge;
      x += wedge * (p.x() + q.x()) / 3;
      y += wedge * (p.y() + q.y()) / 3;
      xx += wedge * (p.x() * p.x() + p.x() * q.x() + q.x() * q.x()) / 6;
      yy += wedge * (p.y() * p.y() + p.y() * q.y() + q.y() * q.y()) / 6;
      xy += wedge * (2 * p.x() * p.y() + p.x() * q.y() + q.x() * p.y() + 2 * q.x() * q.y()) / 12;
    }
    x /= area;
    y /= area;
    xx = xx / area - x * x;
    xy = xy / area - x * y;
    yy = yy / area - y * y;
    // The square root of the moments' matrix, over that of the true shape's.
    double root = Math.sqrt(xx * yy - xy * xy);
    double scale = Math.sqrt((rings.round() ? 4 : 3) / (xx + yy + 2 * root)) / rings.radius();
    Point across = new Point(scale * (xx + root), scale * xy);
    Point down = new Point(scale * xy, scale * (yy + root));
    return new Bullseye(new Point(middle.x() + x, middle.y() + y), across, down, 0, darkCentre)
        .alignedTo(middle, outline);
  }

  /** Turns the axes to the outline's sides, which its fourth harmonic points to. */
  private Bullseye alignedTo(Point middle, Point[] outline) {
    Point[] upright = new Point[RAYS];
    Arrays.setAll(
        upright,
        ray -> modulesTo(new Point(middle.x() + outline[ray].x(), middle.y() + outline[ray].y())));
    double real = 0;
    double imaginary = 0;
    double total = 0;
    for (int ray = 0; ray < RAYS; ray++) {
      double wedge = cross(upright[ray], upright[(ray + 1) % RAYS]);
      Point p = upright[ray].towards(upright[(ray + 1) % RAYS], 0.5);
      double straight = p.x() * p.x() - p.y() * p.y();
      double diagonal = 2 * p.x() * p.y();
      real += wedge * (straight * straight - diagonal * diagonal);
      imaginary += wedge * 2 * straight * diagonal;
      total += wedge * (straight * straight + diagonal * diagonal);
    }
    double square = Math.sqrt(real * real + imaginary * imaginary) / total / SQUARE_HARMONIC;
    return new Bullseye(centre, across, down, square, darkCentre)
        .turned(Math.atan2(-imaginary, -real) / 4, 1);
  }

  static double cross(Point one, Point other) {
    return one.x() * other.y() - one.y() * other.x();
  }

  private static double sin(int ray) {
    return COS[(ray + 3 * RAYS / 4) % RAYS];
  }

  private static boolean isInside(BitMatrix picture, double x, double y) {
    return x >= 0 && y >= 0 && x < picture.getWidth() && y < picture.getHeight();
  }
}
