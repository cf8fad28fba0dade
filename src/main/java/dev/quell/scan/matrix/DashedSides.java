package dev.quell.scan.matrix;

import com.google.zxing.datamatrix.decoder.Version;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.SimilarityTransform;
import dev.quell.scan.core.ZxingCall;
import dev.quell.scan.matrix.ModuleMesh.Slip;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Seeks the size and the fourth corner of a Data Matrix code in the gray levels. It needs no blank
 * margin and no clean threshold, as ZXing's detector does.
 */
final class DashedSides {
  /** The sizes of ISO/IEC 16022 and 21471, and those of the rectangles in a mirror. */
  private static final List<Size> SIZES = sizes();

  /** The most that perspective makes a module longer than wide. */
  private static final double MOST_SQUASH = 2;

  private static final double LEAST_MODULE = 1.4;

  /** The least correlation of the two dashed sides with their pattern. */
  private static final double LEAST_MATCH = 0.5;

  private static final double CHANCE = 3.7;

  /** How far, in radians, perspective may turn a dashed side from the solid one opposite. */
  private static final double MOST_TURN = 0.45;

  /** A curved label crowds the dashes at one end. The shares of a side that are tried for that. */
  private static final double[] BENDS = {0, -0.015, 0.015, -0.03, 0.03, -0.045, 0.045, -0.06, 0.06};

  private static final int ANCHORS = 8;
  private static final int TURNS = 30;
  private static final int SAMPLES = 40;

  private final GrayImage image;
  private final SolidL solid;
  private final int inkSign;
  private final int bends;

  private record Size(int columns, int rows) {}

  private record Guess(Size size, Point far, double match) {
    /** How far the match is above what the search finds by chance, which is more for few dashes. */
    double surplus() {
      return match - Math.max(LEAST_MATCH, CHANCE / Math.sqrt(size.columns() + size.rows()));
    }
  }

  /** A grid, and where the symbol's sides are seen to slip from it. */
  record Border(SamplingGrid grid, List<Slip> anchors) {}

  /** How well a side alternates if its middle lies a share of its length further along. */
  private record Bend(double share, double match) {}

  private DashedSides(GrayImage image, SolidL solid, boolean darkInk, boolean curved) {
    bends = curved ? BENDS.length : 1;
    this.image = image;
    this.solid = solid;
    inkSign = darkInk ? -1 : 1;
  }

  /**
   * The grid whose dashed sides match the image best, if they match at all. Allowing for a curve
   * costs more.
   */
  static Optional<Border> find(GrayImage image, SolidL solid, boolean darkInk, boolean curved) {
    return new DashedSides(image, solid, darkInk, curved).best();
  }

  private Optional<Border> best() {
    double width = solid.corner().distanceTo(solid.right());
    double height = solid.corner().distanceTo(solid.top());
    double shorter = Math.min(width, height);
    Point flat = solid.corner().towards(solid.top().towards(solid.right(), 0.5), 2);
    Point tilted = border(solid.top(), flat, shorter).meet(border(solid.right(), flat, shorter));
    List<Guess> guesses = new ArrayList<>();
    for (Size size : SIZES) {
      double across = width / size.columns();
      double down = height / size.rows();
      double least = Math.min(across, down);
      if (Math.max(across, down) < MOST_SQUASH * least && least >= LEAST_MODULE) {
        guesses.add(search(new Guess(size, flat, -1), 1, 0.04 * shorter));
        guesses.add(search(new Guess(size, tilted, -1), 0, 0));
      }
    }
    return guesses.stream()
        .sorted(Comparator.comparingDouble(guess -> -guess.surplus()))
        .limit(4)
        .map(guess -> search(search(guess, 2, 0.025 * shorter), 1, 0.008 * shorter))
        .max(Comparator.comparingDouble(Guess::surplus))
        .filter(guess -> guess.surplus() >= 0)
        .map(guess -> borderOf(gridOf(guess.size(), guess.far())));
  }

  private Border borderOf(SamplingGrid grid) {

    double across = bendOf(grid, true).share() * grid.columns();
    double down = bendOf(grid, false).share() * grid.rows();
    List<Slip> anchors = new ArrayList<>();
    for (int row = 0; row <= ANCHORS; row++) {
      for (int column = 0; column <= ANCHORS; column++) {
        double x = column / (double) ANCHORS;
        double y = row / (double) ANCHORS;
        // A flat label is held by its L's corners. A cylinder's curve is held along every side.
        boolean held =
            bends == 1
                ? (x == 0 && y == 0) || (y == 1 && (x == 0 || x == 1))
                : Math.min(Math.min(row, column), ANCHORS - Math.max(row, column)) <= 1;
        if (held) {
          anchors.add(
              new Slip(
                  new Point(x * grid.columns(), y * grid.rows()),
                  new Point(4 * x * (1 - x) * across, 4 * y * (1 - y) * down)));
        }
      }
    }
    return new Border(grid, anchors);
  }

