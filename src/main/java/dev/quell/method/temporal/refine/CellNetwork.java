package dev.quell.method.temporal.refine;

import static dev.quell.method.temporal.refine.CellLayout.CHANNELS;
import static dev.quell.method.temporal.refine.CellLayout.COLOUR_CHANNELS;
import static dev.quell.method.temporal.refine.CellLayout.LUMA_CHANNELS;

import dev.quell.image.Picture;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.network.Inference;
import dev.quell.network.RowCache;
import dev.quell.network.UNet;
import dev.quell.support.Simd;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One worker's run of a video network over rows of cells. Its twin in PyTorch is
 * tools/training/video.py.
 *
 * <p>With S the shrunk picture and u the unit, σ + 1, the signals are X₀ = (S − its mean over the
 * cell) / 2u, and Xₖ = 2 (Aₖ − S) / u for each alternative Aₖ. The network reads them and their
 * sizes, and gives offsets c at half of luma's size and a gate gₖ for each signal, in luma and in
 * colour. The result is S + u (2c + Σ gₖ Xₖ) / 4. A large network also reads and offsets luma at
 * its full size.
 */
final class CellNetwork {
  /**
   * What the network reads of one frame. Pictures are 4:2:0 or gray.
   *
   * @param alternatives the noisy picture, the unshrunk average, the last result and perhaps the
   *     next
   * @param variance the share of the noise that is left in luma's average
   */
  record Sources(
      Picture shrunk,
      List<Picture> alternatives,
      PatchMap variance,
      float lumaUnit,
      float colourUnit) {
    float unit(int plane) {
      return plane == 0 ? lumaUnit : colourUnit;
    }
  }

  private static final RefineKernels KERNELS = RefineKernels.best();
  private static final int PLANES = 3;

  /** A signal's channels with luma at half size. */
  private static final int HALVED = 4 + COLOUR_CHANNELS;

  /** The signals whose disagreement is measured. */
  private static final int[][] PAIRS = {{1, 2}, {1, 3}, {2, 3}, {1, 4}, {3, 4}};

  // Where each kind of feature starts among the channels.
  private static final int ACROSS = 0;
  private static final int DOWN = ACROSS + PLANES;
  private static final int LEVEL = DOWN + PLANES;
  private static final int NOISE = LEVEL + 1;
  private static final int VARIANCE = NOISE + 2;
  private static final int SIGNALS = VARIANCE + 1;
  private final int sizes;
  private final int fullLuma;

  private final int signals;
  private final int pairs;
  private final boolean large;
  private final int stride;
  private final int count;
  private final CellLayout layout;

  /** The shrunk picture's cells, and after them each plane's mean. */
  private final RowCache shrunk;

  private final RowCache features;
  private final Inference inference;
  private final float[] cells;
  private final int[] gatesAt;
  private final int[] signalsAt;

  // The steps to the channels that make up a plane's mean, and a sample at half size.
  private final int[] lumaSteps;
  private final int[] colourSteps;
  private final int[] halvingSteps;
  private final int[] single = {0};

  private @Nullable Sources sources;

  /** Both sizes are in cells, and {@link UNet#padded}. */
  CellNetwork(UNet net, int alternatives, int columns, int rows) {
    signals = 1 + alternatives;
    pairs = (int) Arrays.stream(PAIRS).filter(pair -> pair[1] < signals).count();
    sizes = SIGNALS + HALVED * signals;
    fullLuma = sizes + 2 * (signals + pairs);
    large = net.inputs() > fullLuma;
    stride = RowCache.strideFor(columns);
    count = Simd.padded(columns);
    layout = new CellLayout(columns);
    // A row of both is read again when the network's answer for it comes.
    shrunk = new RowCache(CHANNELS + PLANES, columns, rows, net.reach() + 2, this::fillShrunk);
    features =
        new RowCache(
            fullLuma + LUMA_CHANNELS * signals, columns, rows, net.reach() + 1, this::fillFeatures);
    inference = new Inference(net, features);
    cells = new float[CHANNELS * stride];
    gatesAt = new int[signals];
    signalsAt = new int[signals];
    lumaSteps = IntStream.range(0, LUMA_CHANNELS).map(n -> n * stride).toArray();
    colourSteps = Arrays.copyOf(lumaSteps, 4);
    halvingSteps = new int[] {0, stride, 4 * stride, 5 * stride};
  }

  /** Writes rows of cells {@code from} up to {@code to}, with the correction times a weight. */
  void run(Sources frame, float weight, int from, int to, Picture result) {
    sources = frame;
    shrunk.clear();
    inference.clear();
    RowCache outputs = inference.output();
    int channels = result.planeCount() == 1 ? LUMA_CHANNELS : CHANNELS;
    for (int y = from; y < to; y++) {
      int out = outputs.row(y);
      int in = features.row(y);
      System.arraycopy(shrunk.data, shrunk.row(y), cells, 0, channels * stride);
      for (int channel = 0; channel < channels; channel++) {
        int kind = channel < LUMA_CHANNELS ? 0 : 1;
        float scale = weight * frame.unit(kind) / 4;
        int target = channel * stride;
        for (int signal = 0; signal < signals; signal++) {
          gatesAt[signal] = out + (HALVED + 2 * signal + kind) * stride;
          signalsAt[signal] = in + offsetOf(signal, channel);
        }
        KERNELS.addGated(
            outputs.data, gatesAt, features.data, signalsAt, scale, cells, target, count);
        KERNELS.add(outputs.data, out + halved(channel) * stride, 2 * scale, cells, target, count);
        if (large && kind == 0) {
          KERNELS.add(
              outputs.data,
              out + (HALVED + 2 * signals) * stride + target,
              scale,
              cells,
              target,
              count);
        }
      }
      layout.write(cells, y, result);
    }
  }

