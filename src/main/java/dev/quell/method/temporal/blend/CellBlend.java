package dev.quell.method.temporal.blend;

import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.method.temporal.state.VarianceMaps;
import dev.quell.support.Simd;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.PatchGrid;

/**
 * One worker's blend with one gain for each 4x4 cell, at a fraction of the cost of {@link
 * DctBlend}. The cells are the centres of that blend's patches, so both use the same maps.
 *
 * <pre>
 * p  = v + 0.15 w + 0.6 [e − 1.15 s] + 0.18 [m − 1.5 s] + 0.3 [c − 9 s]
 * k  = [0.75 s − e] / 2
 * h  = p² / (p + 2 k)
 * g  = h / (h + u)
 * x' = x + g (y − x)
 * v' = max(g² u + (1 − g)² p + 2 g (1 − g) k, 0.04)
 * </pre>
 *
 * <p>Here y is the trusted estimate and x the prior, u and v are their relative variances, s = u +
 * v, w is the warp's variance, and [a] is max(a, 0). Three tests look for change in y − x, each
 * scaled so that noise alone gives s: e is its mean square over 3x3 cells, m is the mean square of
 * those cells' means, and c is the square of this cell's own mean. An e well below s shows noise
 * that the two share, k.
 */
public final class CellBlend {
  public static final int CELL = Dct.STEP;

  /** The maps' first cell lies before the plane, and pooling looks at one more. */
  public static final int CELLS_BEFORE = 2;

  /** How many rows of cells a worker takes at a time. */
  public static final int BAND_ROWS = 16;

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
      CellSamples samples, VarianceMaps maps, CoefficientNoise noise, int from, int to) {
    PatchMap residualVariance = maps.residualVariance();
    for (int n = 0; n < to - from + 2; n++) {
      CellRow below = ring[n % 3];
      samples.measure(from + n - 1, below);
      noise.gains(below.sums, 2 * stride + 1, CELL * CELL, below.noise, stride - Simd.MAX_LANES);
      if (n >= 2) {
        int row = from + n - 2;
        int at = residualVariance.index(0, row, 0);
        KERNELS.computeGains(
            ring[(n + 1) % 3],
            ring[(n + 2) % 3],
            below,
            maps,
            noise,
            at,
            gains,
            Simd.padded(residualVariance.columns));
        residualVariance.data[at + residualVariance.columns] =
            residualVariance.data[at + residualVariance.columns - 1];
        if (row == residualVariance.rows - 1) {
          System.arraycopy(
              residualVariance.data,
              at,
              residualVariance.data,
              at + residualVariance.stride,
              residualVariance.columns + 1);
        }
        samples.blend(row, gains);
      }
    }
  }
}
