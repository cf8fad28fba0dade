package dev.quell.method.temporal.fixedpoint;

import static dev.quell.method.temporal.fixedpoint.PatchKernels.MAX_PAIRS;
import static dev.quell.method.temporal.fixedpoint.PatchKernels.RUN;
import static dev.quell.method.temporal.fixedpoint.PatchKernels.SIZE;

import dev.quell.image.BytePlane;
import dev.quell.image.Dither;
import dev.quell.method.temporal.blend.CellBlend;
import dev.quell.method.temporal.state.PatchMap;

/** One worker's spatial pass, from an average to the bytes of the result. */
final class Int16Shrinker {
  private static final PatchKernels KERNELS = PatchKernels.best();
  private static final Int16Kernels CELLS = Int16Kernels.best();
  private static final short[][] DITHERED = rounding(1);
  private static final short[][] PLAIN = rounding(0);

  private final short[] columns = new short[2 * SIZE * RUN];
  private final short[] noise = new short[SIZE * SIZE * RUN];
  private final short[] complete = new short[SIZE * RUN];
  private final byte[] bytes = new byte[2 * RUN];
  private final short[][] carries;
  private final short[] sigmas;

  /** For planes of at most this width. */
  Int16Shrinker(int width) {
    int pairs = (width + 1) / 2;
    carries = new short[pairs / MAX_PAIRS + 1][SIZE * RUN];
    sigmas = new short[Int16Plane.padded(pairs + 2)];
  }

  /** Writes rows {@code from}, which is a multiple of 4, up to {@code to}. */
  void shrink(
      Int16Plane average,
      PatchMap residualVariance,
      PatchThresholds limits,
      boolean dither,
      BytePlane clean,
      int from,
      int to) {
    // Each row of patches completes its upper half; the first only prepares the second.
    for (int top = from - 2; top < to; top += 2) {
      if (top % CellBlend.CELL != 0) {
        int at = residualVariance.index(0, (top + 2) / CellBlend.CELL + 1, 1);
        CELLS.spread(
            residualVariance.data,
            at,
            true,
            1 << Int16Plane.FRACTION_BITS,
            limits.largestSigma,
            sigmas,
            0,
            average.pairs / 2 + 1);
      }
      for (int first = 0; first < average.pairs; first += MAX_PAIRS) {
        int count = Math.min(MAX_PAIRS, average.pairs - first);
        KERNELS.down(average, average.index(2 * first - 2, top), columns, count + 2);
        KERNELS.shrink(columns, sigmas, first, limits.factors, noise, count + 1);
        KERNELS.up(noise, carries[first / MAX_PAIRS], complete, count);
        for (int y = Math.max(from, top); y < Math.min(to, top + 2); y++) {
          short[] offsets = (dither ? DITHERED : PLAIN)[y % Dither.PERIOD];
          KERNELS.subtract(
              average, average.index(2 * first, y), complete, y - top, offsets, bytes, count);
          System.arraycopy(
              bytes,
              0,
              clean.data(),
              clean.rowAt(y) + 2 * first,
              Math.min(2 * count, average.width - 2 * first));
        }
      }
    }
  }

  /** For each row of the dither, half a level and this much of the dither. */
  private static short[][] rounding(float dither) {
    short[][] rows = new short[Dither.PERIOD][2 * Int16Plane.MAX_LANES];
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        rows[y][x % 2 * Int16Plane.MAX_LANES + x / 2] =
            (short) Math.round((0.5f + dither * Dither.at(x, y)) * (1 << PatchKernels.DITHER_BITS));
      }
    }
    return rows;
  }
}
