package dev.quell.solver;

import static dev.quell.solver.Stencil.CENTRE;
import static dev.quell.solver.Stencil.EAST;
import static dev.quell.solver.Stencil.SOUTH;

import dev.quell.image.Plane;
import dev.quell.solver.Formula.Scratch;
import dev.quell.solver.Stencil.Offset;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * Dendy's black box multigrid: every other row and column makes the coarser grid, whatever the
 * size, while interpolation comes from the operator and the coarse operators are Galerkin products.
 */
final class BoxMultigrid extends CyclingSolver {
  private static final int BAND_ROWS = 64;

  private final Workers workers;
  private final Scratch[] scratch;
  private final float[][] rows;
  private final BoxLevel finest;
  private final ParityGrid grid;
  private final Norm residual;
  private final Norm diagonalTimesRightSide;

  BoxMultigrid(int width, int height, ProductKernels kernels, Workers workers) {
    this.workers = workers;
    rows = new float[workers.threads()][width];
    scratch = new Scratch[workers.threads()];
    for (int worker = 0; worker < scratch.length; worker++) {
      scratch[worker] = new Scratch(kernels);
    }
    finest = new BoxLevel(width, height, true, scratch, workers);
    grid = finest.grid;
    List<ProductSum> residuals = new ArrayList<>();
    List<ProductSum> products = new ArrayList<>();
    for (Offset corner : Stencil.CORNERS) {
      residuals.add(finest.residual(corner));
      Stencil stencil = finest.stencil;
      products.add(
          ProductSum.EMPTY.plus(
              stencil.entry(corner, CENTRE), stencil.at(finest.rightSide, corner)));
    }
    residual = new Norm(residuals);
    diagonalTimesRightSide = new Norm(products);
  }

  @Override
  Norms setUp(DiffusionSystem system, Plane guess) {
    if (guess.width() != grid.width || guess.height() != grid.height) {
      throw new IllegalArgumentException(
          "a solver for %dx%d cannot take %dx%d"
              .formatted(grid.width, grid.height, guess.width(), guess.height()));
    }
    Workers.Band load =
        (from, to, worker) -> {
          for (int y = 2 * from; y < Math.min(grid.height, 2 * to); y++) {
            loadRow(system, guess, y, rows[worker]);
          }
        };
    finest.setUp(List.of(load, diagonalTimesRightSide, residual));
    return new Norms(residual.value(), diagonalTimesRightSide.value() / system.lambda());
  }

  @Override
  double cycle() {
    finest.cycle(List.of(residual));
    return residual.value();
  }

  @Override
  void copySolution(Plane target) {
    workers.forBands(
        grid.height,
        BAND_ROWS,
        (from, to, worker) -> {
          for (int y = from; y < to; y++) {
            grid.gather(finest.solution, y, target.data(), y * grid.width);
          }
        });
  }

  private void loadRow(DiffusionSystem system, Plane guess, int y, float[] row) {
    int at = y * grid.width;
    grid.scatter(system.links().east().data(), at, finest.stencil.field(EAST), y);
    grid.scatter(system.links().south().data(), at, finest.stencil.field(SOUTH), y);
    grid.scatter(guess.data(), at, finest.solution, y);
    negatedDiagonal(system, y, row);
    grid.scatter(row, 0, finest.stencil.field(CENTRE), y);
    System.arraycopy(system.data().data(), at, row, 0, row.length);
    scale(row, system.lambda());
    grid.scatter(row, 0, finest.rightSide, y);
  }

  private static void negatedDiagonal(DiffusionSystem system, int y, float[] row) {
    float[] east = system.links().east().data();
    float[] south = system.links().south().data();
    float lambda = system.lambda();
    int at = y * row.length;
    // The last row's links are all 0, so it stands in for the row above the first.
    int above = y == 0 ? south.length - row.length : at - row.length;
    float west = 0;
    for (int x = 0; x < row.length; x++) {
      row[x] = -lambda - (west + east[at + x] + south[above + x] + south[at + x]);
      west = east[at + x];
    }
  }

  private static void scale(float[] row, float factor) {
    for (int x = 0; x < row.length; x++) {
      row[x] *= factor;
    }
  }

  /** A pass that measures some sums, row by row so that threads cannot change the total. */
  private final class Norm implements Workers.Band {
    private final ProductSum[] sums;
    private final double[] rowSquares = new double[grid.cellRows];

    Norm(List<ProductSum> sums) {
      this.sums = sums.toArray(new ProductSum[0]);
    }

    @Override
    public void run(int from, int to, int worker) {
      ProductKernels kernels = scratch[worker].kernels();
      Operand values = scratch[worker].first();
      for (int y = from; y < to; y++) {
        double squares = 0;
        int end = (y + 1) * grid.stride;
        for (int cell = y * grid.stride; cell < end; cell += Operand.MAX_RUN) {
          int count = Math.min(Operand.MAX_RUN, end - cell);
          for (ProductSum sum : sums) {
            sum.evaluate(kernels, values, cell, count);
            squares += kernels.sumOfSquares(values, cell, count);
          }
        }
        rowSquares[y] = squares;
      }
    }

    double value() {
      double total = 0;
      for (double squares : rowSquares) {
        total += squares;
      }
      return Math.sqrt(total);
    }
  }
}
