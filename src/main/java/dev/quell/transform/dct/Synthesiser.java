package dev.quell.transform.dct;

import dev.quell.image.Plane;

/** Adds up a tile's patches, one row after another, and writes the samples that they complete. */
public final class Synthesiser {
  private static final DctKernels KERNELS = DctKernels.best();

  private final float[] phases;
  private final float[] merged;
  private float[] upper = Tile.newHalf();
  private float[] lower = Tile.newHalf();
  private Plane plane = new Plane(1, 1);
  private int lanes;
  private int firstLane;
  private int cells;
  private int left;
  private int nextRow;

  private boolean first;

  public Synthesiser() {
    this(Tile.newHalf(), new float[Dct.STEP * PatchGrid.MAX_LANES]);
  }

  private Synthesiser(float[] phases, float[] merged) {
    this.phases = phases;
    this.merged = merged;
  }

  /** Another for the same thread, which shares what scratch it can. */
  public Synthesiser sibling() {
    return new Synthesiser(phases, merged);
  }

  /** Moves to a tile's top row; the halo's rows are not added. */
  public void start(Plane target, Tile tile) {
    plane = target;
    lanes = tile.lanes();
    firstLane = tile.halo() + 1;
    cells = tile.right() - tile.left();
    left = tile.grid().left(tile.left() + 1);
    nextRow = tile.grid().top(tile.top());

    first = true;
  }

  /** Takes in the next row of patches. */
  public void add(float[] coefficients) {
    KERNELS.inverse(coefficients, upper, lower, 0, Dct.SIZE, lanes);
    if (!first) {
      KERNELS.inverse(upper, phases, phases, 1, Dct.STEP, lanes);
    }
    for (int n = 0; n < Dct.STEP; n++, nextRow++) {
      if (!first && nextRow >= 0 && nextRow < plane.height()) {
        write(n * DctKernels.RUN + firstLane, nextRow * plane.width());
      }
    }
    first = false;
    float[] free = upper;
    upper = lower;
    lower = free;
  }

  private void write(int at, int row) {
    int right = left + Dct.STEP * cells;
    if (left >= 0 && right <= plane.width()) {
      KERNELS.merge(phases, at, plane.data(), row + left, cells);
    } else {
      KERNELS.merge(phases, at, merged, 0, cells);
      int from = Math.max(0, left);
      System.arraycopy(
          merged, from - left, plane.data(), row + from, Math.min(right, plane.width()) - from);
    }
  }
}
