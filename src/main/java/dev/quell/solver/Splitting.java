package dev.quell.solver;

import static dev.quell.solver.SparseMatrix.atLeast;

import java.util.Arrays;

/** Ruge and Stüben's choice of coarse points, from the strength of a matrix's connections. */
final class Splitting {
  /** θ: a connection is strong if it is at least this share of its row's strongest. */
  private static final float STRENGTH = 0.25f;

  private static final int NONE = -1;
  private static final int UNDECIDED = 0;
  private static final int FINE = 1;
  private static final int COARSE = 2;

  /** For each point, the entries of the points on which it strongly depends. */
  final SparseMatrix strong = new SparseMatrix();

  private final SparseMatrix dependants = new SparseMatrix();
  private int[] kind = new int[0];

  // Undecided points wait in doubly linked queues, one for each measure of their worth as coarse.
  private int[] measure = new int[0];
  private int[] next = new int[0];
  private int[] previous = new int[0];
  private int[] head = new int[0];
  private int[] tail = new int[0];
  private int highest;

  /** Splits the points of a matrix whose rows start with their diagonals. */
  void split(SparseMatrix matrix) {
    findStrongConnections(matrix);
    dependants.setToTranspose(strong);
    kind = atLeast(kind, matrix.rows);
    measure = atLeast(measure, matrix.rows);
    next = atLeast(next, matrix.rows);
    previous = atLeast(previous, matrix.rows);
    chooseIndependentSet();
    ensureCommonCoarsePoints();
  }

  boolean isCoarse(int point) {
    return kind[point] == COARSE;
  }

  private void findStrongConnections(SparseMatrix matrix) {
    strong.begin(matrix.rows, matrix.rows);
    for (int row = 0; row < matrix.rows; row++) {
      int first = matrix.start[row] + 1;
      int end = matrix.start[row + 1];
      float strongest = 0;
      float total = 0;
      for (int k = first; k < end; k++) {
        strongest = -matrix.value[k] > strongest ? -matrix.value[k] : strongest;
        total += Math.abs(matrix.value[k]);
      }
      // Relaxation alone settles a point whose diagonal dwarfs the rest of its row.
      if (strongest > 0 && total > STRENGTH * matrix.value[first - 1]) {
        for (int k = first; k < end; k++) {
          if (-matrix.value[k] >= STRENGTH * strongest) {
            strong.add(matrix.column[k], matrix.value[k]);
          }
        }
      }
      strong.endRow();
    }
  }

  /** The first pass: the point that most others need becomes coarse, and they become fine. */
  private void chooseIndependentSet() {
    int most = 0;
    for (int point = 0; point < strong.rows; point++) {
      most = Math.max(most, dependants.rowLength(point));
    }
    head = atLeast(head, 2 * most + 1);
    tail = atLeast(tail, 2 * most + 1);
    Arrays.fill(head, NONE);
    Arrays.fill(tail, NONE);
    highest = 0;
    for (int point = 0; point < strong.rows; point++) {
      kind[point] = strong.rowLength(point) == 0 ? FINE : UNDECIDED;
      if (kind[point] == UNDECIDED) {
        enqueue(point, dependants.rowLength(point));
      }
    }
    while (highest >= 0) {
      int point = head[highest];
      if (point == NONE) {
        highest--;
        continue;
      }
      decide(point, COARSE, -1);
      for (int k = dependants.start[point]; k < dependants.start[point + 1]; k++) {
        if (kind[dependants.column[k]] == UNDECIDED) {
          decide(dependants.column[k], FINE, 1);
        }
      }
    }
  }

  /** Fixes a point's kind, and changes the measure of the undecided points that it depends on. */
  private void decide(int point, int decision, int change) {
    dequeue(point);
    kind[point] = decision;
    for (int k = strong.start[point]; k < strong.start[point + 1]; k++) {
      int other = strong.column[k];
      if (kind[other] == UNDECIDED) {
        dequeue(other);
        enqueue(other, measure[other] + change);
      }
    }
  }

  /** The second pass: strongly connected fine points must depend on a common coarse point. */
  private void ensureCommonCoarsePoints() {
    int[] servedPoint = measure;
    Arrays.fill(servedPoint, 0, strong.rows, NONE);
    for (int point = 0; point < strong.rows; point++) {
      if (kind[point] == FINE) {
        for (int k = strong.start[point]; k < strong.start[point + 1]; k++) {
          if (isCoarse(strong.column[k])) {
            servedPoint[strong.column[k]] = point;
          }
        }
        int promoted = pointToPromote(point, servedPoint);
        if (promoted != NONE) {
          kind[promoted] = COARSE;
        }
      }
    }
  }

  /** The one neighbour that lacks a common coarse point, or the point itself if several do. */
  private int pointToPromote(int point, int[] servedPoint) {
    int promoted = NONE;
    for (int k = strong.start[point]; k < strong.start[point + 1]; k++) {
      int other = strong.column[k];
      boolean served = isCoarse(other) || strong.rowLength(other) == 0;
      for (int m = strong.start[other]; !served && m < strong.start[other + 1]; m++) {
        served = servedPoint[strong.column[m]] == point;
      }
      if (!served) {
        if (promoted != NONE) {
          return point;
        }
        promoted = other;
        servedPoint[other] = point;
      }
    }
    return promoted;
  }

  private void enqueue(int point, int worth) {
    measure[point] = worth;
    next[point] = NONE;
    previous[point] = tail[worth];
    if (tail[worth] == NONE) {
      head[worth] = point;
    } else {
      next[tail[worth]] = point;
    }
    tail[worth] = point;
    highest = Math.max(highest, worth);
  }

  private void dequeue(int point) {
    if (previous[point] == NONE) {
      head[measure[point]] = next[point];
    } else {
      next[previous[point]] = next[point];
    }
    if (next[point] == NONE) {
      tail[measure[point]] = previous[point];
    } else {
      previous[next[point]] = previous[point];
    }
  }
}
