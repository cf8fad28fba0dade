package dev.quell.network;

import dev.quell.image.Phases;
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
  private static final int CACHE_LINE = 64 / Float.BYTES;

  public final int channels;
  public final int width;
  public final int height;
  public final int stride;
  public final float[] data;

  private final Source source;
  private final int[] held;
  private final boolean repeats;
  private int newest;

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

  /**
   * One for pictures, whose channels are each picture's {@link Phases}. Their edges are repeated:
   * by one cell, and by fewer rows than it keeps.
   */
  public static RowCache repeating(
      int pictures, int width, int height, int capacity, Source source) {
    return new RowCache(Phases.COUNT * pictures, width, height, capacity, source, true);
  }

  /**
   * Leaves room for the kernels' overrun, and for the zero before the next channel. It is an odd
   * number of cache lines, or at some widths, 1920 among them, all channels would compete for the
   * same few places in the cache.
   */
  public static int strideFor(int width) {
    return (Simd.padded(width) + NetworkKernels.OVERRUN + Simd.MAX_LANES) | CACHE_LINE;
  }

  /**
   * Where row {@code y} starts in {@link #data}: the same in all caches of one shape and capacity.
   */
  public int row(int y) {
    if (y < 0 || (y >= height && !repeats)) {
      return repeats ? row(0) : startOf(held.length);
    }
    int slot = y % held.length;
    int at = startOf(slot);
    if (held[slot] != y) {
      // Sources read other caches, for which rows that are skipped now might come too late.
      if (y > newest + 1 && y < newest + held.length) {
        row(y - 1);
      }
      newest = y;
      if (y < height) {
        source.fill(y, this, at);
      } else {
        System.arraycopy(data, row(height - 1), data, at, channels * stride);
      }
      fillRim(at);
      held[slot] = y;
    }
    return at;
  }

  /** Whether a row is complete, and still kept. */
  public boolean holds(int y) {
    return y >= 0 && held[y % held.length] == y;
  }

  /**
   * Gives a source the place of a row that is not due yet, at the cost of the row that was there.
   */
  public int begin(int y) {
    held[y % held.length] = EMPTY;
    return startOf(y % held.length);
  }

  /** Forgets all rows, when their source has changed. */
  public void clear() {
    Arrays.fill(held, EMPTY);
    newest = height;
  }

  private void fillRim(int row) {
    // The phases of a picture share their edges.
    int group = repeats ? Phases.COUNT : channels;
    for (int first = row; first < row + channels * stride; first += group * stride) {
      float left = repeats ? data[first] : 0;
      float right = repeats ? data[first + (group - 1) * stride + width - 1] : 0;
      for (int n = 0, start = first; n < group; n++, start += stride) {
        data[start - 1] = left;
        data[start + width] = right;
      }
    }
  }

  private int startOf(int slot) {
    return Simd.MAX_LANES + slot * channels * stride;
  }
}
