package dev.quell.transform.dct;

import dev.quell.image.Border;
import dev.quell.image.Phases;
import dev.quell.image.Plane;

/**
 * Transforms a tile, one row of patches after another. Each sample row is transformed across once,
 * and serves both rows of patches that hold it.
 */
public final class Analyser {
  private static final DctKernels KERNELS = DctKernels.best();

  /** How far beside the plane a patch and its halo reach. */
  private static final int REACH = Dct.SIZE + Dct.STEP;

  private final RowScratch scratch;
  private float[] upper = Tile.newHalf();
  private float[] lower = upper;
  private Plane plane = new Plane(1, 1);
  private int lanes;
  private int left;
  private int nextRow;

  /** The tile's samples beside the plane: where each goes, and the column that stands in for it. */
  private final int[] borderPlaces = new int[2 * REACH];

  private final int[] borderColumns = new int[2 * REACH];
  private int borders;

  public Analyser() {
    this(new RowScratch());
  }

  public Analyser(RowScratch scratch) {
    this.scratch = scratch;
  }

  /** Moves to the first row of a tile's halo. */
  public void start(Plane source, Tile tile) {
    plane = source;
    lanes = tile.lanes();
    left = tile.grid().left(tile.firstColumn());
    nextRow = tile.grid().top(tile.top() - tile.halo());
    borders = 0;
    listBorder(left, 0);
    listBorder(source.width(), Math.min(left + Dct.STEP * lanes, source.width() + REACH));
    transformAcross(upper);
  }

  /** Writes the next row of patches. */
  public void next(float[] coefficients) {
    next(coefficients, 0, Dct.SIZE);
  }

  /**
   * Writes a part of it: the horizontal frequencies {@code from} up to, but without, {@code to}.
   * The parts of a row are taken in order.
   */
  public void next(float[] coefficients, int from, int to) {
    if (from == 0) {
      lower = scratch.borrowHalf();
      transformAcross(lower);
    }
    KERNELS.forward(upper, lower, 0, coefficients, from, to, lanes);
    if (to == Dct.SIZE) {
      scratch.giveBack(upper);
      upper = lower;
    }
  }

  private void transformAcross(float[] half) {
    for (int n = 0; n < Dct.STEP; n++) {
      split(Border.mirror(nextRow++, plane.height()) * plane.width(), n * DctKernels.RUN);
    }
    KERNELS.forward(scratch.phases, scratch.phases, 1, half, 0, Dct.STEP, lanes);
  }

  /**
   * Reads on past the row's ends, and then puts the mirrored border right. Lanes further out than a
   * patch and its halo are padding, and keep whatever they got.
   */
  private void split(int row, int at) {
    float[] data = plane.data();
    int first = row + left;
    int end = first + Dct.STEP * lanes;
    if (first >= 0 && end <= data.length) {
      Phases.split(data, first, scratch.phases, at, DctKernels.BLOCK, lanes);
    } else {
      int from = Math.max(0, first);
      System.arraycopy(
          data, from, scratch.samples, from - first, Math.min(end, data.length) - from);
      Phases.split(scratch.samples, 0, scratch.phases, at, DctKernels.BLOCK, lanes);
    }
    for (int n = 0; n < borders; n++) {
      scratch.phases[at + borderPlaces[n]] = data[row + borderColumns[n]];
    }
  }

  private void listBorder(int from, int to) {
    for (int x = from; x < to; x++, borders++) {
      borderPlaces[borders] = Phases.placeOf(x - left, DctKernels.BLOCK);
      borderColumns[borders] = Border.mirror(x, plane.width());
    }
  }
}
