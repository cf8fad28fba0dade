package dev.quell.method.temporal.refine;

import static dev.quell.method.temporal.refine.FeatureKernels.STENCIL;
import static dev.quell.method.temporal.refine.FilterDesign.CELL;

import dev.quell.image.Phases;
import dev.quell.motion.MovedRows;
import dev.quell.network.RowCache;
import dev.quell.support.Simd;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Rows of luma, or of both colours, in units of half the noise: the shrunk picture, and each
 * alternative's difference from it. Their sizes and products in each cell are a network's features.
 */
final class Signals {
  static final int SHRUNK = 0, NOISY = 1, AVERAGE = 2, NEIGHBOURS = 3;

  private static final FeatureKernels KERNELS = FeatureKernels.best();

  // How many features the shrunk picture gives, and how many each neighbour adds.
  private static final int BENDS = 8, SIZES = 9, PRODUCTS = 4;

  /** The rows and columns of a stencil's samples, from its centre. */
  private static final int[] DOWN = {0, 0, 0, 1, -1, 1, -1, 1, -1},
      ACROSS = {0, 1, -1, 0, 0, 1, -1, -1, 1};

  final RowCache rows;
  final int planes;
  final int neighbours;

  /** For each plane, a reader for each signal. */
  private final List<MovedRows> readers;

  private final int[] places;
  private final int[] stencils;
  private final int[] starts = new int[CELL + 2];
  private final float[] shrunk;
  private final float[] samples;
  private float unit = 1;

  /**
   * Sizes are in cells, of which it keeps {@code kept} rows.
   *
   * @param planes 1 for luma; for colour 2, or 0 in a gray picture
   */
  Signals(int planes, int neighbours, int columns, int height, int kept) {
    this.planes = planes;
    this.neighbours = neighbours;
    int signals = planes * (NEIGHBOURS + neighbours);
    rows = RowCache.repeating(signals, columns, CELL * height, CELL * kept, this::fill);
    readers = Stream.generate(() -> new MovedRows(1)).limit(signals).toList();
    places = new int[planes * CELL * CELL];
    stencils = new int[places.length / 2 * STENCIL];
    shrunk = new float[CELL * Simd.padded(columns)];
    samples = shrunk.clone();
  }

  /** Moves on to a frame's shrunk picture and its alternatives. The unit is the noise's σ + 1. */
  void start(List<Alternative> frame, int firstPlane, float noiseUnit) {
    for (int n = 0; n < readers.size(); n++) {
      frame.get(n % frame.size()).open(firstPlane + n / frame.size(), readers.get(n));
    }
    unit = noiseUnit;
    rows.clear();
  }

  float unit() {
    return unit;
  }

  /** Where a signal's first phase lies within a row. */
  int offsetOf(int plane, int signal) {
    return (plane * (NEIGHBOURS + neighbours) + signal) * CELL * rows.stride;
  }

  int features() {
    return BENDS + neighbours * (SIZES + PRODUCTS);
  }

  /** Writes the features of a row of cells, one channel after another. */
  void describe(int cellRow, RowCache target, int at) {
    float[] out = target.data;
    int stride = rows.stride;
    int count = Simd.padded(rows.width);
    int sizes = BENDS + neighbours * SIZES;
    if (planes == 0) {
      Arrays.fill(out, at, at + features() * stride, 0);
    } else {
      locate(cellRow);
      KERNELS.meanBends(rows.data, stencils, out, at, stride, count);
      int step = offsetOf(0, NOISY);
      for (int n = 0; n < neighbours; n++) {
        int size = at + (BENDS + n * SIZES) * stride;
        int product = at + (sizes + n * PRODUCTS) * stride;
        KERNELS.meanDifferences(
            rows.data, places, step, AVERAGE + n, out, size, product, stride, count);
        KERNELS.meanBlurred(
            rows.data,
            stencils,
            step,
            NEIGHBOURS + n,
            out,
            size + 6 * stride,
            product + 2 * stride,
            stride,
            count);
      }
    }
    for (int n = 0; n < features(); n++) {
      KERNELS.squash(out, at + n * stride, n < sizes ? -2 : 0, count);
    }
  }

  /** Stencils take only half of a cell, as a chessboard's dark squares do. */
  private void locate(int cellRow) {
    for (int n = 0; n < starts.length; n++) {
      starts[n] = rows.row(CELL * cellRow + n - 1);
    }
    for (int n = 0, next = 0; n < places.length; n++) {
      int plane = offsetOf(n / (CELL * CELL), SHRUNK);
      int row = 1 + n / CELL % CELL;
      places[n] = starts[row] + plane + n % CELL * rows.stride;
      for (int k = 0; k < STENCIL && (row + n) % 2 == 1; k++) {
        stencils[next++] =
            starts[row + DOWN[k]] + plane + Phases.placeOf(n % CELL + ACROSS[k], rows.stride);
      }
    }
  }

  /** The picture's last column and row are repeated to fill whole cells. */
  private void fill(int y, RowCache target, int at) {
    for (int n = 0; n < readers.size(); n++, at += CELL * target.stride) {
      MovedRows reader = readers.get(n);
      int from = reader.rowAt(Math.min(y, reader.height() - 1));
      int width = reader.width();
      float[] row = n % (NEIGHBOURS + neighbours) == SHRUNK ? shrunk : samples;
      if (row == shrunk) {
        KERNELS.scale(reader.data(), from, 2 / unit, shrunk, width);
      } else {
        KERNELS.difference(reader.data(), from, 2 / unit, shrunk, samples, width);
      }
      Arrays.fill(row, width, row.length, row[width - 1]);
      Phases.split(row, 0, target.data, at, target.stride, Simd.padded(target.width));
    }
  }
}
