package dev.quell.transform.dct;

import static dev.quell.transform.dct.Analyser.PHASE_STRIDE;

import dev.quell.image.Plane;

/** Adds up a tile's patches, one row after another, and writes the samples that they complete. */
public final class Synthesiser {
  private static final DctKernels KERNELS = DctKernels.best();
  private static final int HALF = Dct.STEP * Dct.SIZE * PatchGrid.MAX_LANES;

  private final float[] halves = new float[2 * HALF];
  private final float[] phases = new float[Dct.STEP * PHASE_STRIDE];
  private final float[] merged = new float[Dct.STEP * PatchGrid.MAX_LANES];
  private Plane plane = new Plane(1, 1);
  private int lanes;
  private int firstLane;
  private int cells;
  private int left;
  private int nextRow;
  private int upper;
  private boolean first;

  /** Moves to a tile's top row; the halo's rows are not added. */
  public void start(Plane target, Tile tile) {
    plane = target;
    lanes = tile.lanes();
    firstLane = tile.halo() + 1;
    cells = tile.right() - tile.left();
    left = tile.grid().left(tile.left() + 1);
    nextRow = tile.grid().top(tile.top());
    upper = 0;
    first = true;
  }

  /** Takes in the next row of patches. */
  public void add(float[] coefficients) {
    int lower = HALF - upper;
    KERNELS.inverse(coefficients, 0, halves, upper, lower, Dct.SIZE * lanes, Dct.SIZE * lanes);
    for (int n = 0; n < Dct.STEP; n++, nextRow++) {
      if (!first && nextRow >= 0 && nextRow < plane.height()) {
        KERNELS.inverse(halves, upper + n * Dct.SIZE * lanes, phases, 0, 1, PHASE_STRIDE, lanes);
        write(nextRow * plane.width());
      }
    }
    first = false;
    upper = lower;
  }

  private void write(int row) {
    int right = left + Dct.STEP * cells;
    if (left >= 0 && right <= plane.width()) {
      KERNELS.merge(phases, firstLane, PHASE_STRIDE, plane.data(), row + left, cells);
    } else {
      KERNELS.merge(phases, firstLane, PHASE_STRIDE, merged, 0, cells);
      int from = Math.max(0, left);
      System.arraycopy(
          merged, from - left, plane.data(), row + from, Math.min(right, plane.width()) - from);
    }
  }
}
