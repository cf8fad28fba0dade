package dev.quell.scan.matrix;

import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.PerspectiveTransform;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Payload;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.Symbology;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The modules of a 2D symbol as they lie in an image, in perspective. It is fitted to the gray
 * levels of the whole symbol, which noise moves far less than it does a few thresholded corners.
 */
final class SamplingGrid {
  /** The moves of a corner that are tried, in modules. */
  private static final double[] STEPS = {0.4, 0.2, 0.1};

  private static final int MOST_ROUNDS = 4;

  /** A fit looks at no more modules than a square of about this side has. */
  private static final int MOST_LINES = 24;

  /** How much of its neighbours is taken from a module, against the blur that mixed them in. */
  private static final float[] SHARPENINGS = {0.1f, 0, 0.3f};

  /** The modules on each side of one that set its threshold. */
  private static final int REACH = 5;

  private final GrayImage image;
  private final int columns;
  private final int rows;

  /** x and y of the outer corners: top left, top right, bottom right, bottom left. */
  private final float[] corners;

  private SamplingGrid(GrayImage image, int columns, int rows, float[] corners) {
    this.image = image;
    this.columns = columns;
    this.rows = rows;
    this.corners = corners;
  }

  /**
   * The square grid that has four places, in modules from its outer corner, at four in the image.
   */
  static SamplingGrid through(GrayImage image, int side, List<Point> modules, List<Point> places) {
    float[] corners = {0, 0, side, 0, side, side, 0, side};
    between(flattened(modules), flattened(places)).transformPoints(corners);
    return new SamplingGrid(image, side, side, corners);
  }

  /** A grid from its outer corners: top left, top right, bottom right, bottom left. */
  static SamplingGrid of(GrayImage image, int columns, int rows, List<Point> outline) {
    return new SamplingGrid(image, columns, rows, flattened(outline));
  }

  int columns() {
    return columns;
  }

  int rows() {
    return rows;
  }

  /** The place in the image of a place in modules. */
  Point place(float x, float y) {
    float[] pair = {x, y};
    transform().transformPoints(pair);
    return new Point(pair[0], pair[1]);
  }

  /** How far from the grid's own place for it a place in modules is seen in the image. */
  ModuleMesh.Slip slipOf(Point modules, Point seen) {
    float[] pair = flattened(List.of(seen));
    between(corners, new float[] {0, 0, columns, 0, columns, rows, 0, rows}).transformPoints(pair);
    return new ModuleMesh.Slip(modules, new Point(pair[0], pair[1]).minus(modules));
  }

  /** The same grid with so many more modules on every side, or fewer. */
  SamplingGrid grown(int by) {
    return part(-by, -by, columns + 2 * by, rows + 2 * by);
  }

  /** A rectangle of the same grid, which may reach beyond it. */
  SamplingGrid part(int left, int top, int across, int down) {
    float[] outer = {left, top, left + across, top, left + across, top + down, left, top + down};
    transform().transformPoints(outer);
    return new SamplingGrid(image, across, down, outer);
  }

  /** The same modules, numbered from the next corner. */
  SamplingGrid turned() {
    return reordered(rows, columns, 1, 2, 3, 0);
  }

  SamplingGrid mirrored() {
    return reordered(rows, columns, 0, 3, 2, 1);
  }

  /**
   * Moves the corners to where neighbouring modules differ most: each is then hit in its middle.
   */
  SamplingGrid fitted() {
    return fitted(SamplingGrid::contrast);
  }

  /** Moves the corners to where a score is greatest. */
  SamplingGrid fitted(ToDoubleFunction<SamplingGrid> score) {
    SamplingGrid moved = new SamplingGrid(image, columns, rows, corners.clone());
    double module = Math.hypot(corners[2] - corners[0], corners[3] - corners[1]) / columns;
    double best = score.applyAsDouble(moved);
    for (double step : STEPS) {
      double before = -1;
      for (int round = 0; round < MOST_ROUNDS && best > before; round++) {
        before = best;
        for (int i = 0; i < corners.length; i++) {
          best = moved.nudge(i, (float) (step * module), best, score);
        }
      }
    }
    return moved;
  }

  /** The level in the middle of each module, row after row. */
  float[] levels() {
    return levelsAt(middles());
  }

  /** The middle of each module as a pair of coordinates, row after row. */
  float[] middles() {
    float[] places = new float[2 * columns * rows];
    for (int i = 0; i < columns * rows; i++) {
      int row = i / columns;
      places[2 * i] = i % columns + 0.5f;
      places[2 * i + 1] = row + 0.5f;
    }
    return places;
  }

