package dev.quell.method.selective;

import static dev.quell.method.selective.AveragingKernels.LINES;

import dev.quell.image.Grid;
import java.util.Arrays;

/** One worker's copy of a bundle of lines, interleaved as the kernels want them. */
final class LineBundle {
  private static final int MARGIN = SelectiveMethod.MOST_NEIGHBOURS * LINES;

  /**
   * Samples for each call of a kernel: few enough that all of the arrays stay in the first cache.
   */
  private static final int CHUNK = 32 * LINES;

  /** Columns transposed together, for the same reason. */
  private static final int BLOCK = 64;

  /** Less noise leaves more room under the edges, so T² shrinks this much later than the noise. */
  private static final float ROOM = 1.5f;

  private final Grid grid;
  private final AveragingKernels kernels = AveragingKernels.best();
  private final float[][] values;
  private final float[][] results;
  private final float[][] threePlanes;
  private final float[] limits;
  private final float[] after;
  private final float[] before;

  LineBundle(Grid grid, int planes) {
    this.grid = grid;
    int size = Math.max(Axis.ROWS.length(grid), Axis.RISING.length(grid)) * LINES + 2 * MARGIN;
    values = new float[planes][size];
    results = new float[planes][size];
    threePlanes = new float[][] {values[0], values[Math.min(1, planes - 1)], values[planes - 1]};
    limits = new float[size];
    after = new float[size];
    before = new float[size];
  }

  /**
   * One iteration of Algorithm 1, in place, on the lines from {@code first} up to {@code end}.
   *
   * @param weights each plane's weight in the squared distance; the first is 1
   * @param spread the share of the noise's deviation left in each sample
   */
  void average(
      float[][] planes,
      float[] weights,
      float[] spread,
      float staleness,
      SelectiveThresholds plan,
      Axis axis,
      int first,
      int end) {
    int stop = MARGIN + axis.length(grid) * LINES;
    int k = plan.neighbours();
    for (int p = 0; p < planes.length; p++) {
      gather(planes[p], values[p], axis, first, end);
      Arrays.fill(values[p], stop, stop + k * LINES, Float.NaN);
    }
    gather(spread, limits, axis, first, end);
    float squared = plan.threshold() * plan.threshold();
    float room = ROOM * staleness * staleness;
    for (int from = MARGIN; from < stop; from += CHUNK) {
      int to = Math.min(stop, from + CHUNK);
      kernels.limits(
          values[0], squared * plan.base(), squared * plan.slope(), room, limits, from, to);
      if (planes.length == 1) {
        kernels.scanGray(values[0], limits, k, after, from, to);
      } else {
        kernels.scanColour(
            threePlanes,
            weights[1],
            planes.length > 2 ? weights[2] : 0,
            limits,
            k,
            after,
            from,
            to);
      }
      kernels.countBefore(after, k, before, from, to);
      for (int p = 0; p < planes.length; p++) {
        kernels.pull(values[p], after, LINES, k, plan.weight(), values[p], results[p], from, to);
        kernels.pull(values[p], before, -LINES, k, plan.weight(), results[p], results[p], from, to);
      }
    }
    for (int p = 0; p < planes.length; p++) {
      scatter(results[p], planes[p], axis, first, end);
    }
  }

  private void gather(float[] plane, float[] strip, Axis axis, int first, int end) {
    if (axis != Axis.ROWS) {
      copy(
          plane,
          grid.index(first, 0),
          axis.step(grid),
          strip,
          MARGIN,
          LINES,
          end - first,
          axis.length(grid));
    } else {
      for (int x = 0; x < grid.width(); x += BLOCK) {
        transpose(
            plane,
            grid.index(x, first),
            grid.stride(),
            strip,
            MARGIN + x * LINES,
            LINES,
            Math.min(BLOCK, grid.width() - x),
            end - first);
      }
    }
  }

  private void scatter(float[] strip, float[] plane, Axis axis, int first, int end) {
    if (axis != Axis.ROWS) {
      copy(
          strip,
          MARGIN,
          LINES,
          plane,
          grid.index(first, 0),
          axis.step(grid),
          end - first,
          axis.length(grid));
    } else {
      for (int x = 0; x < grid.width(); x += BLOCK) {
        transpose(
            strip,
            MARGIN + x * LINES,
            LINES,
            plane,
            grid.index(x, first),
            grid.stride(),
            end - first,
            Math.min(BLOCK, grid.width() - x));
      }
    }
  }

  private static void copy(
      float[] source,
      int from,
      int fromStride,
      float[] target,
      int to,
      int toStride,
      int width,
      int height) {
    for (int y = 0; y < height; y++) {
      System.arraycopy(source, from + y * fromStride, target, to + y * toStride, width);
    }
  }

  /** Turns the source's rows into columns, four at a time so that the stores are neighbours. */
  private static void transpose(
      float[] source,
      int from,
      int fromStride,
      float[] target,
      int to,
      int toStride,
      int width,
      int height) {
    int y = 0;
    for (; y + 4 <= height; y += 4) {
      for (int x = 0; x < width; x++) {
        int in = from + y * fromStride + x;
        int out = to + x * toStride + y;
        target[out] = source[in];
        target[out + 1] = source[in + fromStride];
        target[out + 2] = source[in + 2 * fromStride];
        target[out + 3] = source[in + 3 * fromStride];
      }
    }
    for (; y < height; y++) {
      for (int x = 0; x < width; x++) {
        target[to + x * toStride + y] = source[from + y * fromStride + x];
      }
    }
  }
}
