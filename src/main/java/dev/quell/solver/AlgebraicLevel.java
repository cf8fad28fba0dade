package dev.quell.solver;

import static dev.quell.solver.SparseMatrix.atLeast;

import dev.quell.support.Workers;
import java.util.Arrays;

/** One level of AMG: its system, its transfers to the next, and its smoother. */
final class AlgebraicLevel {
  /** Points in a task. Gauss-Seidel sees the other blocks as they were before the pass. */
  private static final int BLOCK = 1 << 15;

  /** Each row starts with its diagonal. */
  final SparseMatrix matrix = new SparseMatrix();

  final SparseMatrix interpolation = new SparseMatrix();
  final SparseMatrix restriction = new SparseMatrix();
  float[] solution = new float[0];
  float[] rightSide = new float[0];

  private final Workers workers;
  private float[] scratch = new float[0];
  private boolean[] coarse = new boolean[0];

  AlgebraicLevel(Workers workers) {
    this.workers = workers;
  }

  /** Makes room for the vectors of the matrix as it now is. */
  void fitVectors() {
    solution = atLeast(solution, matrix.rows);
    rightSide = atLeast(rightSide, matrix.rows);
    scratch = atLeast(scratch, matrix.rows);
    if (coarse.length < matrix.rows) {
      coarse = new boolean[scratch.length];
    }
  }

  void orderCoarseFirst(Splitting splitting) {
    for (int point = 0; point < matrix.rows; point++) {
      coarse[point] = splitting.isCoarse(point);
    }
  }

  /** One sweep of Gauss-Seidel over the coarse points, then the fine. */
  void smooth() {
    relax(true);
    relax(false);
  }

  /** Gives the next level the restricted residual to solve for, from zero. */
  void restrictTo(AlgebraicLevel next) {
    computeResidual();
    workers.forBands(
        restriction.rows,
        BLOCK,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            next.rightSide[row] = (float) restriction.rowTimes(row, scratch);
          }
          Arrays.fill(next.solution, from, to, 0);
        });
  }

  void correctFrom(AlgebraicLevel next) {
    workers.forBands(
        matrix.rows,
        BLOCK,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            solution[row] += (float) interpolation.rowTimes(row, next.solution);
          }
        });
  }

  double residualNorm() {
    computeResidual();
    double squares = 0;
    for (int row = 0; row < matrix.rows; row++) {
      squares += (double) scratch[row] * scratch[row];
    }
    return Math.sqrt(squares);
  }

  private void computeResidual() {
    workers.forBands(
        matrix.rows,
        BLOCK,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            scratch[row] = (float) (rightSide[row] - matrix.rowTimes(row, solution));
          }
        });
  }

  private void relax(boolean coarsePoints) {
    System.arraycopy(solution, 0, scratch, 0, matrix.rows);
    workers.forBands(
        matrix.rows,
        BLOCK,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            if (coarse[row] == coarsePoints) {
              relaxPoint(row, from, to);
            }
          }
        });
  }

  private void relaxPoint(int row, int blockStart, int blockEnd) {
    double sum = rightSide[row];
    for (int k = matrix.start[row] + 1; k < matrix.start[row + 1]; k++) {
      int other = matrix.column[k];
      float[] values = other >= blockStart && other < blockEnd ? solution : scratch;
      sum -= (double) matrix.value[k] * values[other];
    }
    solution[row] = (float) (sum / matrix.value[matrix.start[row]]);
  }
}
