package dev.quell.scan.matrix;

import com.google.zxing.common.DetectorResult;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.matrix.ModuleMesh.Slip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads the QR code that has a given finder pattern in its top left corner. Only the nearest
 * patterns are tried with it, and a cheap look at the timing patterns rejects most pairs of them,
 * so a sheet of codes takes time in proportion to their number.
 */
final class QrFinder {
  /** How far the middles of the finder patterns and of the last alignment pattern lie inside. */
  private static final float FINDER = 3.5f;

  private static final float ALIGNMENT = 6.5f;

  private static final int NEAREST = 10;
  private static final int CLEAREST = 4;
  private static final int MOST_VERSION = 40;
  private static final int FIRST_LABELLED_VERSION = 7;

  /** The share by which a side may differ from what the finder patterns' size makes it. */
  private static final double SIDE_ERROR = 0.12;

  /** The correlation that n timing modules must pass: this, or CHANCE over the root of n. */
  private static final double LEAST_MATCH = 0.4;

  private static final double CHANCE = 2.4;
  private static final double LEAST_STUB_MATCH = 0.2;
  private static final double LEAST_NEARBY_MATCH = 0.72;
  private static final double LEAST_ALIGNMENT_MATCH = 0.55;

  /** How far the alignment pattern is sought, in half modules. */
  private static final int ALIGNMENT_REACH = 8;

  private QrFinder() {}

  /**
   * Three finder patterns, a grid through them, and how much better than chance its fixed modules
   * match.
   */
  record Layout(Bullseye corner, Bullseye right, Bullseye below, SamplingGrid grid, double match) {}

  /**
   * The likeliest symbol that has this top left corner, among patterns that are listed clearest
   * first.
   */
  static Optional<Layout> layoutAt(GrayImage image, Bullseye corner, List<Bullseye> patterns) {
    List<Bullseye> partners = patterns.stream().filter(other -> mayPair(corner, other)).toList();
    // A large symbol's data holds lookalikes that are nearer than its true patterns, but less
    // clear.
    List<Bullseye> near =
        Stream.concat(
                partners.stream().limit(CLEAREST),
                partners.stream()
                    .sorted(
                        Comparator.comparingDouble(
                            other -> other.centre().distanceTo(corner.centre())))
                    .limit(NEAREST))
            .distinct()
            .toList();
    List<Layout> layouts = new ArrayList<>();
    for (Bullseye right : near) {
      for (Bullseye below : near) {
        Point across = corner.modulesTo(right.centre());
        Point down = corner.modulesTo(below.centre());
        if (Bullseye.cross(across, down) > 0.9 * length(across) * length(down)) {
          addLayouts(image, corner, right, below, layouts);
        }
      }
    }
    return layouts.stream()
        .filter(layout -> layout.match() >= 0)
        .max(Comparator.comparingDouble(Layout::match));
  }

  static Optional<Code> read(GrayImage image, Layout layout) {
    boolean darkInk = layout.corner().darkCentre();

    Function<SamplingGrid, Optional<Code>> reader =
        grid -> grid.read(Symbology.QR_CODE, darkInk, anchors(layout, grid), SymbolDecoder::qr);
    return aligned(image, layout).flatMap(reader).or(() -> reader.apply(layout.grid()));
  }

  /** The corners of each finder pattern's core, which tell how the sheet slopes there. */
  private static List<Slip> anchors(Layout layout, SamplingGrid grid) {
    List<Bullseye> patterns = upright(layout.corner(), layout.right(), layout.below());
    double far = grid.columns() - FINDER;
    List<Slip> anchors = new ArrayList<>();
    for (int i = 0; i < patterns.size(); i++) {
      for (int x = -2; x <= 2; x += 4) {
        for (int y = -2; y <= 2; y += 4) {
          Point modules = new Point((i == 1 ? far : FINDER) + x, (i == 2 ? far : FINDER) + y);
          anchors.add(grid.slipOf(modules, patterns.get(i).at(x, y)));
        }
      }
    }
    return anchors;
  }

  /** The three patterns with their axes along the symbol's rows and columns. */
  private static List<Bullseye> upright(Bullseye corner, Bullseye right, Bullseye below) {
    return List.of(
        facingAway(corner, right).turned(Math.PI, 1),
        facingAway(right, corner),
        facingAway(below, corner).turned(-Math.PI / 2, 1));
  }

