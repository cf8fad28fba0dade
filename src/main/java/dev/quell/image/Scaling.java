package dev.quell.image;

import dev.quell.support.Simd;
import dev.quell.support.Workers;

/** Moves between a plane and one of half its size, rounded down. */
public final class Scaling {
  private static final ScaleKernels KERNELS = ScaleKernels.best();
  private static final int BAND_ROWS = 32;

  private final Workers workers;
  private final float[][] scratch;

  public Scaling(Workers workers) {
    this.workers = workers;
    scratch = new float[workers.threads()][0];
  }

  public void halve(Plane large, Plane small) {
    workers.forBands(
        small.height(), BAND_ROWS, (from, to, worker) -> halveRows(large, small, from, to));
  }

  /** Writes the small plane's rows {@code from} up to, but without, {@code to}, on this thread. */
  public static void halveRows(Plane large, Plane small, int from, int to) {
    for (int y = from; y < to; y++) {
      KERNELS.halve(
          large.data(),
          2 * y * large.width(),
          (2 * y + 1) * large.width(),
          small.data(),
          y * small.width(),
          small.width());
    }
  }

  /**
   * Sets each sample of the target to {@code keep} times itself plus {@code take} times the
   * source's.
   */
  public void mix(Plane source, float take, Plane target, float keep) {
    int width = target.width();
    workers.forBands(
        target.height(),
        BAND_ROWS,
        (from, to, worker) -> {
          for (int y = from; y < to; y++) {
            KERNELS.mix(source.data(), y * width, take, target.data(), y * width, keep, width);
          }
        });
  }

  /** Adds a smoothed enlargement, which carries only the small plane's lower frequencies. */
  public void addEnlarged(Plane small, Plane large) {
    workers.forBands(
        large.height(),
        BAND_ROWS,
        (from, to, worker) -> {
          int needed = 4 * large.width() + 2 * Simd.MAX_LANES;
          if (scratch[worker].length < needed) {
            scratch[worker] = new float[needed];
          }
          addBand(small, large, from, to, scratch[worker]);
        });
  }

  /** The scratch holds a ring of three enlarged rows, then one small row with its borders. */
  private static void addBand(Plane small, Plane large, int from, int to, float[] rows) {
    int width = large.width();
    int bordered = 3 * width + 1;
    int next = from / 2 - 1;
    for (int y = from; y < to; y++) {
      int own = y / 2;
      for (; next <= own + 1; next++) {
        System.arraycopy(
            small.data(),
            Border.clamp(next, small.height()) * small.width(),
            rows,
            bordered,
            small.width());
        int end = bordered + small.width();
        rows[bordered - 1] = rows[bordered];
        rows[end] = rows[end - 1];
        rows[end + 1] = rows[end - 1];
        KERNELS.enlarge(rows, bordered, rows, (next + 3) % 3 * width, width);
      }
      int side = y % 2 == 0 ? -1 : 1;
      KERNELS.addRows(
          rows,
          (own + side + 3) % 3 * width,
          own % 3 * width,
          (own - side + 3) % 3 * width,
          large.data(),
          y * width,
          width);
    }
  }
}
