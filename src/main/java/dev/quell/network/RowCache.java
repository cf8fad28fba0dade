package dev.quell.network;

import dev.quell.support.Simd;
import java.util.Arrays;

/**
 * The last few rows of a tensor, each computed when it is first asked for. Layers that are chained
 * in this way all work on the same strip of the picture, which therefore stays in the cache, and
 * memory does not grow with the height. The result does not depend on where a reader starts.
 *
 * <p>A row holds its channels one after another, {@link #stride} apart. The samples round the
 * tensor read as zero, unless it is {@link #repeating}.
 */
public final class RowCache {
  /** Computes rows. */
  @FunctionalInterface
  public interface Source {
    /** Writes row {@code y}, whose first channel starts at {@code at}. */
    void fill(int y, RowCache target, int at);
  }

  private static final int EMPTY = -1;

  /** How many times a repeating cache's first and last columns are repeated. */
  private static final int RIM = 4;

  public final int channels;
  public final int width;
  public final int height;
  public final int stride;
  public final float[] data;

  private final Source source;
  private final int[] held;
  private final boolean repeats;

  /** Keeps {@code capacity} rows. Too few only cost time, if a reader's own rows fit. */
  public RowCache(int channels, int width, int height, int capacity, Source source) {
    this(channels, width, height, capacity, source, false);
  }

  private RowCache(
      int channels, int width, int height, int capacity, Source source, boolean repeats) {
    this.repeats = repeats;
    this.channels = channels;
    this.width = width;
    this.height = height;
    this.source = source;
    stride = strideFor(width);
    held = new int[capacity];
    data = new float[startOf(capacity + (repeats ? 0 : 1))];
    clear();
  }

  /** One for a picture, whose edges are repeated: by any number of rows, and by four columns. */
  public static RowCache repeating(
      int channels, int width, int height, int capacity, Source source) {
    return new RowCache(channels, width, height, capacity, source, true);
  }

  /** Leaves room for the kernels' overrun, and for the zero before the next channel. */
  public static int strideFor(int width) {
    return Simd.padded(width) + NetworkKernels.OVERRUN + Simd.MAX_LANES;
  }

  /** Where row {@code y} starts in {@link #data}. */
  public int row(int y) {
    if (y < 0 || y >= height) {
      return repeats ? row(y < 0 ? 0 : height - 1) : startOf(held.length);
    }
    int slot = y % held.length;
    int at = startOf(slot);
    if (held[slot] != y) {
      source.fill(y, this, at);
      for (int start = at; start < at + channels * stride; start += stride) {
        for (int n = 0; n < (repeats ? RIM : 1); n++) {
          data[start - 1 - n] = repeats ? data[start] : 0;
          data[start + width + n] = repeats ? data[start + width - 1] : 0;
        }
      }
      held[slot] = y;
    }
    return at;
  }

  /** Forgets all rows, when their source has changed. */
  public void clear() {
    Arrays.fill(held, EMPTY);
  }

  private int startOf(int slot) {
    return Simd.MAX_LANES + slot * channels * stride;
  }
}
