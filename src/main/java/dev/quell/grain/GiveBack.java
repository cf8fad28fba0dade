package dev.quell.grain;

import static dev.quell.grain.GrainKernels.REACH;

import dev.quell.image.Raster;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;

/** Returns to a clean plane some of what the denoiser took. It takes no memory until it is used. */
public final class GiveBack {
  private static final int BAND_ROWS = 32;

  /** In deviations of the noise. A larger difference is a speck or a hot pixel, and not grain. */
  private static final float GRAIN_LIMIT = 3;

  private final GrainKernels kernels = GrainKernels.best();
  private final Workers workers;

  /** Two rows for each worker. */
  private final float[][][] rows;

  /** What was removed, in a border of {@link GrainKernels#REACH} samples. */
  private float[] removed = new float[0];

  public GiveBack(Workers workers) {
    this.workers = workers;
    rows = new float[workers.threads()][2][0];
  }

  /** Moves a clean plane a share of the way back to the noisy one. */
  public void mix(Raster noisy, double share, Raster clean) {
    int width = clean.width();
    forRows(
        clean,
        (y, before, after) -> {
          noisy.read(0, y, before, 0, width);
          if (share < 1) {
            clean.read(0, y, after, 0, width);
            kernels.addShare(before, 0, after, (float) share, after, 0, width);
          }
          clean.write(0, y, share < 1 ? after : before, 0, width);
        });
  }

  /**
   * Adds a share of the fine grain: what was removed, without its outliers, less its own blur. The
   * blur holds the blotches.
   */
  public void grain(Raster noisy, PlaneNoise noise, double share, Raster clean) {
    int width = clean.width();
    int stride = width + 2 * REACH;
    findRemoved(noisy, limitOf(noise), clean);
    forRows(
        clean,
        (y, row, blurred) -> {
          int at = (y + REACH) * stride;
          kernels.blur(removed, at, stride, row, 0, stride);
          kernels.blur(row, REACH, 1, blurred, 0, width);
          clean.read(0, y, row, 0, width);
          kernels.addShare(removed, at + REACH, blurred, (float) share, row, 0, width);
          clean.write(0, y, row, 0, width);
        });
  }

  /** The noisiest level sets the limit. Rounding alone can make a difference of 1. */
  private static float limitOf(PlaneNoise noise) {
    float variance = 0;
    for (int level = 0; level < PlaneNoise.LEVELS; level++) {
      variance = Math.max(variance, noise.levelVariance(level));
    }
    return GRAIN_LIMIT * (float) Math.sqrt(variance) + 1;
  }

  private void findRemoved(Raster noisy, float limit, Raster clean) {
    int width = clean.width();
    int height = clean.height();
    int stride = width + 2 * REACH;
    if (removed.length != stride * (height + 2 * REACH)) {
      removed = new float[stride * (height + 2 * REACH)];
    }
    forRows(
        clean,
        (y, before, after) -> {
          int at = (y + REACH) * stride + REACH;
          noisy.read(0, y, before, 0, width);
          clean.read(0, y, after, 0, width);
          kernels.difference(before, after, limit, removed, at, 0, width);
          for (int n = 0; n < REACH; n++) {
            int inside = Math.min(n, width - 1);
            removed[at - 1 - n] = removed[at + inside];
            removed[at + width + n] = removed[at + width - 1 - inside];
          }
        });
    for (int n = 0; n < REACH; n++) {
      int inside = Math.min(n, height - 1);
      copyRow(REACH + inside, REACH - 1 - n, stride);
      copyRow(REACH + height - 1 - inside, REACH + height + n, stride);
    }
  }

  private void copyRow(int from, int to, int stride) {
    System.arraycopy(removed, from * stride, removed, to * stride, stride);
  }

  private void forRows(Raster plane, RowWork work) {
    int length = plane.width() + 2 * REACH;
    workers.forBands(
        plane.height(),
        BAND_ROWS,
        (from, to, worker) -> {
          if (rows[worker][0].length < length) {
            rows[worker] = new float[2][length];
          }
          for (int y = from; y < to; y++) {
            work.run(y, rows[worker][0], rows[worker][1]);
          }
        });
  }

  /** Work on one row, with two rows of scratch. */
  @FunctionalInterface
  private interface RowWork {
    void run(int y, float[] first, float[] second);
  }
}
