package dev.quell.network;

import static dev.quell.network.NetworkKernels.GROUP;

import dev.quell.support.Simd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One worker's run of a {@link UNet} at one size: its layers as a chain of {@link RowCache}s. */
public final class Inference {
  private static final NetworkKernels KERNELS = NetworkKernels.best();

  /** The rows that a 3x3 layer reads at once. */
  private static final int WINDOW = 3;

  private final UNet net;
  private final List<RowCache> features;
  private final List<RowCache> caches = new ArrayList<>();
  private final List<RowCache> outputs = new ArrayList<>();
  private final int kept;

  /**
   * For the features of each stem, of which the first's sizes must be {@link UNet#padded}. It keeps
   * so many rows of each output.
   */
  public Inference(UNet net, List<RowCache> features, int kept) {
    this.net = net;
    this.features = features;
    this.kept = kept;
    caches.addAll(features);
    RowCache first = features.get(0);
    Convolution stem = net.stems.get(0);
    level(0, cache(stem.outputs, first.width, first.height, keptAt(0, 0), linear(stem, first)));
  }

  /**
   * The rows of a level's head, which are cheapest in rising order, and in step with the others.
   */
  public RowCache output(int depth) {
    return outputs.get(depth);
  }

  /** Forgets all rows, when the input has changed. */
  public void clear() {
    caches.forEach(RowCache::clear);
  }

  private RowCache level(int depth, RowCache input) {
    UNet.Level level = net.levels.get(depth);
    RowCache x = input;
    int done = 0;
    for (Convolution layer : level.before()) {
      x = like(x, keptAt(depth, ++done), residual(layer, x));
    }
    for (Convolution layer : level.down()) {
      RowCache.Source down = down(layer, x, depth + 1);
      RowCache half = cache(layer.outputs, x.width / 2, x.height / 2, keptAt(depth + 1, 0), down);
      x = like(x, WINDOW, up(level.up(), level(depth + 1, half), x));
    }
    for (Convolution layer : level.after()) {
      x = like(x, depth == 0 ? net.heads.get(0).size : WINDOW, residual(layer, x));
    }
    if (depth < net.heads.size()) {
      Convolution head = net.heads.get(depth);
      outputs.add(0, cache(head.outputs, x.width, x.height, kept, linear(head, x)));
    }
    return x;
  }

  /** What goes down to the next level must last until that level's answer comes back. */
  private int keptAt(int depth, int layersDone) {
    UNet.Level level = net.levels.get(depth);
    boolean goesDown = !level.down().isEmpty() && layersDone == level.before().size();
    return goesDown ? 2 * net.reach(depth + 1) + WINDOW + 1 : WINDOW;
  }

  private static RowCache.Source linear(Convolution layer, RowCache x) {
    int size = layer.size;
    int[] kernelRows = Arrays.stream(layer.taps).map(tap -> tap / size % size).toArray();
    int[] offsets =
        Arrays.stream(layer.taps)
            .map(tap -> tap / (size * size) * x.stride + tap % size - size / 2)
            .toArray();
    int[] rows = new int[size];
    int[] taps = new int[GROUP * offsets.length];
    return (y, target, at) -> {
      for (int row = 0; row < size; row++) {
        rows[row] = x.row(y + row - size / 2);
      }
      for (int n = 0; n < offsets.length; n++) {
        taps[GROUP * n] = rows[kernelRows[n]] + offsets[n];
      }
      KERNELS.convolve(x.data, taps, layer.weights, target.data, at, target.stride, x.width);
    };
  }

  private static RowCache.Source residual(Convolution layer, RowCache x) {
    RowCache.Source linear = linear(layer, x);
    return (y, target, at) -> {
      linear.fill(y, target, at);
      KERNELS.rectifyAndAdd(x.data, x.row(y), target.data, at, x.channels * x.stride);
    };
  }

  /** With the columns parted into even and odd, a stride of 2 is a plain weighted sum of rows. */
  private RowCache.Source down(Convolution layer, RowCache x, int depth) {
    int stride = RowCache.strideFor(x.width / 2);
    int count = Simd.padded(x.width / 2);
    float[] parted = new float[4 * x.channels * stride];
    int[] taps = new int[GROUP * layer.taps.length];
    Arrays.setAll(taps, n -> layer.taps[n / GROUP] * stride);
    RowCache.Source down =
        (y, target, at) -> {
          for (int row = 0; row < 2; row++) {
            int from = x.row(2 * y + row);
            for (int channel = 0; channel < x.channels; channel++) {
              int even = (4 * channel + 2 * row) * stride;
              KERNELS.deinterleave(
                  x.data, from + channel * x.stride, parted, even, even + stride, count);
            }
          }
          KERNELS.convolve(parted, taps, layer.weights, target.data, at, stride, target.width);
        };
    if (depth >= features.size()) {
      return down;
    }
    RowCache entering = result(net.stems.get(depth), features.get(depth));
    return (y, target, at) -> {
      down.fill(y, target, at);
      KERNELS.add(entering.data, entering.row(y), target.data, at, target.channels * stride);
    };
  }

  private RowCache.Source up(List<Convolution> byRow, RowCache half, RowCache skip) {
    int count = Simd.padded(half.width);
    List<RowCache> parts = byRow.stream().map(layer -> result(layer, half)).toList();
    return (y, target, at) -> {
      RowCache parted = parts.get(y % 2);
      int even = parted.row(y / 2);
      for (int channel = 0; channel < skip.channels; channel++, even += 2 * parted.stride) {
        KERNELS.interleave(
            parted.data,
            even,
            even + parted.stride,
            target.data,
            at + channel * skip.stride,
            count);
      }
      KERNELS.rectifyAndAdd(skip.data, skip.row(y), target.data, at, skip.channels * skip.stride);
    };
  }

  /** A linear layer's rows, for a reader that takes each once. */
  private RowCache result(Convolution layer, RowCache x) {
    return cache(layer.outputs, x.width, x.height, 1, linear(layer, x));
  }

  private RowCache like(RowCache shape, int capacity, RowCache.Source source) {
    return cache(shape.channels, shape.width, shape.height, capacity, source);
  }

  private RowCache cache(
      int channels, int width, int height, int capacity, RowCache.Source source) {
    RowCache cache = new RowCache(channels, width, height, capacity, source);
    caches.add(cache);
    return cache;
  }
}
