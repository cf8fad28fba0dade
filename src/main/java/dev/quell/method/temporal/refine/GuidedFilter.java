package dev.quell.method.temporal.refine;

import static dev.quell.method.temporal.refine.Signals.NEIGHBOURS;
import static dev.quell.method.temporal.refine.Signals.NOISY;
import static dev.quell.method.temporal.refine.Signals.SHRUNK;

import dev.quell.image.Plane;
import dev.quell.network.RowCache;
import dev.quell.support.Simd;
import java.util.ArrayList;
import java.util.List;

/**
 * The filter that a video network drives, for luma or for both colours. Every g, k and h below is
 * an output of the network for the sample's cell.
 *
 * <pre>
 * x  = S + g y + g a + g blur(y) + Σ v (g + g / (1 + (k v)² + (h c)²))
 * x' = x + Σ g d / (1 + (k d)² + (h e)²)
 * </pre>
 *
 * <p>The first line moves the shrunk picture S along its {@link Signals}: the noisy frame y, the
 * average a, and each neighbour in time v, whose change in luma is c. The second is a smoothing
 * pass over eight samples round x, with a gate for each direction; d is a sample's difference from
 * x, and e the same in luma's guide. Several passes follow each other, at falling spacings.
 */
final class GuidedFilter {
  private static final RefineKernels KERNELS = RefineKernels.best();

  /**
   * A sample moves by at most 4 (σ + 1), so what stands far above the noise stays, even a lone
   * star. This factor turns that bound into the kernels' own.
   */
  private static final float STRETCH = RefineKernels.LIMIT / 8;

  /** Turns an output into a gate. A weight's widths start off zero, where they have no slope. */
  private record Gate(float scale, float offset) {}

  private static final Gate PLAIN = new Gate(0.5f, 0), ROBUST = new Gate(1, 0);
  private static final Gate OWN = new Gate(1, 0.7f), GUIDED = new Gate(1, 0.5f);
  private static final Gate STEP = new Gate(0.25f, 0);

  private final Signals signals;
  private final Signals luma;
  private final RowCache outputs;
  private final List<RowCache> caches = new ArrayList<>();

  /** For colour: luma's guide, and then its neighbours, at half size. */
  private final RowCache halved;

  private final RowCache result;
  private final int count;
  private final float[] row;

  private final Neighbourhoods around = new Neighbourhoods(1);

  private int nextGate;

  /** Its gates are the channels of the outputs from {@code firstGate} on. */
  GuidedFilter(
      Signals signals, Signals luma, List<Integer> spacings, RowCache outputs, int firstGate) {
    this.signals = signals;
    this.luma = luma;
    this.outputs = outputs;
    nextGate = firstGate;
    count = Simd.padded(signals.rows.width);
    row = new float[2 * count];
    int reach = spacings.stream().mapToInt(Integer::intValue).sum();
    halved = samples(isLuma() ? 0 : 1 + luma.neighbours, 2 * reach + 1, this::halve);

    List<Gate> first = new ArrayList<>(List.of(PLAIN, PLAIN, PLAIN));
    for (int n = 0; n < signals.neighbours; n++) {
      first.addAll(List.of(PLAIN, ROBUST, OWN, GUIDED));
    }
    RowCache mixGates = gates(first);
    RowCache.Source step = (y, target, at) -> mix(mixGates, y, target, at);
    for (int spacing : spacings) {
      RowCache before = samples(signals.planes, 2 * spacing + 1, step);
      RowCache gates = gates(List.of(OWN, GUIDED, STEP, STEP, STEP, STEP));
      step = smoothing(before, spacing, gates);
    }
    result = samples(signals.planes, 1, step);
  }

  /** The first channel of the outputs after its own. */
  int endGate() {
    return nextGate;
  }

  /** Forgets all rows, when the frame has changed. */
  void clear() {
    caches.forEach(RowCache::clear);
  }

