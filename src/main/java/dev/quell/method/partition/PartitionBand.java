package dev.quell.method.partition;

import static dev.quell.history.StillMean.TILE;
import static dev.quell.method.partition.PartitionKernels.STRIP;
import static dev.quell.method.partition.PartitionKernels.SUMS;

import dev.quell.history.StillMean;
import dev.quell.image.Grid;

/**
 * The partition of 32 rows. Its links are a word for each column, so runs go down the columns:
 * everything that touches each sample works across the lanes of a vector, and scalar code only
 * touches runs.
 */
final class PartitionBand {
  /** The floats in a cache line. */
  private static final int LINE = 16;

  final int top;
  final int rows;
  final Links links;

  private final Grid grid;
  private final PartitionKernels kernels;
  private final int[] firstRun;
  private final Regions regions = new Regions();
  private int[] regionOfRun = new int[0];
  private int firstRegion;

  PartitionBand(Grid grid, int top, PartitionKernels kernels) {
    this.grid = grid;
    this.top = top;
    this.kernels = kernels;
    rows = Math.min(TILE, grid.height() - top);
    links = new Links(grid.span());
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
    Regions runs = scratch.runs;
    runs.clear(variance);
    scratch.fetched = fetch(evidence) | fetch(history.spread()) | fetch(values);
    float inflation = history.staleness() * history.staleness();
    for (int first = 0; first < grid.width(); first += STRIP) {
      int at = grid.index(first, top);
      kernels.accumulate(values, evidence, history.spread(), at, grid.stride(), rows, scratch.sums);
      kernels.link(values, at, grid.stride(), rows, threshold, links, first);
      for (int x = first; x < Math.min(grid.width(), first + STRIP); x++) {
        addRuns(runs, x, scratch.sums, x - first, inflation);
        if (x > 0) {
          joinToLeft(runs, x);
        }
      }
    }
    regions.clear(variance);
    keepRegions(runs);
  }

  /** Adds the band's regions to the table of the whole plane. */
  void publish(Regions table) {
    firstRegion = table.count();
    table.addAll(regions);
  }

  /** The entry in the published table for a sample. */
  int regionAt(int x, int row) {
    return firstRegion + regionOfRun[runAt(x, row)];
  }

  /**
   * Gives each sample its region's level, as {@link PartitionKernels#paint} does, and lists the
   * samples of small regions.
   */
  void paint(
      Verdicts verdicts,
      float[] values,
      float[] result,
      float[] spread,
      Threshold reach,
      Outliers.Batch outliers,
      Scratch scratch) {
    int span = grid.span();
    int run = 0;
    for (int x = 0; x < grid.width(); x++) {
      for (int starts = starts(x); starts != 0; starts &= starts - 1) {
        int region = firstRegion + regionOfRun[run++];
        int row = Integer.numberOfTrailingZeros(starts);
        scratch.tops[row * span + x] = verdicts.level(region);
        if (verdicts.isSmall(region)) {
          for (int end = endOfRun(starts); row < end; row++) {
            outliers.add(x, top + row);
          }
        }
      }
    }
    for (int row = 0; row < rows; row++) {
      kernels.paint(
          links.up,
          (1 << row) & ~1,
          scratch.tops,
          row * span,
          scratch.carried,
          spread,
          reach,
          values,
          result,
          grid.index(0, top + row),
          span);
    }
  }

  /**
   * Reads a sample from each of the band's cache lines. Memory gives them several times faster in
   * order than it would as the kernels go down the columns, and Java has no other way to prefetch.
   */
  private int fetch(float[] plane) {
    int bits = 0;
    for (int at = grid.index(0, top), end = grid.index(0, top + rows); at < end; at += LINE) {
      bits |= Float.floatToRawIntBits(plane[at]);
    }
    return bits;
  }

  /** Copies the runs' sets out of the worker's table, while that is still in the cache. */
  private void keepRegions(Regions runs) {
    if (regionOfRun.length < runs.count()) {
      regionOfRun = new int[runs.count() * 3 / 2];
    }
    for (int run = 0; run < runs.count(); run++) {
      int parent = runs.parent(run);
      regionOfRun[run] = parent == run ? regions.add(runs, run) : regionOfRun[parent];
    }
  }

  private void addRuns(Regions runs, int x, float[] sums, int column, float inflation) {
    firstRun[x] = runs.count();
    for (int starts = starts(x); starts != 0; starts &= starts - 1) {
      int start = Integer.numberOfTrailingZeros(starts);
      int size = endOfRun(starts) - start;
      int from = SUMS * STRIP * start + column;
      int to = from + SUMS * STRIP * size;
      runs.add(
          size,
          sums[to] - sums[from],
          sums[to + STRIP] - sums[from + STRIP],
          sums[to + 2 * STRIP] - sums[from + 2 * STRIP],
          Math.min(size, inflation * (sums[to + 3 * STRIP] - sums[from + 3 * STRIP])));
    }
  }

  /** Joins across the links to the column before, but for those that other links imply. */
  private void joinToLeft(Regions runs, int x) {
    int here = links.up[x];
    int there = links.up[x - 1];
    int level = links.left[x];
    int above = level << 1;
    int own = firstRun[x];
    int other = firstRun[x - 1];
    for (int rest = level & ~(above & here & there); rest != 0; rest &= rest - 1) {
      int row = Integer.numberOfTrailingZeros(rest);
      runs.join(own + runsAbove(here, row), other + runsAbove(there, row));
    }
    int rising = links.upLeft[x] & ~1 & ~(level & there) & ~(above & here);
    int falling = links.upRight[x - 1] & ~1 & ~(level & here) & ~(above & there);
    // One loop takes both diagonals, since the end of each loop is a branch that is hard to guess.
    long diagonals = Integer.toUnsignedLong(rising) | (long) falling << TILE;
    for (long rest = diagonals; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      int falls = bit / TILE;
      int row = bit % TILE;
      runs.join(own + runsAbove(here, row - falls), other + runsAbove(there, row - 1 + falls));
    }
  }

  /** A bit for the top row of each run in a column. */
  private int starts(int x) {
    return (~links.up[x] | 1) & (-1 >>> (TILE - rows));
  }

  private int endOfRun(int starts) {
    return Math.min(rows, Integer.numberOfTrailingZeros(starts & (starts - 1)));
  }

  private int runAt(int x, int row) {
    return firstRun[x] + runsAbove(links.up[x], row);
  }

  /** How many of a column's runs end above a row. */
  private static int runsAbove(int up, int row) {
    return Integer.bitCount((~up & ~1) << (TILE - 1 - row));
  }

  /** One worker's buffers. */
  static final class Scratch {
    final Regions runs = new Regions();
    final float[] tops;
    final float[] carried;
    final float[] sums;

    /** Keeps the compiler from dropping reads that serve only to fill the cache. */
    int fetched;

    Scratch(Grid grid) {
      tops = new float[TILE * grid.span()];
      carried = new float[grid.span()];
      sums = new float[SUMS * STRIP * (TILE + 1)];
    }
  }
}
