package dev.quell.scan.matrix;

import dev.quell.scan.core.Code;
import dev.quell.scan.core.GrayImage;
import dev.quell.scan.core.Symbology;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Reads a MaxiCode from its bull's eye outwards. ZXing reads one only if it is upright and alone.
 * Its modules are hexagons, so every other row lies half a module to the right.
 */
final class MaxiCodeFinder {
  private static final int COLUMNS = 30;
  private static final int ROWS = 33;
  private static final int MIDDLE_COLUMN = 14;
  private static final int MIDDLE_ROW = 16;
  private static final double ROW_PITCH = Math.sqrt(3) / 2;

  /** No data lies this near to the centre, in modules. */
  private static final double EYE = 5.3;

  /** The modules from the centre to which the grid is fitted, in turn. */
  private static final int[] REACHES = {8, 10, 13, 16};

  private static final int ANGLES = 90;
  private static final double[] SCALES = {0.93, 1, 1.07};

  /** Among so many angles, other rings match by chance with about 0.6. */
  private static final double LEAST_MATCH = 0.78;

  /** Three places well inside a hexagon, from its middle, as pairs of grid coordinates. */
  private static final float[] INSIDE = {0, -0.33f, -0.25f, 0.17f, 0.25f, 0.17f};

  /** The six clusters that show which way is up: column, row, and 1 for ink. */
  private static final int[][] CLUSTERS = {
    {10, 9, 1}, {11, 9, 1}, {11, 10, 1}, {17, 9, 0}, {17, 10, 0}, {18, 10, 0},
    {7, 15, 1}, {7, 16, 0}, {8, 16, 1}, {20, 16, 1}, {21, 16, 0}, {20, 17, 1},
    {10, 22, 1}, {11, 22, 0}, {10, 23, 1}, {17, 22, 1}, {16, 23, 0}, {17, 23, 1}
  };

  private static final KnownModules MARKS = new KnownModules();

  static {
    for (int[] mark : CLUSTERS) {
      double x = mark[0] - MIDDLE_COLUMN + mark[1] % 2 / 2.0;
      MARKS.add(x, (mark[1] - MIDDLE_ROW) * ROW_PITCH, mark[2] == 1);
    }
  }

  private MaxiCodeFinder() {}

  static Optional<Code> read(GrayImage image, Bullseye eye) {
    boolean darkInk = !eye.darkCentre();
    Bullseye best = null;
    double most = LEAST_MATCH;
    for (Bullseye view : List.of(eye, eye.mirrored())) {
      for (int angle = 0; angle < ANGLES; angle++) {
        for (double scale : SCALES) {
          Bullseye axes = view.turned(2 * Math.PI * angle / ANGLES, scale);
          double match = MARKS.match(image, axes, darkInk);
          if (match > most) {
            most = match;
            best = axes;
          }
        }
      }
    }
    return Optional.ofNullable(best).flatMap(axes -> read(image, axes, darkInk));
  }

  private static Optional<Code> read(GrayImage image, Bullseye upright, boolean darkInk) {
    int side = 2 * REACHES[0] + 1;
    double half = side / 2.0;
    SamplingGrid grid =
        SamplingGrid.of(
            image, side, side, upright.box(-half, -half * ROW_PITCH, half, half * ROW_PITCH));
    for (int reach : REACHES) {
      float[] places = placesWithin(reach);
      grid = grid.grown(reach - grid.columns() / 2).fitted(moved -> contrast(moved, places));
    }
    SamplingGrid symbol = grid.part(MIDDLE_ROW - MIDDLE_COLUMN, 0, COLUMNS, ROWS);
    float[] middles = symbol.middles();
    for (int i = 0; i < COLUMNS * ROWS; i++) {
      middles[2 * i] += i / COLUMNS % 2 == 0 ? 0 : 0.5f;
    }
    return symbol.decode(Symbology.MAXICODE, darkInk, middles, SymbolDecoder::maxiCode);
  }

  /** Places inside each data module, in a square grid that reaches so far from the centre. */
  private static float[] placesWithin(int reach) {
    float[] places = new float[INSIDE.length * COLUMNS * ROWS];
    int count = 0;
    for (int y = -reach; y <= reach; y++) {
      for (int column = -Math.min(reach, MIDDLE_COLUMN); column < Math.min(reach, 15); column++) {
        float x = column + (y % 2 == 0 ? 0 : 0.5f);
        if (Math.hypot(x, y * ROW_PITCH) > EYE) {
          for (int i = 0; i < INSIDE.length; i++) {
            places[count++] = reach + 0.5f + (i % 2 == 0 ? x : y) + INSIDE[i];
          }
        }
      }
    }
    return Arrays.copyOf(places, count);
  }

  /** The squared steps between modules, which are greatest if none is mixed with another. */
  private static double contrast(SamplingGrid grid, float[] places) {
    float[] levels = grid.levelsAt(places.clone());
    double sum = 0;
    for (int i = 3; i < levels.length; i += 3) {
      float step =
          levels[i] + levels[i + 1] + levels[i + 2] - levels[i - 3] - levels[i - 2] - levels[i - 1];
      sum += step * step;
    }
    return sum;
  }
}
