package dev.quell.method.temporal.refine;

import static dev.quell.method.temporal.refine.FilterDesign.CELL;

import dev.quell.network.RowCache;
import dev.quell.support.Simd;

/**
 * One step of a {@link GuidedFilter}'s diffusion. A row draws from the row a spacing below it,
 * which is thereby begun. So its rows must be read in rising order.
 */
final class Diffusion {
  static final int GATES = 2 + GuidedKernels.DIRECTIONS;

  private static final GuidedKernels KERNELS = GuidedKernels.best();

  final RowCache rows;

  private final RowCache before;
  private final RowCache guide;
  private final RowCache gates;
  private final int firstGate;
  private final GuidedKernels.Step step;

  /** The picture before it must be {@link Guide#like} the guide's rows. */
  Diffusion(RowCache before, Guide guide, int spacing, RowCache gates, int firstGate) {
    this.before = before;
    this.guide = guide.rows;
    this.gates = gates;
    this.firstGate = firstGate;
    rows = guide.like((y, target, at) -> fill(y));
    step =
        new GuidedKernels.Step(
            before.data, guide.rows.data, gates.data, rows.data, new float[rows.stride], spacing);
  }

  private void fill(int y) {
    for (int row = rows.holds(y - 1) ? y : y - step.spacing(); row <= y; row++) {
      draw(row);
    }
  }

  /** The gates beside the picture are zero, so nothing flows there. Nor does it from above. */
  private void draw(int y) {
    int below = y + step.spacing();
    int upper = before.row(y);
    int lower = before.row(below);
    System.arraycopy(before.data, lower, rows.data, rows.begin(below), CELL * rows.stride);
    if (y >= 0) {
      // Made now, these lie at the same places as the picture's rows.
      guide.row(y);
      guide.row(below);
      int gate = gates.row(y / CELL) + firstGate * gates.stride;
      KERNELS.diffuse(step, upper, lower, gate, rows.stride, Simd.padded(rows.width));
    }
  }
}
