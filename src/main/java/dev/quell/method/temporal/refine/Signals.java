package dev.quell.method.temporal.refine;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.network.RowCache;
import dev.quell.support.Simd;
import java.util.Arrays;
import java.util.List;

/**
 * Rows of luma, or of both colours, in units of half the noise: the shrunk picture, and each
 * alternative's difference from it. Their sizes and products in each cell are a network's features.
 */
final class Signals {
  static final int SHRUNK = 0, NOISY = 1, AVERAGE = 2, NEIGHBOURS = 3;

  private static final RefineKernels KERNELS = RefineKernels.best();

  // How many features the shrunk picture gives, and how many each neighbour adds.
  private static final int BENDS = 8, SIZES = 9, PRODUCTS = 4;

  final RowCache rows;
  final int planes;
  final int neighbours;

  /** The side of a cell in these planes. */
  final int side;

  private final boolean luma;
  private final int columns;
  private final Neighbourhoods cell;
  private final float[] sums;
  private final float[] pairs;
  private final float[] fours;
  private List<Picture> pictures = List.of();
  private float unit = 1;

  /**
   * Sizes are in cells, of which it keeps {@code kept} rows.
   *
   * @param planes 1 for luma; for colour 2, or 0 in a gray picture
   */
  Signals(int planes, int neighbours, int columns, int height, int kept) {
    this.planes = planes;
    this.neighbours = neighbours;
    this.columns = Simd.padded(columns);
    luma = planes == 1;
    side = luma ? FilterDesign.CELL : FilterDesign.CELL / 2;
    int channels = planes * (NEIGHBOURS + neighbours) + (luma ? 1 : 0);
    rows = RowCache.repeating(channels, side * columns, side * height, side * kept, this::fill);
    cell = new Neighbourhoods(planes * side);
    sums = new float[features() * side * this.columns];
    pairs = new float[sums.length / 2];
    fours = luma ? new float[sums.length / 4] : pairs;
  }

  /** Moves on to a frame's shrunk picture and its alternatives. The unit is the noise's σ + 1. */
  void start(List<Picture> frame, float noiseUnit) {
    pictures = frame;
    unit = noiseUnit;
    rows.clear();
  }

  float unit() {
    return unit;
  }

  /** Where a signal lies within a row. */
  int offsetOf(int plane, int signal) {
    return (plane * (NEIGHBOURS + neighbours) + signal) * rows.stride;
  }

  /** Where luma's row has the mean of the shrunk picture and its neighbours in time. */
  int guide() {
    return offsetOf(1, 0);
  }

  int features() {
    return BENDS + neighbours * (SIZES + PRODUCTS);
  }

  /** Writes the features of a row of cells, one channel after another. */
  void describe(int cellRow, RowCache target, int at) {
    for (int n = 0; n < planes * side; n++) {
      cell.set(n, rows, side * cellRow + n / planes, 1, offsetOf(n % planes, SHRUNK));
    }
    int run = side * columns;
    int count = Simd.padded(rows.width);
    int sizes = BENDS + neighbours * SIZES;
    KERNELS.sumBends(rows.data, cell, sums, run, count);
    for (int n = 0; n < neighbours; n++) {
      int other = offsetOf(0, AVERAGE + n);
      int size = (BENDS + n * SIZES) * run;
      int product = (sizes + n * PRODUCTS) * run;
      int neighbour = other + rows.stride;
      KERNELS.sumDifferences(rows.data, cell, rows.stride, other, sums, size, product, run, count);
      KERNELS.sumBlurred(
          rows.data,
          cell,
          rows.stride,
          neighbour,
          sums,
          size + 6 * run,
          product + 2 * run,
          run,
          count);
    }
    KERNELS.addPairs(sums, pairs, 0, pairs.length);
    if (luma) {
      KERNELS.addPairs(pairs, fours, 0, fours.length);
    }
    // Luma's four rows and the two of each colour were added alike.
    float share = 1f / (4 * side);
    for (int n = 0; n < features(); n++, at += target.stride) {
      KERNELS.squash(fours, n * columns, share, n < sizes ? -2 : 0, target.data, at, columns);
    }
  }

  private void fill(int y, RowCache target, int at) {
    float[] data = target.data;
    int count = Simd.padded(target.width);
    for (int p = 0; p < planes; p++) {
      int shrunk = at + offsetOf(p, SHRUNK);
      for (int signal = 0; signal < pictures.size(); signal++) {
        int to = at + offsetOf(p, signal);
        read(pictures.get(signal).plane(luma ? 0 : 1 + p), y, to);
        if (signal != SHRUNK) {
          KERNELS.subtract(data, shrunk, 2 / unit, data, to, count);
        }
      }
      KERNELS.combine(data, shrunk, 2 / unit, data, shrunk, 0, data, shrunk, count);
    }
    for (int n = 0; luma && n < neighbours; n++) {
      int from = at + (n == 0 ? SHRUNK : guide());
      int neighbour = at + offsetOf(0, NEIGHBOURS + n);
      KERNELS.combine(
          data, from, 1, data, neighbour, 1f / (1 + neighbours), data, at + guide(), count);
    }
  }

  /** The picture's last column and row are repeated to fill whole cells. */
  private void read(Plane plane, int y, int to) {
    plane.read(0, Math.min(y, plane.height() - 1), rows.data, to, plane.width());
    int end = to + plane.width();
    Arrays.fill(rows.data, end, to + Simd.padded(rows.width), rows.data[end - 1]);
  }
}