  /** Writes a row of cells, once, as the shrunk picture plus the correction times a weight. */
  void write(int cellRow, float weight, List<Plane> planes) {
    float scale = signals.unit() / 2;
    for (int y = signals.side * cellRow; y < signals.side * (cellRow + 1); y++) {
      for (int p = 0; p < planes.size() && y < planes.get(p).height(); p++) {
        int refined = result.row(y) + p * result.stride;
        int shrunk = signals.rows.row(y) + signals.offsetOf(p, SHRUNK);
        float[] source = signals.rows.data;
        KERNELS.subtract(source, shrunk, STRETCH, result.data, refined, count);
        KERNELS.combine(
            result.data, refined, scale * weight / STRETCH, source, shrunk, scale, row, 0, count);
        planes.get(p).write(0, y, row, 0, planes.get(p).width());
      }
    }
  }

  private void mix(RowCache gates, int y, RowCache target, int at) {
    int gate = gates.row(y / signals.side);
    int changes = isLuma() ? 0 : halved.row(y) + halved.stride;
    RowCache rows = signals.rows;
    int stride = rows.stride;
    for (int p = 0; p < signals.planes; p++, at += stride) {
      around.set(0, rows, y, 1, signals.offsetOf(p, SHRUNK));
      int here = around.here[0];
      KERNELS.blur(rows.data, around, NOISY * stride, row, count);
      KERNELS.mix(rows.data, here, row, gates.data, gate, stride, target.data, at, count);
      for (int n = 0; n < signals.neighbours; n++) {
        int neighbour = (NEIGHBOURS + n) * stride;
        if (isLuma()) {
          KERNELS.blur(rows.data, around, neighbour, row, count);
        } else {
          System.arraycopy(halved.data, changes + n * stride, row, 0, count);
        }
        int own = gate + (3 + 4 * n) * stride;
        KERNELS.pull(
            rows.data, here + neighbour, row, gates.data, own, stride, target.data, at, count);
      }
    }
  }

  private RowCache.Source smoothing(RowCache before, int spacing, RowCache gates) {
    RowCache guides = isLuma() ? luma.rows : halved;
    // Asking for a row runs the passes before, so each pass needs a place of its own for the
    // answer.
    Neighbourhoods rows = new Neighbourhoods(2);
    return (y, target, at) -> {
      for (int p = 0; p < signals.planes; p++, at += target.stride) {
        rows.set(0, before, y, spacing, p * before.stride);
        int gate = gates.row(y / signals.side);
        rows.set(1, guides, y, spacing, isLuma() ? luma.guide() : 0);
        KERNELS.smooth(
            before.data,
            guides.data,
            rows,
            spacing,
            gates.data,
            gate,
            gates.stride,
            target.data,
            at,
            count);
      }
    };
  }

  private void halve(int y, RowCache target, int at) {
    float[] data = luma.rows.data;
    int upper = luma.rows.row(2 * y);
    int lower = luma.rows.row(2 * y + 1);
    for (int n = 0; n < target.channels; n++, at += target.stride) {
      int channel = n == 0 ? luma.guide() : luma.offsetOf(0, NEIGHBOURS + n - 1);
      int length = Simd.padded(luma.rows.width);
      KERNELS.combine(data, upper + channel, 0.25f, data, lower + channel, 0.25f, row, 0, length);
      KERNELS.addPairs(row, target.data, at, count);
    }
  }

  private boolean isLuma() {
    return signals.side == FilterDesign.CELL;
  }

  private RowCache samples(int channels, int capacity, RowCache.Source source) {
    RowCache rows = signals.rows;
    return kept(RowCache.repeating(channels, rows.width, rows.height, capacity, source));
  }

  /** The next few gates, each repeated for the samples of its cell along the row. */
  private RowCache gates(List<Gate> kinds) {
    int first = nextGate;
    nextGate += kinds.size();
    RowCache.Source spread =
        (y, target, at) -> {
          int from = outputs.row(y) + first * outputs.stride;
          for (int n = 0; n < kinds.size(); n++, from += outputs.stride, at += target.stride) {
            Gate gate = kinds.get(n);
            KERNELS.spread(
                outputs.data,
                from,
                gate.scale(),
                gate.offset(),
                signals.side,
                target.data,
                at,
                count);
          }
        };
    return kept(new RowCache(kinds.size(), signals.rows.width, outputs.height, 1, spread));
  }

  private RowCache kept(RowCache cache) {
    caches.add(cache);
    return cache;
  }
}
