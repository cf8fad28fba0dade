package dev.quell.method.temporal.fixedpoint;

import static dev.quell.method.temporal.blend.CellBlend.CELL;
import static dev.quell.method.temporal.blend.CellBlend.CELLS_BEFORE;

import dev.quell.image.Border;
import dev.quell.image.BytePlane;
import dev.quell.method.temporal.blend.CellBlend;
import dev.quell.method.temporal.blend.CellRow;
import dev.quell.method.temporal.blend.CellSamples;
import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.VarianceMaps;
import dev.quell.transform.dct.PatchGrid;
import org.jspecify.annotations.Nullable;

/** One worker's blend by cells of a noisy plane of bytes into an average. */
final class Int16Cells implements CellSamples {
  private static final Int16Kernels KERNELS = Int16Kernels.best();
  private static final int WHOLE_GAIN = 1 << Int16Kernels.GAIN_BITS;

  /** Differences are squared in steps of an eighth to a sixteenth of the noise's sigma. */
  private static final int STEPS_IN_SIGMA = 8;

  private final PatchGrid grid;
  private final Int16Warp prior;
  private final @Nullable CellMeans means;
  private final CellBlend cellBlend;
  private final int cells;
  private final int[] priorRows = new int[CELL];
  private final short[] pairGains;

  /** The last two rows of cells, with room for a last vector and a whole last cell. */
  private final byte[][] noisyRows;

  /** The sums of those two rows. */
  private final CellRow[] measured = {new CellRow(0), new CellRow(0)};

  private BytePlane noisy;
  private Int16Plane average;
  private int coarseness;

  /** It writes the cells' means too, if given a place for them. */
  Int16Cells(PatchGrid grid, BytePlane shape, Int16Warp prior, @Nullable CellMeans means) {
    this.grid = grid;
    this.prior = prior;
    this.means = means;
    noisy = shape;
    average = prior.strip;
    cellBlend = new CellBlend(grid);
    cells = (grid.width() + CELL - 1) / CELL;
    pairGains = new short[Int16Plane.padded(2 * cells)];
    noisyRows = new byte[2][CELL * 2 * pairGains.length];
  }

  /** Blends the band that starts at {@code top}, and on which the warp was started. */
  void run(
      BytePlane plane,
      float sigma,
      VarianceMaps maps,
      CoefficientNoise noise,
      Int16Plane target,
      int top) {
    noisy = plane;
    average = target;
    coarseness =
        Math.max(
            0, Math.min(5, Math.getExponent(sigma / STEPS_IN_SIGMA) + Int16Plane.FRACTION_BITS));
    // The maps' first row lies above the plane, and their last may lie below it.
    int bottom = top + Int16Warp.BAND_ROWS;
    int from = top == 0 ? 0 : top / CELL + 1;
    int to = bottom >= grid.height() ? grid.rows() : bottom / CELL + 1;
    cellBlend.blend(this, maps, noise, from, to);
  }

  @Override
  public void measure(int row, CellRow sums) {
    int width = grid.width();
    byte[] copy = noisyRows[row & 1];
    for (int n = 0; n < CELL; n++) {
      int y = Border.mirror(CELL * (row - 1) + n, grid.height());
      int start = n * (copy.length / CELL);
      System.arraycopy(noisy.data(), noisy.rowAt(y), copy, start, width);
      for (int x = width; x < CELL * cells; x++) {
        copy[start + x] = copy[start + Border.mirror(x, width)];
      }
      priorRows[n] = prior.rowAt(y);
    }
    measured[row & 1] = sums;
    KERNELS.measure(copy, prior.strip, priorRows, coarseness, sums, cells);
    for (int first = CELLS_BEFORE; first < sums.sums.length; first += sums.stride) {
      for (int n = 1; n <= CELLS_BEFORE; n++) {
        sums.sums[first - n] = sums.sums[first + Border.mirror(-n, cells)];
      }
      for (int cell = cells; cell < grid.columns(); cell++) {
        sums.sums[first + cell] = sums.sums[first + Border.mirror(cell, cells)];
      }
    }
  }

  @Override
  public void blend(int row, float[] gains) {
    byte[] copy = noisyRows[row & 1];
    KERNELS.spread(gains, 1, false, WHOLE_GAIN, WHOLE_GAIN, pairGains, 0, cells);
    for (int y = Math.max(0, CELL * (row - 1)); y < Math.min(grid.height(), CELL * row); y++) {
      int from = y % CELL * (copy.length / CELL);
      KERNELS.blend(
          copy, from, prior.strip, prior.rowAt(y), pairGains, average.data, average.index(0, y));
      average.finishRow(y);
    }
    if (means != null && row >= 1 && row <= means.noisy().height()) {
      writeMeans(measured[row & 1], gains, means, row - 1);
    }
  }

  private static void writeMeans(CellRow row, float[] gains, CellMeans means, int y) {
    int width = means.noisy().width();
    float[] ofNoisy = means.noisy().data();
    float[] ofAverage = means.average().data();
    for (int x = 0; x < width; x++) {
      float difference = row.sums[CELLS_BEFORE + x];
      float level = row.sums[2 * row.stride + CELLS_BEFORE + x];
      ofNoisy[y * width + x] = level / (CELL * CELL);
      ofAverage[y * width + x] = (level - (1 - gains[1 + x]) * difference) / (CELL * CELL);
    }
  }
}
