package dev.quell.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A symmetric operator of five or nine points on a {@link ParityGrid}. It is stored negated, as M =
 * −A, so that the residual b + Mx is a plain sum.
 */
final class Stencil {
  /** A step on the grid. */
  record Offset(int x, int y) {
    boolean isZero() {
      return x == 0 && y == 0;
    }

    /** Whether this step is within the 3x3 points about the origin. */
    boolean isNear() {
      return Math.abs(x) <= 1 && Math.abs(y) <= 1;
    }

    /** The place of a near step in {@link #SQUARE}. */
    int index() {
      return 3 * (y + 1) + x + 1;
    }

    Offset plus(Offset other) {
      return new Offset(x + other.x, y + other.y);
    }

    Offset minus(Offset other) {
      return new Offset(x - other.x, y - other.y);
    }
  }

  static final Offset CENTRE = new Offset(0, 0);
  static final Offset EAST = new Offset(1, 0);
  static final Offset SOUTH = new Offset(0, 1);
  static final Offset SOUTH_EAST = new Offset(1, 1);

  /** The four points of a cell. */
  static final List<Offset> CORNERS = List.of(CENTRE, EAST, SOUTH, SOUTH_EAST);

  /** The 3x3 steps, row by row. */
  static final List<Offset> SQUARE = square();

  /** The steps whose entries are stored; symmetry gives the rest. */
  static final List<Offset> FORWARD = SQUARE.subList(CENTRE.index(), SQUARE.size());

  final ParityGrid grid;

  /** The steps that have entries. */
  final List<Offset> reach = new ArrayList<>();

  private final float[][] fields = new float[SQUARE.size()][];

  Stencil(ParityGrid grid, boolean ninePoint) {
    this.grid = grid;
    for (Offset step : SQUARE) {
      if (ninePoint || step.x() == 0 || step.y() == 0) {
        reach.add(step);
        if (step.index() >= CENTRE.index()) {
          fields[step.index()] = grid.newField();
        }
      }
    }
    // Padding cells get the equation −x = 0, which keeps them at 0.
    Arrays.fill(field(CENTRE), -1);
  }

  /** The entries for one of the {@link #FORWARD} steps. */
  float[] field(Offset step) {
    return fields[step.index()];
  }

  /** The entry that couples a point of each cell to the point one step from it. */
  Operand entry(Offset point, Offset step) {
    return step.index() < CENTRE.index()
        ? entry(point.plus(step), CENTRE.minus(step))
        : at(field(step), point);
  }

  /** Any field of this grid, at a point of each cell. */
  Operand at(float[] field, Offset point) {
    return grid.point(field, point.x(), point.y());
  }

  private static List<Offset> square() {
    List<Offset> steps = new ArrayList<>();
    for (int k = 0; k < 9; k++) {
      steps.add(new Offset(k % 3 - 1, k / 3 - 1));
    }
    return List.copyOf(steps);
  }
}