  private static boolean mayPair(Bullseye one, Bullseye other) {
    if (one.darkCentre() != other.darkCentre()) {
      return false;
    }
    double ratio = one.module() / other.module();
    if (ratio < 0.5 || ratio > 2) {
      return false;
    }
    double apart = modulesBetween(one, other);
    return apart > 11 && apart < 200 && liesOnAnAxis(one, other) && liesOnAnAxis(other, one);
  }

  /** A pattern that is round or blurred shows no axes, and then any direction will do. */
  private static boolean liesOnAnAxis(Bullseye one, Bullseye other) {
    Point way = one.modulesTo(other.centre());
    double off = Math.min(Math.abs(way.x()), Math.abs(way.y()));
    return one.squareness() < 0.5 || off < 0.35 * length(way);
  }

  /** In perspective, this is the geometric mean of what each end makes of it. */
  private static double modulesBetween(Bullseye one, Bullseye other) {
    return Math.sqrt(length(one.modulesTo(other.centre())) * length(other.modulesTo(one.centre())));
  }

  private static void addLayouts(
      GrayImage image, Bullseye corner, Bullseye right, Bullseye below, List<Layout> layouts) {
    double across = modulesBetween(corner, right);
    double down = modulesBetween(corner, below);
    if (Math.max(across, down) > 1.3 * Math.min(across, down)) {
      return;
    }
    double apart = (across + down) / 2;
    List<Bullseye> upright = upright(corner, right, below);
    double stubs = stubMatch(image, upright);
    if (stubs < LEAST_STUB_MATCH) {
      return;
    }
    // A module's area falls with the cube of its distance from the camera.
    double rightDepth = Math.pow(corner.module() / right.module(), 2 / 3.0);
    double belowDepth = Math.pow(corner.module() / below.module(), 2 / 3.0);
    for (int version = 1; version <= MOST_VERSION; version++) {
      int side = 17 + 4 * version;
      if (Math.abs(side - 2 * FINDER - apart) <= 1 + SIDE_ERROR * apart) {
        // Noise alone makes small patterns differ in size, so a flat view is tried too.
        for (int tilt = 0; tilt <= 1; tilt++) {
          double w1 = 1 + tilt * (rightDepth - 1);
          double w2 = 1 + tilt * (belowDepth - 1);
          Point far =
              corner
                  .centre()
                  .towards(
                      right.centre().towards(below.centre(), w2 / (w1 + w2)),
                      (w1 + w2) / (w1 + w2 - 1));
          SamplingGrid grid = gridOf(image, side, corner, right, below, far, side - FINDER);
          // On a curved sheet the timing patterns wander from the grid, and what lies beside the
          // finder patterns must do: the version, or else the patterns' ends and the likeliest
          // side.
          double nearby =
              version >= FIRST_LABELLED_VERSION
                  ? versionMatch(image, version, upright)
                  : stubs - 0.02 * Math.abs(side - 2 * FINDER - apart);
          double match =
              Math.max(timingSurplus(grid, corner.darkCentre()), nearby - LEAST_NEARBY_MATCH);
          layouts.add(new Layout(corner, right, below, grid, match));
        }
      }
    }
  }

  private static double timingSurplus(SamplingGrid grid, boolean darkInk) {
    KnownModules timing = new KnownModules();
    for (int along = 7; along < grid.columns() - 7; along++) {
      timing.add(along + 0.5, ALIGNMENT, along % 2 == 0);
      timing.add(ALIGNMENT, along + 0.5, along % 2 == 0);
    }
    return timing.match(grid, darkInk)
        - Math.max(LEAST_MATCH, CHANCE / Math.sqrt(2 * (grid.columns() - 14)));
  }

  /**
   * The match of the four ends of the timing patterns, each on the axes of the pattern beside it.
   */
  private static double stubMatch(GrayImage image, List<Bullseye> upright) {
    KnownModules stub = new KnownModules();
    for (int along = 4; along < 9; along++) {
      stub.add(along, 3, along % 2 == 1);
    }
    Bullseye corner = upright.get(0);
    return Stream.of(
            corner,
            corner.mirrored(),
            upright.get(1).mirrored().turned(-Math.PI / 2, 1),
            upright.get(2).turned(-Math.PI / 2, 1))
        .mapToDouble(axes -> stub.match(image, axes, corner.darkCentre()))
        .average()
        .orElseThrow();
  }

