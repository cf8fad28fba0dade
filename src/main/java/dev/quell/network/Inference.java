package dev.quell.network;

import dev.quell.support.Simd;
import java.util.ArrayList;
import java.util.List;

/** One worker's run of a {@link UNet} at one size: its layers as a chain of {@link RowCache}s. */
public final class Inference {
  private static final NetworkKernels KERNELS = NetworkKernels.best();

  /** The rows that a 3x3 layer reads at once. */
  private static final int WINDOW = 3;

  private final UNet net;
  private final List<RowCache> caches = new ArrayList<>();
  private final RowCache output;

  /** The features' sizes must be {@link UNet#padded}. It keeps so many rows of its output. */
  public Inference(UNet net, RowCache features, int kept) {
    this.net = net;
    caches.add(features);
    int width = features.width;
    int height = features.height;
    RowCache stem =
        cache(net.stem.outputs, width, height, keptAt(0, 0), linear(net.stem, features));
    output = cache(net.head.outputs, width, height, kept, linear(net.head, level(0, stem)));
  }

  /** The head's rows, which are cheapest in rising order. */
  public RowCache output() {
    return output;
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
      RowCache half =
          cache(layer.outputs, x.width / 2, x.height / 2, keptAt(depth + 1, 0), down(layer, x));
      x = like(x, WINDOW, up(level.up(), level(depth + 1, half), x));
    }
    for (Convolution layer : level.after()) {
      x = like(x, WINDOW, residual(layer, x));
    }
    return x;
  }

  /** What goes down to the next level must last until that level's answer comes back. */
  private int keptAt(int depth, int layersDone) {
    UNet.Level level = net.levels.get(depth);
    boolean goesDown = !level.down().isEmpty() && layersDone == level.before().size();
    return goesDown ? 2 * net.reach(depth + 1) + WINDOW : WINDOW;
  }

  private static RowCache.Source linear(Convolution layer, RowCache x) {
    int[] taps = new int[layer.taps];
    int size = layer.size;
    return (y, target, at) -> {
      for (int row = 0; row < size; row++) {
        int start = x.row(y + row - size / 2) - size / 2;
        for (int tap = row * size; tap < taps.length; tap += size * size, start += x.stride) {
          for (int column = 0; column < size; column++) {
            taps[tap + column] = start + column;
          }
        }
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
  private static RowCache.Source down(Convolution layer, RowCache x) {
    int stride = RowCache.strideFor(x.width / 2);
    int count = Simd.padded(x.width / 2);
    float[] parted = new float[layer.taps * stride];
    int[] taps = evenlySpaced(new int[layer.taps], 0, stride);
    return (y, target, at) -> {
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
  }

  private static RowCache.Source up(List<Convolution> byRow, RowCache half, RowCache skip) {
    int stride = half.stride;
    int count = Simd.padded(half.width);
    float[] parted = new float[2 * skip.channels * stride];
    int[] taps = new int[half.channels];
    return (y, target, at) -> {
      evenlySpaced(taps, half.row(y / 2), stride);
      KERNELS.convolve(half.data, taps, byRow.get(y % 2).weights, parted, 0, stride, half.width);
      for (int channel = 0; channel < skip.channels; channel++) {
        int even = 2 * channel * stride;
        KERNELS.interleave(
            parted, even, even + stride, target.data, at + channel * skip.stride, count);
      }
      KERNELS.rectifyAndAdd(skip.data, skip.row(y), target.data, at, skip.channels * skip.stride);
    };
  }

  private static int[] evenlySpaced(int[] taps, int start, int stride) {
    for (int tap = 0; tap < taps.length; tap++) {
      taps[tap] = start + tap * stride;
    }
    return taps;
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
