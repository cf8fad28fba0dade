package dev.quell.method.temporal;

import dev.quell.image.Border;
import dev.quell.image.Plane;
import dev.quell.support.Simd;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.PatchGrid;

/**
 * One worker's blend of two views with one gain for each 4x4 cell, at a fraction of the cost of
 * {@link Fusion}. The cells are the centres of that one's patches, so the two use the same maps.
 */
final class CellFusion {
  private static final CellKernels KERNELS = CellKernels.best();
  private static final int CELL = Dct.STEP;

  /** The maps' first cell lies before the plane, and pooling looks at one more. */
  private static final int BEFORE = 2 * CELL;

  private final int[] rows = new int[CELL];
  private final int stride;
  private final float[] sums;
  private final float[] gains;
  private final CellRow[] ring;

  /** For planes as wide as this grid's. */
  CellFusion(PatchGrid grid) {
    stride = Simd.padded(grid.columns() + 1) + Simd.MAX_LANES;
    sums = new float[3 * CELL * stride];
    gains = new float[stride];
    ring = new CellRow[] {new CellRow(stride), new CellRow(stride), new CellRow(stride)};
  }

  /** Blends the maps' rows {@code from} up to, but without, {@code to}. */
  void blend(BlendJob job, int from, int to) {
    Plane target = job.blend().plane();
    PatchMap left = job.left();
    for (int n = 0; n < to - from + 2; n++) {
      measure(job, from + n - 1, ring[n % 3]);
      if (n >= 2) {
        int row = from + n - 2;
        int at = left.index(0, row, 0);
        KERNELS.judge(
            ring[(n + 1) % 3],
            ring[(n + 2) % 3],
            ring[n % 3],
            job,
            at,
            gains,
            Simd.padded(left.columns));
        left.data[at + left.columns] = left.data[at + left.columns - 1];
        if (row == left.rows - 1) {
          System.arraycopy(left.data, at, left.data, at + left.stride, left.columns + 1);
        }
        for (int y = Math.max(0, CELL * (row - 1));
            y < Math.min(target.height(), CELL * row);
            y++) {
          KERNELS.blend(
              job.trusted().plane().data(),
              job.prior().plane().data(),
              gains,
              target.data(),
              y * target.width(),
              0,
              target.width());
        }
      }
    }
  }

  private void measure(BlendJob job, int row, CellRow cells) {
    Plane plane = job.trusted().plane();
    int width = plane.width();
    for (int n = 0; n < CELL; n++) {
      rows[n] = Border.mirror(CELL * (row - 1) + n, plane.height()) * width;
    }
    KERNELS.sumDown(
        plane.data(), job.prior().plane().data(), rows, 0, width, sums, BEFORE, CELL * stride);
    for (int first = BEFORE; first < sums.length; first += CELL * stride) {
      for (int n = 1; n <= BEFORE; n++) {
        sums[first - n] = sums[first + Border.mirror(-n, width)];
      }
      for (int x = width; x < CELL * (job.left().columns + 1); x++) {
        sums[first + x] = sums[first + Border.mirror(x, width)];
      }
    }
    KERNELS.sumAcross(sums, cells.sums, cells.sums.length);
    job.noise()
        .gains(cells.sums, 2 * stride + 1, CELL * CELL, cells.noise, stride - Simd.MAX_LANES);
  }
}