  /** The levels at pairs of module coordinates, which are used up. */
  float[] levelsAt(float[] places) {
    transform().transformPoints(places);
    float[] levels = new float[places.length / 2];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = image.at(places[2 * i], places[2 * i + 1]);
    }
    return levels;
  }

  /**
   * Decodes the grid as it is, then fitted, and then bent to follow its modules.
   *
   * @param anchors places whose slip from the grid is known
   */
  Optional<Code> read(
      Symbology format,
      boolean darkInk,
      List<ModuleMesh.Slip> anchors,
      Function<BitMatrix, Optional<Payload>> decoder) {
    Optional<Code> code = decode(format, darkInk, decoder);
    if (code.isPresent()) {
      return code;
    }
    return fitted()
        .decode(format, darkInk, decoder)
        .or(() -> decode(format, darkInk, ModuleMesh.middles(this, anchors), decoder));
  }

  /** The first code that a decoder makes of the modules, which it gets with ink as set bits. */
  Optional<Code> decode(
      Symbology format, boolean darkInk, Function<BitMatrix, Optional<Payload>> decoder) {
    return decode(format, darkInk, middles(), decoder);
  }

  /** The same, for modules whose middles are not quite on the grid. */
  Optional<Code> decode(
      Symbology format,
      boolean darkInk,
      float[] middles,
      Function<BitMatrix, Optional<Payload>> decoder) {
    float[] levels = levelsAt(middles);
    float[] thresholds = thresholds(levels);
    for (float sharpening : SHARPENINGS) {
      Optional<Payload> payload = decoder.apply(ink(levels, thresholds, sharpening, darkInk));
      if (payload.isPresent()) {
        return Optional.of(new Code(format, payload.get(), outline()));
      }
    }
    return Optional.empty();
  }

  /** The modules, with ink as set bits. */
  BitMatrix ink(boolean darkInk) {
    float[] levels = levels();
    return ink(levels, thresholds(levels), SHARPENINGS[0], darkInk);
  }

  /** The corners in the frame. */
  List<Point> outline() {
    return List.of(corner(0), corner(1), corner(2), corner(3));
  }

  private Point corner(int index) {
    return image.toFrame(corners[2 * index], corners[2 * index + 1]);
  }

  private BitMatrix ink(float[] levels, float[] thresholds, float sharpening, boolean darkInk) {
    BitMatrix ink = new BitMatrix(columns, rows);
    for (int y = 0; y < rows; y++) {
      for (int x = 0; x < columns; x++) {
        int at = y * columns + x;
        float around =
            levels[x > 0 ? at - 1 : at]
                + levels[x + 1 < columns ? at + 1 : at]
                + levels[y > 0 ? at - columns : at]
                + levels[y + 1 < rows ? at + columns : at];
        if ((levels[at] + sharpening * (4 * levels[at] - around) < thresholds[at]) == darkInk) {
          ink.set(x, y);
        }
      }
    }
    return ink;
  }

  /** For each module, the level midway between the unlike neighbours near it. */
  private float[] thresholds(float[] levels) {
    float[] weights = new float[levels.length];
    float[] middles = new float[levels.length];
    for (int at = 0; at < levels.length; at++) {
      float beside = levels[at % columns > 0 ? at - 1 : at + 1];
      float above = levels[at >= columns ? at - columns : at + columns];
      float across = (levels[at] - beside) * (levels[at] - beside);
      float down = (levels[at] - above) * (levels[at] - above);
      weights[at] = across + down;
      middles[at] = (across * (levels[at] + beside) + down * (levels[at] + above)) / 2;
    }
    weights = pooled(pooled(weights, columns, rows), rows, columns);
    middles = pooled(pooled(middles, columns, rows), rows, columns);
    for (int at = 0; at < levels.length; at++) {
      middles[at] /= weights[at];
    }
    return middles;
  }

  /** Sums along the rows, and transposes. */
  private static float[] pooled(float[] values, int width, int height) {
    float[] sums = new float[values.length];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        for (int near = Math.max(0, x - REACH); near < Math.min(width, x + REACH + 1); near++) {
          sums[x * height + y] += values[y * width + near];
        }
      }
    }
    return sums;
  }

  private double nudge(
      int coordinate, float step, double best, ToDoubleFunction<SamplingGrid> score) {
    float start = corners[coordinate];
    for (int sign = 1; sign >= -1; sign -= 2) {
      corners[coordinate] = start + sign * step;
      double moved = score.applyAsDouble(this);
      if (moved > best) {
        return moved;
      }
    }
    corners[coordinate] = start;
    return best;
  }

  /**
   * The squared steps across the borders of modules, from a little way inside each. From their
   * middles, a sharp picture would give the same sum for a grid that is well off.
   */
  private double contrast() {
    PerspectiveTransform toImage = transform();
    int skip = (int) Math.ceil(Math.sqrt(columns * rows) / MOST_LINES);
    float[] places = new float[8];
    double sum = 0;
    for (int y = 1; y < rows; y += skip) {
      for (int x = 1 + y / skip % skip; x < columns; x += skip) {
        places[0] = x - 0.3f;
        places[2] = x + 0.3f;
        places[1] = y + 0.5f;
        places[3] = y + 0.5f;
        places[4] = x + 0.5f;
        places[6] = x + 0.5f;
        places[5] = y - 0.3f;
        places[7] = y + 0.3f;
        toImage.transformPoints(places);
        float across = image.at(places[0], places[1]) - image.at(places[2], places[3]);
        float down = image.at(places[4], places[5]) - image.at(places[6], places[7]);
        sum += across * across + down * down;
      }
    }
    return sum;
  }

  private SamplingGrid reordered(int newColumns, int newRows, int... order) {
    float[] moved = new float[corners.length];
    for (int i = 0; i < order.length; i++) {
      System.arraycopy(corners, 2 * order[i], moved, 2 * i, 2);
    }
    return new SamplingGrid(image, newColumns, newRows, moved);
  }

  private PerspectiveTransform transform() {
    return between(new float[] {0, 0, columns, 0, columns, rows, 0, rows}, corners);
  }

  private static PerspectiveTransform between(float[] a, float[] b) {
    return PerspectiveTransform.quadrilateralToQuadrilateral(
        a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], b[0], b[1], b[2], b[3], b[4], b[5], b[6],
        b[7]);
  }

  private static float[] flattened(List<Point> points) {
    float[] pairs = new float[2 * points.size()];
    for (int i = 0; i < points.size(); i++) {
      pairs[2 * i] = (float) points.get(i).x();
      pairs[2 * i + 1] = (float) points.get(i).y();
    }
    return pairs;
  }
}
