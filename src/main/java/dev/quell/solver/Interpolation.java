package dev.quell.solver;

import static dev.quell.solver.Stencil.CENTRE;
import static dev.quell.solver.Stencil.SQUARE;

import dev.quell.solver.Stencil.Offset;
import java.util.ArrayList;
import java.util.List;

/**
 * BoxMG's operator-induced interpolation P, and the formulas that use it. Points are named from a
 * cell's top left, so the coarse points are those with two even coordinates.
 */
final class Interpolation {
  private final Stencil stencil;

  /** By the step from the coarse point to the fine one, and stored in the fine point's cell. */
  private final float[][] weights = new float[SQUARE.size()][];

  Interpolation(Stencil stencil) {
    this.stencil = stencil;
    for (Offset step : SQUARE) {
      if (!step.isZero()) {
        weights[step.index()] = stencil.grid.newCells();
      }
    }
  }

  /**
   * The weights of the points between two coarse points. Each sums its stencil across that line,
   * and solves the three-point equation that is left, so a correction does not cross an edge.
   */
  List<Formula> lineWeights() {
    List<Formula> formulas = new ArrayList<>();
    for (Offset point : List.of(Stencil.EAST, Stencil.SOUTH)) {
      for (int side = -1; side <= 1; side += 2) {
        Offset coarse = point.plus(new Offset(side * point.x(), side * point.y()));
        formulas.add(
            new Formula.CollapsedBalance(
                weight(point, coarse), collapsed(point, side), collapsed(point, 0)));
      }
    }
    return formulas;
  }

  /** The weights of the points amid four coarse points, which solve their own equation. */
  List<Formula> centreWeights() {
    Offset point = Stencil.SOUTH_EAST;
    List<Formula> formulas = new ArrayList<>();
    for (Offset coarse : parents(point)) {
      formulas.add(
          new Formula.Balance(
              weight(point, coarse),
              operatorTimesWeights(point, coarse, false),
              stencil.entry(point, CENTRE),
              1));
    }
    return formulas;
  }

  /** Writes the entry of the Galerkin operator PᵀMP for one step on the coarse grid. */
  List<Formula> coarseEntry(Offset step, float[] cells) {
    Operand target = stencil.grid.cell(cells, 0, 0);
    List<Formula> formulas = new ArrayList<>();
    for (Offset point : SQUARE) {
      ProductSum sum = operatorTimesWeights(point, step.plus(step), true);
      if (sum.hasProducts()) {
        Operand start = formulas.isEmpty() ? Operand.ZERO : target;
        formulas.add(new Formula.WeightedAddition(target, start, weight(point, CENTRE), sum));
      }
    }
    return formulas;
  }

  /** Writes Pᵀr. */
  Formula restriction(float[] residual, float[] cells) {
    ProductSum sum = ProductSum.EMPTY;
    for (Offset point : SQUARE) {
      sum = sum.plus(weight(point, CENTRE), stencil.at(residual, point));
    }
    return new Formula.Assignment(stencil.grid.cell(cells, 0, 0), sum);
  }

  /** Adds P times a coarse correction to one corner of each cell of a solution. */
  Formula correction(float[] cells, float[] solution, Offset corner) {
    Operand target = stencil.at(solution, corner);
    ProductSum sum = ProductSum.of(target);
    for (Offset coarse : parents(corner)) {
      sum = sum.plus(weight(corner, coarse), stencil.grid.cell(cells, coarse.x(), coarse.y()));
    }
    return new Formula.Assignment(target, sum);
  }

  /** The sum of a point's entries that lie {@code along} steps down its line. */
  private ProductSum collapsed(Offset point, int along) {
    ProductSum sum = ProductSum.EMPTY;
    for (Offset step : stencil.reach) {
      if (step.x() * point.x() + step.y() * point.y() == along) {
        sum = sum.plus(stencil.entry(point, step), Operand.ONE);
      }
    }
    return sum;
  }

  /** The entry of MP for a fine and a coarse point, with or without the diagonal's share. */
  private ProductSum operatorTimesWeights(Offset point, Offset coarse, boolean withDiagonal) {
    ProductSum sum = ProductSum.EMPTY;
    for (Offset step : stencil.reach) {
      Offset neighbour = point.plus(step);
      if (neighbour.minus(coarse).isNear() && (withDiagonal || !step.isZero())) {
        sum = sum.plus(stencil.entry(point, step), weight(neighbour, coarse));
      }
    }
    return sum;
  }

  private Operand weight(Offset point, Offset coarse) {
    Offset step = point.minus(coarse);
    return step.isZero()
        ? Operand.ONE
        : stencil.grid.cell(weights[step.index()], point.x(), point.y());
  }

  /** The coarse points that a corner of the cell draws on. */
  private static List<Offset> parents(Offset corner) {
    List<Offset> parents = new ArrayList<>();
    for (int y = 0; y <= corner.y(); y++) {
      for (int x = 0; x <= corner.x(); x++) {
        parents.add(new Offset(2 * x, 2 * y));
      }
    }
    return parents;
  }
}
