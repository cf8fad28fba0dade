package dev.quell.transform.dct;

import dev.quell.image.Border;
import dev.quell.image.Plane;

/**
 * Transforms a tile, one row of patches after another. Each sample row is transformed across once,
 * and serves both rows of patches that hold it.
 */
public final class Analyser {
  /** From one phase of a split row to the next: a run of lanes, and room to read one past it. */
  static final int PHASE_STRIDE = PatchGrid.MAX_LANES + 16;

  private static final DctKernels KERNELS = DctKernels.best();
  private static final int HALF = Dct.STEP * Dct.SIZE * PatchGrid.MAX_LANES;

  private final float[] mirrored = new float[Dct.STEP * PatchGrid.MAX_LANES];
  private final float[] phases = new float[Dct.STEP * PHASE_STRIDE];
  private final float[] halves = new float[2 * HALF];
  private Plane plane = new Plane(1, 1);
  private int lanes;
  private int left;
  private int nextRow;
  private int upper;

  /** Moves to the first row of a tile's halo. */
  public void start(Plane source, Tile tile) {
    plane = source;
    lanes = tile.lanes();
    left = tile.grid().left(tile.firstColumn());
    nextRow = tile.grid().top(tile.top() - tile.halo());
    upper = 0;
    transformAcross(upper);
  }

  /** Writes the next row of patches. */
  public void next(float[] coefficients) {
    int lower = HALF - upper;
    transformAcross(lower);
    KERNELS.forward(halves, upper, lower, Dct.SIZE * lanes, coefficients, 0, Dct.SIZE * lanes);
    upper = lower;
  }

  private void transformAcross(int half) {
    int width = plane.width();
    for (int n = 0; n < Dct.STEP; n++) {
      int row = Border.mirror(nextRow++, plane.height()) * width;
      if (left >= 0 && left + Dct.STEP * lanes <= width) {
        KERNELS.split(plane.data(), row + left, phases, PHASE_STRIDE, lanes);
      } else {
        mirror(row);
        KERNELS.split(mirrored, 0, phases, PHASE_STRIDE, lanes);
      }
      KERNELS.forward(phases, 0, 1, PHASE_STRIDE, halves, half + n * Dct.SIZE * lanes, lanes);
    }
  }

  /** Lanes further out than a patch and its halo are padding, and keep whatever they hold. */
  private void mirror(int row) {
    int width = plane.width();
    float[] data = plane.data();
    int from = Math.max(0, left);
    int to = Math.min(width, left + Dct.STEP * lanes);
    System.arraycopy(data, row + from, mirrored, from - left, to - from);
    for (int x = left; x < from; x++) {
      mirrored[x - left] = data[row + Border.mirror(x, width)];
    }
    for (int x = to; x < Math.min(left + Dct.STEP * lanes, width + Dct.SIZE + Dct.STEP); x++) {
      mirrored[x - left] = data[row + Border.mirror(x, width)];
    }
  }
}
