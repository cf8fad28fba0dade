package dev.quell.method.temporal.blend;

import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.method.temporal.state.VarianceMaps;
import dev.quell.support.Simd;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.PatchGrid;

/**
 * One worker's blend of two views with one gain for each 4x4 cell, at a fraction of the cost of
 * {@link DctBlend}. The cells are the centres of that one's patches, so the two use the same maps.
 */
public final class CellBlend {
  public static final int CELL = Dct.STEP;

  /** The maps' first cell lies before the plane, and pooling looks at one more. */
  public static final int CELLS_BEFORE = 2;

  /** How many rows of cells a worker takes at a time. */
  public static final int BAND_ROWS = 24;

  private static final CellKernels KERNELS = CellKernels.best();

  private final int stride;
  private final float[] gains;
  private final CellRow[] ring;

  /** For planes as wide as this grid's. */
  public CellBlend(PatchGrid grid) {
    stride = strideFor(grid);
    gains = new float[stride];
    ring = new CellRow[] {new CellRow(stride), new CellRow(stride), new CellRow(stride)};
  }

  /** The room that a row of cells takes. */
  static int strideFor(PatchGrid grid) {
    return Simd.padded(grid.columns() + 1) + Simd.MAX_LANES;
  }

  /** Blends the maps' rows {@code from} up to, but without, {@code to}. */
  public void blend(
      CellSamples samples, VarianceMaps shares, CoefficientNoise noise, int from, int to) {
    PatchMap left = shares.left();
    for (int n = 0; n < to - from + 2; n++) {
      CellRow below = ring[n % 3];
      samples.measure(from + n - 1, below);
      noise.gains(below.sums, 2 * stride + 1, CELL * CELL, below.noise, stride - Simd.MAX_LANES);
      if (n >= 2) {
        int row = from + n - 2;
        int at = left.index(0, row, 0);
        KERNELS.judge(
            ring[(n + 1) % 3],
            ring[(n + 2) % 3],
            below,
            shares,
            noise,
            at,
            gains,
            Simd.padded(left.columns));
        left.data[at + left.columns] = left.data[at + left.columns - 1];
        if (row == left.rows - 1) {
          System.arraycopy(left.data, at, left.data, at + left.stride, left.columns + 1);
        }
        samples.blend(row, gains);
      }
    }
  }
}
