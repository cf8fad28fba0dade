package dev.quell.transform.dct;

import dev.quell.image.Border;
import dev.quell.image.Plane;

/**
 * Transforms a tile, one row of patches after another. Each sample row is transformed across once,
 * and serves both rows of patches that hold it.
 */
public final class Analyser {
  private static final DctKernels KERNELS = DctKernels.best();

  private final float[] mirrored;
  private final float[] phases;
  private float[] upper = Tile.newHalf();
  private float[] lower = Tile.newHalf();
  private Plane plane = new Plane(1, 1);
  private int lanes;
  private int left;
  private int nextRow;

  public Analyser() {
    this(new float[Dct.STEP * PatchGrid.MAX_LANES], Tile.newHalf());
  }

  private Analyser(float[] mirrored, float[] phases) {
    this.mirrored = mirrored;
    this.phases = phases;
  }

  /** Another for the same thread, which shares what scratch it can. */
  public Analyser sibling() {
    return new Analyser(mirrored, phases);
  }

  /** Moves to the first row of a tile's halo. */
  public void start(Plane source, Tile tile) {
    plane = source;
    lanes = tile.lanes();
    left = tile.grid().left(tile.firstColumn());
    nextRow = tile.grid().top(tile.top() - tile.halo());

    transformAcross(upper);
  }

  /** Writes the next row of patches. */
  public void next(float[] coefficients) {
    transformAcross(lower);
    KERNELS.forward(upper, lower, 0, coefficients, Dct.SIZE, lanes);
    float[] free = upper;
    upper = lower;
    lower = free;
  }

  private void transformAcross(float[] half) {
    int width = plane.width();
    for (int n = 0; n < Dct.STEP; n++) {
      int row = Border.mirror(nextRow++, plane.height()) * width;
      if (left >= 0 && left + Dct.STEP * lanes <= width) {
        KERNELS.split(plane.data(), row + left, phases, n * DctKernels.RUN, lanes);
      } else {
        mirror(row);
        KERNELS.split(mirrored, 0, phases, n * DctKernels.RUN, lanes);
      }
    }
    KERNELS.forward(phases, phases, 1, half, Dct.STEP, lanes);
  }

  /** Lanes further out than a patch and its halo are padding, and keep whatever they hold. */
  private void mirror(int row) {
    int width = plane.width();
    float[] data = plane.data();
    int from = Math.max(0, left);
    int to = Math.min(width, left + Dct.STEP * lanes);
    System.arraycopy(data, row + from, mirrored, from - left, to - from);
    int end = Math.min(left + Dct.STEP * lanes, width + Dct.SIZE + Dct.STEP);
    for (int x = left; x < from; x++) {
      mirrored[x - left] = data[row + Border.mirror(x, width)];
    }
    for (int x = to; x < end; x++) {
      mirrored[x - left] = data[row + Border.mirror(x, width)];
    }
  }
}
