package dev.quell.solver;

import dev.quell.support.Workers;
import java.util.List;

/**
 * Runs several passes over a grid's rows while those rows are in the cache, each pass a row behind
 * the last. The result is that of running them one after another, for any number of threads,
 * provided that a pass reads no further than one row from those that it writes.
 *
 * <p>Bands run in parallel, each pass a row narrower at both ends than the last. The wedges left
 * between the bands follow.
 */
final class Wavefront {
  private static final int MIN_BAND_ROWS = 32;

  private Wavefront() {}

  /** Runs the passes over {@code rows}, about {@code rowsAtOnce} in a call. */
  static void run(List<Workers.Band> passes, int rows, int rowsAtOnce, Workers workers) {
    int bands = Math.max(1, rows / Math.max(MIN_BAND_ROWS, 2 * passes.size()));
    workers.forEach(
        bands,
        (band, worker) -> {
          int top = boundary(band, bands, rows);
          int bottom = boundary(band + 1, bands, rows);
          for (int front = top; front < bottom + passes.size(); front += rowsAtOnce) {
            for (int lag = 0; lag < passes.size(); lag++) {
              int from = Math.max(front - lag, top == 0 ? 0 : top + lag);
              int to = Math.min(front + rowsAtOnce - lag, bottom == rows ? rows : bottom - lag);
              if (from < to) {
                passes.get(lag).run(from, to, worker);
              }
            }
          }
        });
    workers.forEach(
        bands - 1,
        (wedge, worker) -> {
          int middle = boundary(wedge + 1, bands, rows);
          for (int lag = 1; lag < passes.size(); lag++) {
            passes.get(lag).run(middle - lag, middle + lag, worker);
          }
        });
  }

  private static int boundary(int band, int bands, int rows) {
    return (int) ((long) rows * band / bands);
  }
}
