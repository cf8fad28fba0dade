package dev.quell.method.temporal.refine;

import static dev.quell.method.temporal.refine.FilterDesign.CELL;
import static dev.quell.method.temporal.refine.Signals.NEIGHBOURS;
import static dev.quell.method.temporal.refine.Signals.SHRUNK;

import dev.quell.image.Phases;
import dev.quell.image.Plane;
import dev.quell.network.RowCache;
import dev.quell.support.Simd;
import java.util.ArrayList;
import java.util.List;

/**
 * The filter that a video network drives, for one plane. Every g, k and h below is an output of the
 * network for the sample's cell.
 *
 * <pre>
 * x = S + g y + g a + g blur(y) + Σ v (g + g / (1 + (k v)² + (h c)²))
 * f = g d / (4 + (k d)² + (h e)²)
 * </pre>
 *
 * <p>The first line moves the shrunk picture S along its {@link Signals}: the noisy frame y, the
 * average a, and each neighbour in time v, whose change in luma is c. The second is a step of
 * Perona and Malik's diffusion. In each of four directions, f flows to a sample from the one ahead,
 * where d is their difference, and e the same in luma's guide. Several steps follow each other, at
 * falling spacings.
 */
final class GuidedFilter {
  private static final GuidedKernels KERNELS = GuidedKernels.best();

  // How many gates the first line has, and how many each neighbour adds.
  private static final int MIX_GATES = 3, PULL_GATES = 4;

  private final Signals signals;
  private final int plane;
  private final Guide guide;
  private final RowCache gates;

  /** The picture after the first line, and after each step. */
  private final List<RowCache> stages = new ArrayList<>();

  private final int stride;
  private final int count;
  private final float[] row;

  GuidedFilter(Signals signals, int plane, Guide guide, List<Integer> spacings, RowCache gates) {
    this.signals = signals;
    this.plane = plane;
    this.guide = guide;
    this.gates = gates;
    stride = signals.rows.stride;
    count = Simd.padded(signals.rows.width);
    row = new float[CELL * stride];
    stages.add(guide.like(this::mix));
    for (int n = 0; n < spacings.size(); n++) {
      int gate = MIX_GATES + PULL_GATES * signals.neighbours + Diffusion.GATES * n;
      stages.add(new Diffusion(stages.get(n), guide, spacings.get(n), gates, gate).rows);
    }
  }

  /** Forgets all rows, when the frame has changed. */
  void clear() {
    stages.forEach(RowCache::clear);
    guide.clear();
  }

  /**
   * Writes a row as the shrunk picture plus the correction times a weight, if the plane has that
   * row.
   */
  void write(int y, float weight, Plane target) {
    if (y >= target.height()) {
      return;
    }
    RowCache result = stages.get(stages.size() - 1);
    int refined = result.row(y);
    int shrunk = signals.rows.row(y) + signals.offsetOf(plane, SHRUNK);
    KERNELS.finish(
        result.data,
        refined,
        weight,
        signals.rows.data,
        shrunk,
        signals.unit() / 2,
        row,
        stride,
        count);
    int cells = target.width() / CELL;
    Phases.merge(row, 0, stride, target.data(), y * target.width(), cells);
    for (int x = CELL * cells; x < target.width(); x++) {
      target.set(x, y, row[Phases.placeOf(x, stride)]);
    }
  }

  private void mix(int y, RowCache target, int at) {
    int gate = gates.row(y / CELL);
    RowCache rows = signals.rows;
    int shrunk = signals.offsetOf(plane, SHRUNK);
    int above = rows.row(y - 1) + shrunk;
    int here = rows.row(y) + shrunk;
    int below = rows.row(y + 1) + shrunk;
    KERNELS.mix(rows.data, above, here, below, gates.data, gate, target.data, at, stride, count);
    for (int n = 0; n < signals.neighbours; n++) {
      int neighbour = here + signals.offsetOf(0, NEIGHBOURS + n);
      int own = gate + (MIX_GATES + PULL_GATES * n) * stride;
      KERNELS.pull(
          rows.data,
          neighbour,
          guide.changes.data,
          guide.changeAt(n, y),
          gates.data,
          own,
          target.data,
          at,
          stride,
          count);
    }
  }
}
