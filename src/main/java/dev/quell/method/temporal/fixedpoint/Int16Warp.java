package dev.quell.method.temporal.fixedpoint;

import static dev.quell.method.temporal.fixedpoint.Int16Kernels.PHASE_BITS;

import dev.quell.motion.MotionField;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One worker's warp of a band of an {@link Int16Plane} along a motion field, in blocks that abut.
 * It moves rows only as they are asked for, into a strip that stays in the cache.
 */
public final class Int16Warp {
  /** The side of the largest block, in samples. */
  public static final int BLOCK = 2 * Int16Kernels.BLOCK_PAIRS;

  /** The rows of a band, which are whole blocks. */
  static final int BAND_ROWS = 2 * BLOCK;

  /** The rows of the cells above and below a band. They move with its own blocks. */
  private static final int HALO = 4;

  /** The cells below the plane mirror up to this many of its rows. */
  private static final int MIRRORED = 3 * HALO;

  private static final Int16Kernels KERNELS = Int16Kernels.best();
  private static final int PHASES = 1 << PHASE_BITS;
  private static final int CACHE_LINE = 64 / Short.BYTES;

  /** A cubic's curvature counts half. More keeps an average sharp over many warps. */
  private static final float SHARPNESS = 0.8f;

  final Int16Plane strip;

  private Int16Plane reference;
  private @Nullable MotionField motion;

  /** The plane's row that is the strip's first, and the first that is not moved yet. */
  private int firstRow;

  private int nextRow;

  /** The top of the next row of blocks, and the bottom of the band. */
  private int blocksTop;

  private int bottom;

  /** A checksum, kept only so that the compiler cannot drop the reads that make it. */
  private int prefetched;

  /** For planes of this width. */
  Int16Warp(int width) {
    strip = new Int16Plane(width, BAND_ROWS + MIRRORED);
    reference = strip;
  }

  /** Turns to the band that starts at {@code top}. With no motion to follow, it is all zeros. */
  void start(Int16Plane plane, @Nullable MotionField toPlane, int top) {
    reference = plane;
    motion = toPlane;
    firstRow = Math.max(0, Math.min(top - HALO, plane.height - MIRRORED));
    nextRow = firstRow;
    blocksTop = top;
    bottom = Math.min(plane.height, top + BAND_ROWS);
    if (toPlane == null) {
      Arrays.fill(strip.data, (short) 0);
    }
  }

  /** Where a row of the band or its halo starts in the strip, having moved it if need be. */
  int rowAt(int y) {
    while (motion != null && nextRow <= y && blocksTop < bottom) {
      moveBlocks(motion);
    }
    return strip.index(0, y - firstRow);
  }

  /** The weight of the outer samples at a phase, in 64ths. */
  static short bend(int phase) {
    return (short) (SHARPNESS * 32 * phase * (PHASES - phase) / (PHASES * PHASES) + 0.5f);
  }

  private void moveBlocks(MotionField field) {
    int side = field.spacing();
    int end =
        blocksTop + side < bottom ? blocksTop + side : Math.min(reference.height, bottom + HALO);
    prefetch(nextRow - 1, end + 2);
    int block = field.blockAt(0, blocksTop);
    for (int left = 0; left < reference.width; ) {
      int first = left;
      for (; left < reference.width && field.isStill(block); block++) {
        left += side;
      }
      if (left > first) {
        copy(first, left, end);
      } else {
        move(field.horizontal(block), field.vertical(block), left, end);
        block++;
        left += side;
      }
    }
    nextRow = end;
    blocksTop += side;
  }

  /** Reads rows in order. Memory gives them twice as fast that way as a block at a time. */
  private void prefetch(int from, int to) {
    short[] data = reference.data;
    int end = reference.index(0, to);
    int sum = prefetched;
    for (int at = reference.index(0, from); at < end; at += CACHE_LINE) {
      sum += data[at];
    }
    prefetched = sum;
  }

  private void copy(int left, int right, int end) {
    for (int y = nextRow; y < end; y++) {
      for (int x = left; x < left + 2; x++) {
        System.arraycopy(
            reference.data,
            reference.index(x, y),
            strip.data,
            strip.index(x, y - firstRow),
            (right - left) / 2);
      }
    }
  }

  /** It may spill into the blocks to the right, which are written later. */
  private void move(float across, float down, int left, int end) {
    int x = position(left, across, reference.width);
    int y = position(nextRow, down, reference.height);
    for (int parity = 0; parity < 2; parity++) {
      int column = (x >> PHASE_BITS) + parity;
      int first = reference.index(column - 1, (y >> PHASE_BITS) - 1);
      int second = reference.index(column, (y >> PHASE_BITS) - 1);
      int to = strip.index(left + parity, nextRow - firstRow);
      KERNELS.interpolate(
          reference, first, second, x & (PHASES - 1), y & (PHASES - 1), strip, to, end - nextRow);
    }
  }

  /** In phases. A block that has left the plane stops in the margin. */
  private static int position(int start, float distance, int length) {
    int steps = start * PHASES + (int) Math.rint(distance * PHASES);
    return Math.max(-BLOCK * PHASES, Math.min(length * PHASES, steps));
  }
}
