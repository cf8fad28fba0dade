package dev.quell.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The textbook outcomes of Ruge and Stüben's coarsening. */
class SplittingTest {
  private static final int SIDE = 9;

  @Test
  void theLaplacianCoarsensToAChessboard() {
    Splitting splitting = split(1, 1);

    for (int point = 1; point < SIDE * SIDE; point++) {
      assertThat(splitting.isCoarse(point)).isNotEqualTo(splitting.isCoarse(point - 1));
    }
  }

  @Test
  void anAnisotropicOperatorCoarsensAlongItsStrongDirectionAlone() {
    Splitting splitting = split(1, 0.01f);

    for (int point = 0; point < SIDE * SIDE; point++) {
      assertThat(splitting.isCoarse(point)).isEqualTo(point % SIDE % 2 == 1);
    }
  }

  private static Splitting split(float horizontal, float vertical) {
    SparseMatrix matrix = new SparseMatrix();
    matrix.begin(SIDE * SIDE, SIDE * SIDE);
    for (int point = 0; point < SIDE * SIDE; point++) {
      matrix.add(point, 2 * (horizontal + vertical));
      for (int other = 0; other < SIDE * SIDE; other++) {
        int across = Math.abs(other % SIDE - point % SIDE);
        if (across + Math.abs(other / SIDE - point / SIDE) == 1) {
          matrix.add(other, across == 1 ? -horizontal : -vertical);
        }
      }
      matrix.endRow();
    }
    Splitting splitting = new Splitting();
    splitting.split(matrix);
    return splitting;
  }
}