  /** The version is written beside two of the finder patterns. */
  private static double versionMatch(GrayImage image, int version, List<Bullseye> upright) {
    int label = Bch.encode(version, 0x1f25);
    KnownModules modules = new KnownModules();
    for (int bit = 0; bit < 18; bit++) {
      int row = bit / 3;
      modules.add(bit % 3 - 7, row - 3, (label >> bit & 1) == 1);
    }
    boolean darkInk = upright.get(0).darkCentre();
    return (modules.match(image, upright.get(1), darkInk)
            + modules.match(image, upright.get(2).mirrored(), darkInk))
        / 2;
  }

  /** The pattern, turned so that its first axis points away from another. */
  private static Bullseye facingAway(Bullseye pattern, Bullseye from) {
    Point back = pattern.modulesTo(from.centre());
    double angle = Math.atan2(-back.y(), -back.x());
    double quarters = (double) Math.round(angle / (Math.PI / 2));
    return pattern.turned(pattern.squareness() < 0.5 ? angle : quarters * Math.PI / 2, 1);
  }

  /** The grid through the last alignment pattern, if there is one near its expected place. */
  private static Optional<SamplingGrid> aligned(GrayImage image, Layout layout) {
    SamplingGrid grid = layout.grid();
    int side = grid.columns();
    if (side < 25) {
      return Optional.empty();
    }
    KnownModules rings = new KnownModules();
    for (int y = -2; y <= 2; y++) {
      for (int x = -2; x <= 2; x++) {
        rings.add(x, y, Math.max(Math.abs(x), Math.abs(y)) != 1);
      }
    }
    float last = side - ALIGNMENT;
    Point expected = grid.place(last, last);
    Point across = grid.place(last + 1, last).minus(expected);
    Point down = grid.place(last, last + 1).minus(expected);
    Bullseye axes = new Bullseye(expected, across, down, 1, true);
    Point best = null;
    double most = LEAST_ALIGNMENT_MATCH;
    for (int y = -ALIGNMENT_REACH; y <= ALIGNMENT_REACH; y++) {
      for (int x = -ALIGNMENT_REACH; x <= ALIGNMENT_REACH; x++) {
        Bullseye moved = new Bullseye(axes.at(x / 2.0, y / 2.0), across, down, 1, true);
        double match = rings.match(image, moved, layout.corner().darkCentre());
        // Data can look much like the pattern, so nearer places are preferred.
        match -= 0.001 * (x * x + y * y);
        if (match > most) {
          most = match;
          best = moved.centre();
        }
      }
    }
    return Optional.ofNullable(best)
        .map(
            far -> gridOf(image, side, layout.corner(), layout.right(), layout.below(), far, last));
  }

  /**
   * The grid through three finder patterns and a place that lies {@code last} down its diagonal.
   */
  private static SamplingGrid gridOf(
      GrayImage image,
      int side,
      Bullseye corner,
      Bullseye right,
      Bullseye below,
      Point far,
      float last) {
    return gridOf(image, side, List.of(corner.centre(), right.centre(), far, below.centre()), last);
  }

  private static SamplingGrid gridOf(GrayImage image, int side, List<Point> places, float last) {
    List<Point> modules =
        List.of(
            new Point(FINDER, FINDER),
            new Point(side - FINDER, FINDER),
            new Point(last, last),
            new Point(FINDER, side - FINDER));
    return SamplingGrid.through(image, side, modules, places);
  }

  /** Reads a symbol as ZXing has detected it. */
  static Optional<Code> read(GrayImage image, DetectorResult symbol) {
    // The bottom left, top left and top right finder patterns, and any alignment pattern.
    List<Point> at =
        Arrays.stream(symbol.getPoints()).map(p -> new Point(p.getX(), p.getY())).toList();
    int side = symbol.getBits().getHeight();
    boolean aligned = at.size() > 3;
    Point far = aligned ? at.get(3) : at.get(1).towards(at.get(0).towards(at.get(2), 0.5), 2);
    float last = side - (aligned ? ALIGNMENT : FINDER);
    SamplingGrid grid = gridOf(image, side, List.of(at.get(1), at.get(2), far, at.get(0)), last);
    return SymbolDecoder.qr(symbol.getBits())
        .map(payload -> new Code(Symbology.QR_CODE, payload, grid.outline()));
  }

  private static double length(Point way) {
    return Math.sqrt(way.x() * way.x() + way.y() * way.y());
  }
}