  private void fillShrunk(int y, RowCache target, int at) {
    layout.read(sources().shrunk(), y, target.data, at);
    for (int plane = 0; plane < PLANES; plane++) {
      int[] steps = plane == 0 ? lumaSteps : colourSteps;
      int first = plane == 0 ? 0 : LUMA_CHANNELS + 4 * (plane - 1);
      int mean = at + (CHANNELS + plane) * stride;
      KERNELS.sum(
          target.data, at + first * stride, steps, 1f / steps.length, 0, target.data, mean, count);
    }
  }

  private void fillFeatures(int y, RowCache target, int at) {
    int below = shrunk.row(Math.min(y + 1, target.height - 1));
    int here = shrunk.row(y);
    fillContext(y, here + CHANNELS * stride, below + CHANNELS * stride, at);
    fillSignals(y, here, at);
    float[] data = target.data;
    int zero = target.row(-1);
    for (int n = 0; n < signals + pairs; n++) {
      for (int kind = 0; kind < 2; kind++) {
        int first = kind * LUMA_CHANNELS;
        int a = at + offsetOf(n < signals ? n : PAIRS[n - signals][0], first);
        int b = n < signals ? zero : at + offsetOf(PAIRS[n - signals][1], first);
        int channels = kind == 0 ? LUMA_CHANNELS : COLOUR_CHANNELS;
        KERNELS.size(
            data, a, b, stride, channels, data, at + (sizes + 2 * n + kind) * stride, count);
      }
    }
  }

  /** The slopes of the cells' means, the brightness, the noise, and how much of it is left. */
  private void fillContext(int y, int means, int meansBelow, int at) {
    Sources frame = sources();
    float[] data = features.data;
    for (int plane = 0; plane < PLANES; plane++) {
      int mean = means + plane * stride;
      int across = at + (ACROSS + plane) * stride;
      int down = at + (DOWN + plane) * stride;
      float scale = 0.25f / frame.unit(plane);
      KERNELS.subtract(shrunk.data, mean + 1, shrunk.data, mean, scale, data, across, count);
      data[across + features.width - 1] = 0;
      KERNELS.subtract(
          shrunk.data, meansBelow + plane * stride, shrunk.data, mean, scale, data, down, count);
    }
    KERNELS.sum(shrunk.data, means, single, 1f / 64, -2, data, at + LEVEL * stride, count);
    for (int kind = 0; kind < 2; kind++) {
      int noise = at + (NOISE + kind) * stride;
      Arrays.fill(data, noise, noise + count, (float) Math.log(frame.unit(kind)) - 1.5f);
    }
    // The map's first row and column lie before the picture.
    PatchMap map = frame.variance();
    int known = (frame.shrunk().luma().width() + CellLayout.SIDE - 1) / CellLayout.SIDE;
    int variance = at + VARIANCE * stride;
    int start = map.index(map.layers / 2, Math.min(y + 1, map.rows - 1), 1);
    System.arraycopy(map.data, start, data, variance, known);
    Arrays.fill(data, variance + known, variance + count, data[variance + known - 1]);
    KERNELS.size(data, variance, features.row(-1), stride, 1, data, variance, count);
  }

  /** A gray picture leaves the signals of colour at zero. */
  private void fillSignals(int y, int here, int at) {
    Sources frame = sources();
    float[] data = features.data;
    int channels = frame.shrunk().planeCount() == 1 ? LUMA_CHANNELS : CHANNELS;
    for (int channel = 0; channel < channels; channel++) {
      int plane = CellLayout.planeOf(channel);
      int mean = here + (CHANNELS + plane) * stride;
      float scale = 0.5f / frame.unit(plane);
      KERNELS.subtract(
          shrunk.data,
          here + channel * stride,
          shrunk.data,
          mean,
          scale,
          data,
          at + offsetOf(0, channel),
          count);
    }
    for (int signal = 1; signal < signals; signal++) {
      layout.read(frame.alternatives().get(signal - 1), y, cells, 0);
      for (int first = 0; first < channels; first += LUMA_CHANNELS) {
        int from = first * stride;
        int length = (first == 0 ? LUMA_CHANNELS : COLOUR_CHANNELS) * stride;
        float scale = 2 / frame.unit(CellLayout.planeOf(first));
        KERNELS.subtract(
            cells,
            from,
            shrunk.data,
            here + from,
            scale,
            data,
            at + offsetOf(signal, first),
            length);
      }
    }
    for (int signal = 0; signal < signals; signal++) {
      for (int n = 0; n < 4; n++) {
        int corner = at + offsetOf(signal, 8 * (n / 2) + 2 * (n % 2));
        KERNELS.sum(
            data,
            corner,
            halvingSteps,
            0.25f,
            0,
            data,
            at + (SIGNALS + HALVED * signal + n) * stride,
            count);
      }
    }
  }

  /** Where a signal's channel lies in a row of features. */
  private int offsetOf(int signal, int channel) {
    return stride
        * (channel < LUMA_CHANNELS
            ? fullLuma + LUMA_CHANNELS * signal + channel
            : SIGNALS + HALVED * signal + halved(channel));
  }

  /** The channel that holds a sample when luma is at half size. */
  private static int halved(int channel) {
    return channel < LUMA_CHANNELS
        ? channel / 8 * 2 + channel % 4 / 2
        : channel - LUMA_CHANNELS + 4;
  }

  private Sources sources() {
    return Objects.requireNonNull(sources);
  }
}
