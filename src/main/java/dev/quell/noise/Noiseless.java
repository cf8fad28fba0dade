package dev.quell.noise;

import dev.quell.image.Plane;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.PatchGrid;
import java.util.Arrays;

/**
 * Finds the parts of a picture that noise never reached: letterbox bars, clipped highlights and
 * burnt-in text. There, neighbouring samples are equal, which noise seldom lets them be.
 */
final class Noiseless {
  /**
   * Of a cell's 12 pairs side by side, this many equal ones mark it. Sigma 1 gives 3.4 on average.
   */
  private static final int PAIRS = 12, EQUAL_PAIRS = 9;

  private static final double SHADED_SHARE = 0.03;

  private final PatchGrid grid;
  private final boolean[] tainted;
  private int nearlyConstant;

  Noiseless(PatchGrid grid) {
    this.grid = grid;
    tainted = new boolean[grid.columns() * grid.rows()];
  }

  /** Looks for such parts in a plane. */
  void find(Plane plane) {
    Arrays.fill(tainted, false);
    nearlyConstant = 0;
    for (int row = 2; grid.top(row) + Dct.STEP <= plane.height(); row++) {
      for (int column = 2; grid.left(column) + Dct.STEP <= plane.width(); column++) {
        int unequal = unequalPairs(plane, grid.left(column), grid.top(row));
        if (unequal <= PAIRS - EQUAL_PAIRS) {
          taintAround(row, column);
          nearlyConstant += unequal > 0 ? 1 : 0;
        }
      }
    }
  }

  /**
   * Whether many of them are not quite constant. Bars and clipping are, so these are the smooth
   * parts of a scene that has next to no noise.
   */
  boolean isSmoothlyShaded() {
    return nearlyConstant > SHADED_SHARE * tainted.length;
  }

  /**
   * Marks the patches in and beside such parts as unused, unless less than {@code leastShare} of
   * them would remain. The plane is then clean, and what remains is only its edges.
   *
   * @return the share of the patches that lie in or beside such parts
   */
  double exclude(byte[] levels, byte unused, double leastShare) {
    int before = 0;
    int after = 0;
    for (int patch = 0; patch < levels.length; patch++) {
      before += levels[patch] != unused ? 1 : 0;
      after += levels[patch] != unused && !tainted[patch] ? 1 : 0;
    }
    for (int patch = 0; after >= leastShare * before && patch < levels.length; patch++) {
      if (tainted[patch]) {
        levels[patch] = unused;
      }
    }
    return 1 - (double) after / Math.max(1, before);
  }

  private static int unequalPairs(Plane plane, int x, int y) {
    float[] data = plane.data();
    int unequal = 0;
    for (int row = y; row < y + Dct.STEP && unequal <= PAIRS - EQUAL_PAIRS; row++) {
      int at = row * plane.width() + x;
      unequal +=
          (data[at] != data[at + 1] ? 1 : 0)
              + (data[at + 1] != data[at + 2] ? 1 : 0)
              + (data[at + 2] != data[at + 3] ? 1 : 0);
    }
    return unequal;
  }

  /** The four patches that hold a cell, and one more on each side. */
  private void taintAround(int row, int column) {
    for (int y = row - 2; y <= Math.min(grid.rows() - 1, row + 1); y++) {
      for (int x = column - 2; x <= Math.min(grid.columns() - 1, column + 1); x++) {
        tainted[y * grid.columns() + x] = true;
      }
    }
  }
}
