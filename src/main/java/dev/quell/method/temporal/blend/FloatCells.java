package dev.quell.method.temporal.blend;

import static dev.quell.method.temporal.blend.CellBlend.CELL;

import dev.quell.image.Border;
import dev.quell.image.Plane;
import dev.quell.motion.MovedRows;
import dev.quell.transform.dct.PatchGrid;

/** One worker's blend by cells of planes of floats. */
final class FloatCells implements CellSamples {
  private static final CellKernels KERNELS = CellKernels.best();
  private static final int BEFORE = CellBlend.CELLS_BEFORE * CELL;

  private final PatchGrid grid;
  private final CellBlend cellBlend;
  private final int[] rows = new int[CELL];
  private final int[] priorRows = new int[CELL];
  private final MovedRows prior = new MovedRows(2);
  private final float[] sums;
  private Plane trusted = new Plane(1, 1);
  private Plane target = trusted;

  FloatCells(PatchGrid grid) {
    this.grid = grid;
    cellBlend = new CellBlend(grid);
    sums = new float[3 * CELL * CellBlend.strideFor(grid)];
  }

  /** Blends the maps' rows {@code from} up to, but without, {@code to}. */
  void run(BlendJob job, int from, int to) {
    trusted = job.trusted();
    if (job.toPrior() == null) {
      prior.start(job.prior());
    } else {
      prior.start(job.prior(), job.toPrior());
    }
    target = job.blend();
    cellBlend.blend(this, job.maps(), job.noise(), from, to);
  }

  @Override
  public void measure(int row, CellRow cells) {
    int width = grid.width();
    int run = CELL * cells.stride;
    for (int n = 0; n < CELL; n++) {
      int y = Border.mirror(CELL * (row - 1) + n, grid.height());
      rows[n] = y * width;
      priorRows[n] = prior.rowAt(y);
    }
    KERNELS.sumDown(trusted.data(), rows, prior.data(), priorRows, 0, width, sums, BEFORE, run);
    for (int first = BEFORE; first < sums.length; first += run) {
      for (int n = 1; n <= BEFORE; n++) {
        sums[first - n] = sums[first + Border.mirror(-n, width)];
      }
      for (int x = width; x < CELL * (grid.columns() + 1); x++) {
        sums[first + x] = sums[first + Border.mirror(x, width)];
      }
    }
    KERNELS.sumAcross(sums, cells.sums, cells.sums.length);
  }

  @Override
  public void blend(int row, float[] gains) {
    int width = grid.width();
    for (int y = Math.max(0, CELL * (row - 1)); y < Math.min(grid.height(), CELL * row); y++) {
      KERNELS.blend(
          trusted.data(), prior.data(), prior.rowAt(y), gains, target.data(), y * width, 0, width);
    }
  }
}
