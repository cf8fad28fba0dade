package dev.quell.method.partition;

import static dev.quell.history.StillMean.TILE;
import static dev.quell.method.partition.PartitionKernels.SUMS;

import dev.quell.history.StillMean;
import dev.quell.image.Grid;
import java.util.Arrays;

/**
 * The partition of 32 rows. Each column has one word for each direction, with a bit for each row
 * that is linked that way. Runs therefore go down the columns: everything that touches each sample
 * works across the lanes of a vector, and scalar code only touches runs.
 */
final class Band {
  final int top;
  final int rows;
  final int[] up;
  final int[] left;
  final int[] upLeft;
  final int[] upRight;

  private final Grid grid;
  private final PartitionKernels kernels;
  private final int[] firstRun;
  private final Regions runs = new Regions();
  private int[] regionOfRun = new int[0];

  Band(Grid grid, int top, PartitionKernels kernels) {
    this.grid = grid;
    this.top = top;
    this.kernels = kernels;
    rows = Math.min(TILE, grid.height() - top);
    up = new int[grid.span()];
    left = new int[grid.span()];
    upLeft = new int[grid.span()];
    upRight = new int[grid.span()];
    firstRun = new int[grid.width()];
  }

  /** Finds the band's own regions. */
  void label(
      float[] values,
      float[] evidence,
      StillMean history,
      float threshold,
      double variance,
      Scratch scratch) {
    Arrays.fill(up, 0);
    Arrays.fill(left, 0);
    Arrays.fill(upLeft, 0);
    Arrays.fill(upRight, 0);
    int count = grid.span();
    int stride = grid.stride();
    for (int row = 0; row < rows; row++) {
      int at = grid.index(0, top + row);

      kernels.link(values, at, -stride, threshold, 1 << row, up, count);
      kernels.link(values, at, -1, threshold, 1 << row, left, count);
      kernels.link(values, at, -stride - 1, threshold, 1 << row, upLeft, count);
      kernels.link(values, at, -stride + 1, threshold, 1 << row, upRight, count);
      kernels.accumulate(
          values, evidence, history.spread(), at, scratch.sums, SUMS * count * row, count);
    }
    runs.clear(variance);
    float inflation = history.staleness() * history.staleness();
    for (int x = 0; x < grid.width(); x++) {
      addRuns(x, scratch.sums, inflation);
      if (x > 0) {
        joinToLeft(x);
      }
    }
  }

  /** Adds the band's regions to the table of the whole plane. */
  void publish(Regions regions) {
    if (regionOfRun.length < runs.count()) {
      regionOfRun = new int[runs.count() * 3 / 2];
    }
    for (int run = 0; run < runs.count(); run++) {
      int parent = runs.parent(run);
      regionOfRun[run] = parent == run ? regions.add(runs, run) : regionOfRun[parent];
    }
  }

  /** The entry in the published table for a sample. */
  int regionAt(int x, int row) {
    return regionOfRun[runAt(x, row)];
  }

  /**
   * Gives each sample its region's level, in {@code values} and {@code levels}, and lists the
   * samples of small regions.
   */
  void paint(
      Verdicts verdicts,
      float[] values,
      float[] levels,
      float[] spread,
      Threshold reach,
      Outliers.Batch outliers,
      Scratch scratch) {
    int run = 0;
    for (int x = 0; x < grid.width(); x++) {
      for (int starts = starts(x); starts != 0; starts &= starts - 1) {
        int region = regionOfRun[run++];
        int row = Integer.numberOfTrailingZeros(starts);
        levels[grid.index(x, top + row)] = verdicts.level(region);
        if (verdicts.isSmall(region)) {
          for (int end = endOfRun(starts); row < end; row++) {
            outliers.add(grid.index(x, top + row));
          }
        }
      }
    }
    for (int row = 0; row < rows; row++) {
      int at = grid.index(0, top + row);
      kernels.limits(spread, at, reach, scratch.limits, grid.span());
      kernels.paint(
          up, (1 << row) & ~1, scratch.carried, scratch.limits, levels, values, at, grid.span());
    }
  }

  private void addRuns(int x, float[] sums, float inflation) {
    int span = grid.span();
    firstRun[x] = runs.count();
    for (int starts = starts(x); starts != 0; starts &= starts - 1) {
      int start = Integer.numberOfTrailingZeros(starts);
      int size = endOfRun(starts) - start;
      int from = SUMS * span * start + x;
      int to = from + SUMS * span * size;
      runs.add(
          size,
          sums[to] - sums[from],
          sums[to + span] - sums[from + span],
          sums[to + 2 * span] - sums[from + 2 * span],
          Math.min(size, inflation * (sums[to + 3 * span] - sums[from + 3 * span])));
    }
  }

  /** Joins across the links to the column before, but for those that other links imply. */
  private void joinToLeft(int x) {
    int here = up[x];
    int there = up[x - 1];
    int level = left[x];
    int above = level << 1;
    joinAll(level & ~(above & here & there), x, x - 1, 0);
    joinAll(upLeft[x] & ~1 & ~(level & there) & ~(above & here), x, x - 1, 1);
    joinAll(upRight[x - 1] & ~1 & ~(level & here) & ~(above & there), x - 1, x, 1);
  }

  private void joinAll(int links, int x, int otherX, int rise) {
    for (int rest = links; rest != 0; rest &= rest - 1) {
      int row = Integer.numberOfTrailingZeros(rest);
      runs.join(runAt(x, row), runAt(otherX, row - rise));
    }
  }

  /** A bit for the top row of each run in a column. */
  private int starts(int x) {
    return (~up[x] | 1) & (-1 >>> (TILE - rows));
  }

  private int endOfRun(int starts) {
    return Math.min(rows, Integer.numberOfTrailingZeros(starts & (starts - 1)));
  }

  private int runAt(int x, int row) {
    return firstRun[x] + Integer.bitCount((~up[x] | 1) << (TILE - 1 - row)) - 1;
  }

  /** One worker's buffers. */
  static final class Scratch {
    final float[] limits;
    final float[] carried;
    final float[] sums;

    Scratch(Grid grid) {
      limits = new float[grid.span()];
      carried = new float[grid.span()];
      sums = new float[SUMS * grid.span() * (TILE + 1)];
    }
  }
}
