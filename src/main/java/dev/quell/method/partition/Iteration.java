package dev.quell.method.partition;

import static dev.quell.history.StillMean.TILE;

import dev.quell.history.StillMean;
import dev.quell.image.Grid;
import dev.quell.support.Workers;

/**
 * Step 1, the thresholded iteration (2.1). From a cold start every sample takes every step. From a
 * warm one, each tile takes as many as the noise left in it calls for.
 */
final class Iteration {
  /** The partition has settled when a step changes no more than this share of its links. */
  private static final double SETTLED = 0.0005;

  /** A tile that calls for less than this part of a pair of steps takes none. */
  private static final float NEGLIGIBLE = 0.03f;

  /** How many links are sampled to tell whether the partition has settled. */
  private static final int WATCHED = 8192;

  private final Grid grid;
  private final PartitionOptions options;
  private final StillMean history;
  private final Workers workers;
  private final PartitionKernels kernels = PartitionKernels.best();
  private final float[][] limits;
  private final int[][] tileSteps;
  private final float alpha;

  Iteration(Grid grid, PartitionOptions options, StillMean history, Workers workers) {
    this.grid = grid;
    this.options = options;
    this.history = history;
    this.workers = workers;
    limits = new float[workers.threads()][grid.span()];
    tileSteps = new int[(grid.height() + TILE - 1) / TILE][(grid.width() + TILE - 1) / TILE];
    // The 3x3 weights add up to 6. Larger ones are scaled to that, so α keeps its bound of 1/6.
    double total = 0;
    for (int r = -options.radius(); r <= options.radius(); r++) {
      for (int s = -options.radius(); s <= options.radius(); s++) {
        total += r == 0 && s == 0 ? 0 : 1.0 / (r * r + s * s);
      }
    }
    alpha = (float) (options.smoothing() * 6 / total);
  }

  /**
   * Iterates on {@code values} in place, and returns the mean number of steps that a sample took.
   */
  double run(float[] values, PartitionThresholds plan, boolean warm) {
    int most = schedule(plan.steps(), warm);
    float[] source = values;
    float[] target = history.spare();
    int done = 0;
    while (done < most) {
      step(source, target, Threshold.of(plan.threshold(done), history.staleness()), done++);
      float[] written = target;
      target = source;
      source = written;
      // Tiles stop after an even number of steps, when their result is back in place.
      if (options.iterations().isEmpty()
          && done % 2 == 0
          && done < most
          && !warm
          && settled(target, source, plan.regionThreshold())) {
        break;
      }
    }
    if (done % 2 == 1) {
      System.arraycopy(source, 0, values, 0, values.length);
    }
    return meanSteps(done);
  }

  private int schedule(int steps, boolean warm) {
    int most = 0;
    for (int row = 0; row < tileSteps.length; row++) {
      for (int column = 0; column < tileSteps[row].length; column++) {
        // The variance that a number of steps leaves falls as one over that number.
        float unrest = history.unrest(column, row);
        int pairs = Math.min((steps + 1) / 2, (int) Math.ceil(steps * unrest / 2 - NEGLIGIBLE));
        tileSteps[row][column] = warm ? 2 * pairs : steps;
        most = Math.max(most, tileSteps[row][column]);
      }
    }
    return most;
  }

  private void step(float[] source, float[] target, Threshold threshold, int done) {
    if (options.periodic()) {
      grid.wrap(source, options.radius());
    }
    workers.forBands(
        grid.height(),
        TILE,
        (from, to, worker) -> {
          int[] steps = tileSteps[from / TILE];
          for (int first = 0, end = 0; first < steps.length; first = end) {
            boolean active = steps[first] > done;
            while (end < steps.length && (steps[end] > done) == active) {
              end++;
            }
            int count = Math.min(end * TILE, grid.span()) - first * TILE;
            for (int y = from; active && y < to; y++) {
              stepRow(
                  source, grid.index(first * TILE, y), threshold, limits[worker], target, count);
            }
          }
        });
  }

  private void stepRow(
      float[] source, int at, Threshold threshold, float[] limit, float[] target, int count) {
    int radius = options.radius();
    if (radius == 1 && !options.tukey()) {
      kernels.step(source, at, grid.stride(), history.spread(), threshold, alpha, target, count);
      return;
    }
    kernels.limits(history.spread(), at, threshold, limit, count);
    System.arraycopy(source, at, target, at, count);
    for (int r = -radius; r <= radius; r++) {
      for (int s = -radius; s <= radius; s++) {
        int offset = r * grid.stride() + s;
        if (offset != 0 && options.tukey()) {
          kernels.pullTukey(source, at, offset, limit, alpha / (r * r + s * s), target, count);
        } else if (offset != 0) {
          kernels.pullBox(source, at, offset, limit, alpha / (r * r + s * s), target, count);
        }
      }
    }
  }

  /** Compares two successive iteration matrices, on evenly spaced rows. */
  private boolean settled(float[] before, float[] after, float threshold) {
    int rows = Math.min(grid.height(), WATCHED / grid.width() + 1);
    int changed = 0;
    for (int row = 0; row < rows; row++) {
      int start = grid.index(0, (int) ((row + 0.5) * grid.height() / rows));
      for (int at = start + 1; at < start + grid.width(); at++) {
        boolean was = Math.abs(before[at] - before[at - 1]) < threshold;
        boolean is = Math.abs(after[at] - after[at - 1]) < threshold;
        changed += was == is ? 0 : 1;
      }
    }
    return changed <= SETTLED * rows * grid.width();
  }

  private double meanSteps(int done) {
    double total = 0;
    for (int row = 0; row < tileSteps.length; row++) {
      for (int column = 0; column < tileSteps[row].length; column++) {
        int area =
            Math.min(TILE, grid.height() - row * TILE)
                * Math.min(TILE, grid.width() - column * TILE);
        total += (double) area * Math.min(done, tileSteps[row][column]);
      }
    }
    return total / grid.width() / grid.height();
  }
}