  /** The line from an end of the L, roughly towards a place, with most ink inside and least out. */
  private Line border(Point end, Point towards, double shorter) {
    Point way = towards.minus(end);
    double length = end.distanceTo(towards);
    double inwards = Math.signum(Bullseye.cross(way, solid.corner().minus(end)));
    double depth = inwards * Math.max(1, 0.02 * shorter);
    // A long side cannot turn far without crossing the symbol.
    double step = MOST_TURN * Math.min(1, 1.5 * shorter / length) / TURNS;
    Point best = towards;
    double most = 0;
    for (int turn = -TURNS; turn <= TURNS; turn++) {
      double angle = Math.atan2(way.y(), way.x()) + turn * step;
      SimilarityTransform axes = new SimilarityTransform(end, Math.cos(angle), Math.sin(angle));
      double contrast = 0;
      for (int i = 1; i <= SAMPLES; i++) {
        Point inside = axes.map(0.85 * length * i / SAMPLES, depth);
        Point outside = axes.map(0.85 * length * i / SAMPLES, -depth);
        contrast +=
            inkSign * (image.at(inside.x(), inside.y()) - image.at(outside.x(), outside.y()));
      }
      if (contrast > most) {
        most = contrast;
        best = axes.map(length, 0);
      }
    }
    return new Line(end, best);
  }

  /** Tries the fourth corner on a square grid of places round a guess. */
  private Guess search(Guess start, int reach, double step) {
    Guess best = start;
    for (int y = -reach; y <= reach; y++) {
      for (int x = -reach; x <= reach; x++) {
        Point far = new Point(start.far().x() + x * step, start.far().y() + y * step);
        SamplingGrid grid = gridOf(start.size(), far);
        // Each side counts alike, or a long one would leave the size of a short one to chance.
        double match = (bendOf(grid, true).match() + bendOf(grid, false).match()) / 2;
        if (match > best.match()) {
          best = new Guess(start.size(), far, match);
        }
      }
    }
    return best;
  }

  private SamplingGrid gridOf(Size size, Point far) {
    return SamplingGrid.of(
        image,
        size.columns(),
        size.rows(),
        List.of(solid.top(), far, solid.right(), solid.corner()));
  }

  /** The bend with which the top side, or the right one, is most like dashes. */
  private Bend bendOf(SamplingGrid grid, boolean top) {
    int count = top ? grid.columns() : grid.rows();
    float[] places = new float[2 * count * bends];
    for (int i = 0; i < count * bends; i++) {
      float middle = i % count + 0.5f;
      float along = middle + (float) BENDS[i / count] * 4 * middle * (1 - middle / count);
      places[2 * i] = top ? along : grid.columns() - 0.5f;
      places[2 * i + 1] = top ? 0.5f : along;
    }
    float[] levels = grid.levelsAt(places);
    Bend best = new Bend(0, -1);
    for (int bend = 0; bend < bends; bend++) {
      double sum = 0;
      double squares = 1e-3;
      for (int i = 1; i < count; i++) {
        double step = levels[bend * count + i] - levels[bend * count + i - 1];
        sum += i % 2 == 0 ? step : -step;
        squares += step * step;
      }
      // The top starts with ink, and the right side with paper.
      double match =
          (top ? inkSign : -inkSign) * sum / Math.sqrt(squares * (count - 1))
              - Math.abs(BENDS[bend]);
      best = match > best.match() ? new Bend(BENDS[bend], match) : best;
    }
    return best;
  }

  private static List<Size> sizes() {
    List<Size> sizes = new ArrayList<>();
    for (int rows = 8; rows <= 144; rows += 2) {
      for (int columns = rows; columns <= 144; columns += 2) {
        Size size = new Size(columns, rows);
        if (ZxingCall.of(() -> Version.getVersionForDimensions(size.rows(), size.columns()))
            .isPresent()) {
          sizes.addAll(rows == columns ? List.of(size) : List.of(size, new Size(rows, columns)));
        }
      }
    }
    return List.copyOf(sizes);
  }
}
