package dev.quell.method.temporal.refine;

import static dev.quell.method.temporal.refine.FilterDesign.CELL;
import static dev.quell.method.temporal.refine.Signals.NEIGHBOURS;
import static dev.quell.method.temporal.refine.Signals.SHRUNK;

import dev.quell.network.NetworkKernels;
import dev.quell.network.RowCache;
import dev.quell.support.Simd;

/**
 * What luma tells a {@link GuidedFilter}, at its own size or at colour's: where its edges are, and
 * where it has changed.
 */
final class Guide {
  private static final GuidedKernels KERNELS = GuidedKernels.best();
  private static final NetworkKernels ROWS = NetworkKernels.best();

  /** The mean of the shrunk picture and its neighbours in time. */
  final RowCache rows;

  /** Holds the shrunk picture, and each neighbour's difference from it. */
  final RowCache changes;

  private final Signals luma;
  private final int firstChange;
  private final int kept;
  private final float[] sums;

  /** Keeps the rows that a filter of this reach, in samples, needs. */
  Guide(Signals luma, boolean halved, int reach) {
    this.luma = luma;
    RowCache full = luma.rows;
    kept = reach + 1;
    changes =
        halved
            ? RowCache.repeating(
                1 + luma.neighbours, full.width / 2, full.height / 2, kept, this::halve)
            : full;
    firstChange = halved ? 1 : NEIGHBOURS;
    sums = new float[2 * Simd.padded(full.width / 2)];
    rows = like(this::average);
  }

  /** A cache for one plane, whose rows lie at the same places as the guide's. */
  RowCache like(RowCache.Source source) {
    return RowCache.repeating(1, changes.width, changes.height, kept, source);
  }

  /** Forgets all rows, when the frame has changed. */
  void clear() {
    rows.clear();
    changes.clear();
  }

  /** Where a row of a neighbour starts in {@link #changes}. */
  int changeAt(int neighbour, int y) {
    return changes.row(y) + (firstChange + neighbour) * CELL * changes.stride;
  }

  /** Luma's first two phases make colour's even ones, in turn, and its last two the odd ones. */
  private void halve(int y, RowCache target, int at) {
    RowCache full = luma.rows;
    int upper = full.row(2 * y);
    int lower = full.row(2 * y + 1);
    for (int n = 0; n <= luma.neighbours; n++) {
      for (int pair = 0; pair < 2; pair++) {
        int offset =
            luma.offsetOf(0, n == 0 ? SHRUNK : NEIGHBOURS + n - 1) + 2 * pair * full.stride;
        KERNELS.addFour(full.data, upper + offset, lower + offset, full.stride, sums, sums.length);
        int even = at + (CELL * n + pair) * target.stride;
        ROWS.deinterleave(sums, 0, target.data, even, even + 2 * target.stride, sums.length / 2);
      }
    }
  }

  private void average(int y, RowCache target, int at) {
    float share = 1f / (1 + luma.neighbours);
    int count = CELL * target.stride;
    KERNELS.addShare(
        changes.data, changes.row(y), changes.data, changeAt(0, y), share, target.data, at, count);
    for (int n = 1; n < luma.neighbours; n++) {
      KERNELS.addShare(
          target.data, at, changes.data, changeAt(n, y), share, target.data, at, count);
    }
  }
}
