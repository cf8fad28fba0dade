package dev.quell.transform.dct;

import dev.quell.image.Phases;
import dev.quell.image.Plane;

/** Adds up a tile's patches, one row after another, and writes the samples that they complete. */
public final class Synthesiser {
  private static final DctKernels KERNELS = DctKernels.best();

  private final RowScratch scratch;
  private float[] upper = Tile.newHalf();
  private float[] lower = upper;
  private Plane plane = new Plane(1, 1);
  private int lanes;
  private int firstLane;
  private int cells;
  private int left;
  private int nextRow;

  private boolean first;

  public Synthesiser() {
    this(new RowScratch());
  }

  public Synthesiser(RowScratch scratch) {
    this.scratch = scratch;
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
    add(coefficients, 0, Dct.SIZE);
  }

  /** Takes in a part of it, as {@link Analyser#next(float[], int, int)} gives them. */
  public void add(float[] coefficients, int from, int to) {
    if (from == 0) {
      lower = scratch.borrowHalf();
    }
    KERNELS.inverse(coefficients, upper, lower, 0, from, to, lanes);
    if (to == Dct.SIZE) {
      finishRow();
    }
  }

  private void finishRow() {
    if (!first) {
      KERNELS.inverse(upper, scratch.phases, scratch.phases, 1, 0, Dct.STEP, lanes);
    }
    for (int n = 0; n < Dct.STEP; n++, nextRow++) {
      if (!first && nextRow >= 0 && nextRow < plane.height()) {
        write(n * DctKernels.RUN + firstLane, nextRow * plane.width());
      }
    }
    first = false;
    scratch.giveBack(upper);
    upper = lower;
  }

  /** Cells that straddle the plane's sides are written sample by sample. */
  private void write(int at, int row) {
    int count = Math.min(Dct.STEP * cells, plane.width() - left);
    int whole = (Math.max(0, -left) + Dct.STEP - 1) / Dct.STEP;
    int end = Math.max(whole, count / Dct.STEP);
    float[] phases = scratch.phases;
    float[] data = plane.data();
    Phases.merge(
        phases, at + whole, DctKernels.BLOCK, data, row + left + Dct.STEP * whole, end - whole);
    for (int n = Math.max(0, -left); n < Math.min(count, Dct.STEP * whole); n++) {
      data[row + left + n] = phases[at + Phases.placeOf(n, DctKernels.BLOCK)];
    }
    for (int n = Dct.STEP * end; n < count; n++) {
      data[row + left + n] = phases[at + Phases.placeOf(n, DctKernels.BLOCK)];
    }
  }
}
