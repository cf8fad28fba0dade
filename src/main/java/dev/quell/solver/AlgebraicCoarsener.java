package dev.quell.solver;

import static dev.quell.solver.SparseMatrix.atLeast;

import java.util.Arrays;

/** Makes AMG's next level: a splitting, classical interpolation and the Galerkin product. */
final class AlgebraicCoarsener {
  private final Splitting splitting = new Splitting();
  private final SparseMatrix halfProduct = new SparseMatrix();
  private int[] coarseIndex = new int[0];

  /** Where each coarse point's weight is in the interpolation; an earlier row's place is stale. */
  private int[] places = new int[0];

  /** Fills the fine level's transfers and order of relaxation, and the coarse matrix. */
  void coarsen(AlgebraicLevel fine, SparseMatrix coarse) {
    SparseMatrix matrix = fine.matrix;
    splitting.split(matrix);
    coarseIndex = atLeast(coarseIndex, matrix.rows);
    places = atLeast(places, matrix.rows);
    int count = 0;
    for (int point = 0; point < matrix.rows; point++) {
      coarseIndex[point] = splitting.isCoarse(point) ? count++ : -1;
    }
    fine.orderCoarseFirst(splitting);
    Arrays.fill(places, 0, matrix.rows, -1);
    fine.interpolation.begin(matrix.rows, count);
    for (int point = 0; point < matrix.rows; point++) {
      if (splitting.isCoarse(point)) {
        fine.interpolation.add(coarseIndex[point], 1);
      } else {
        addWeights(matrix, point, fine.interpolation);
      }
      fine.interpolation.endRow();
    }
    fine.restriction.setToTranspose(fine.interpolation);
    halfProduct.setToProduct(matrix, fine.interpolation, places);
    coarse.setToProduct(fine.restriction, halfProduct, places);
  }

  /**
   * A fine point draws on its strong coarse neighbours. Its strong fine neighbours are spread over
   * those, and its weak connections join the diagonal.
   */
  private void addWeights(SparseMatrix matrix, int point, SparseMatrix weights) {
    SparseMatrix strong = splitting.strong;
    int first = weights.start[point];
    int end = first;
    for (int k = strong.start[point]; k < strong.start[point + 1]; k++) {
      int other = strong.column[k];
      if (splitting.isCoarse(other)) {
        places[other] = weights.add(coarseIndex[other], strong.value[k]);
        end++;
      }
    }
    double diagonal = 0;
    for (int k = matrix.start[point]; k < matrix.start[point + 1]; k++) {
      diagonal += matrix.value[k];
    }
    for (int k = strong.start[point]; k < strong.start[point + 1]; k++) {
      int other = strong.column[k];
      if (splitting.isCoarse(other) || spread(matrix, other, strong.value[k], weights, first)) {
        diagonal -= strong.value[k];
      }
    }
    for (int k = first; k < end; k++) {
      weights.value[k] = diagonal > 0 ? (float) (-weights.value[k] / diagonal) : 0;
    }
  }

  /** Shares a connection to a fine point among the common coarse points, if there are any. */
  private boolean spread(
      SparseMatrix matrix, int neighbour, float connection, SparseMatrix weights, int first) {
    float total = 0;
    for (int k = matrix.start[neighbour]; k < matrix.start[neighbour + 1]; k++) {
      if (places[matrix.column[k]] >= first && matrix.value[k] < 0) {
        total += matrix.value[k];
      }
    }
    for (int k = matrix.start[neighbour]; k < matrix.start[neighbour + 1]; k++) {
      if (places[matrix.column[k]] >= first && matrix.value[k] < 0) {
        weights.value[places[matrix.column[k]]] += connection * (matrix.value[k] / total);
      }
    }
    return total < 0;
  }
}
