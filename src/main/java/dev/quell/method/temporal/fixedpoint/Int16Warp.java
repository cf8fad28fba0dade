package dev.quell.method.temporal.fixedpoint;

import static dev.quell.method.temporal.fixedpoint.Int16Kernels.PHASE_BITS;

import dev.quell.motion.MotionField;

/** One worker's warp of an {@link Int16Plane} along a motion field, in blocks that abut. */
public final class Int16Warp {
  /** The side of a block, in samples. */
  public static final int BLOCK = 2 * Int16Kernels.BLOCK_PAIRS;

  private static final Int16Kernels KERNELS = Int16Kernels.best();
  private static final int PHASES = 1 << PHASE_BITS;
  private static final int TAPS = 4;
  private static final int CACHE_LINE = 64 / Short.BYTES;
  private static final int SCRATCH_STRIDE = Int16Plane.MAX_LANES;

  /** A cubic's curvature counts half. More keeps an average sharp over many warps. */
  private static final float SHARPNESS = 0.8f;

  private final int[] taps = new int[TAPS];
  private final short[] halfway = new short[(BLOCK + TAPS) * SCRATCH_STRIDE];

  /** A checksum, kept only so that the compiler cannot drop the reads that make it. */
  private int prefetched;

  /** Writes a row of blocks of the reference, as the picture whose motion this is would see it. */
  void apply(Int16Plane reference, MotionField motion, Int16Plane target, int row) {
    int top = row * BLOCK;
    int bottom = Math.min(top + BLOCK, target.height);
    prefetch(reference, top + TAPS / 2, bottom + TAPS / 2);
    prefetch(target, top, bottom);
    for (int left = 0; left < target.width; left += BLOCK) {
      int block = motion.blockAt(left, top);
      block(reference, motion.horizontal(block), motion.vertical(block), target, left, top);
    }
  }

  /** Fills the block whose corner is (left, top) from some distance away in the reference. */
  void block(Int16Plane reference, float across, float down, Int16Plane target, int left, int top) {
    int rows = Math.min(BLOCK, target.height - top);
    int x = position(left, across, target.width);
    int y = position(top, down, target.height);
    move(reference, x, y, target, target.index(left, top), rows);
    move(reference, x + PHASES, y, target, target.index(left + 1, top), rows);
  }

  /** The weight of the outer samples at a phase, in 64ths. */
  static int bend(int phase) {
    return Math.round(SHARPNESS * 32 * phase * (PHASES - phase) / (PHASES * PHASES));
  }

  /** Reads rows in order. Memory gives them twice as fast that way as a block at a time. */
  private void prefetch(Int16Plane plane, int from, int to) {
    short[] data = plane.data;
    int end = plane.index(0, to);
    int sum = prefetched;
    for (int at = plane.index(0, from); at < end; at += CACHE_LINE) {
      sum += data[at];
    }
    prefetched = sum;
  }

  /** In phases. A block that has left the plane stops in the margin. */
  private static int position(int start, float distance, int length) {
    int steps = start * PHASES + (int) Math.rint(distance * PHASES);
    return Math.max(-BLOCK * PHASES, Math.min(length * PHASES, steps));
  }

  /** Fills one run of a block from the samples that start at (x, y). */
  private void move(Int16Plane source, int x, int y, Int16Plane target, int to, int rows) {
    int phaseX = x & (PHASES - 1);
    int phaseY = y & (PHASES - 1);
    int column = x >> PHASE_BITS;
    int row = y >> PHASE_BITS;
    if (phaseX == 0 || phaseY == 0) {
      for (int tap = 0; tap < TAPS; tap++) {
        taps[tap] =
            phaseX == 0 ? source.index(column, row + tap - 1) : source.index(column + tap - 1, row);
      }
      interpolate(
          source.data, source.stride, phaseX + phaseY, target.data, to, target.stride, rows);
      return;
    }
    for (int tap = 0; tap < TAPS; tap++) {
      taps[tap] = source.index(column + tap - 1, row - 1);
    }
    interpolate(source.data, source.stride, phaseX, halfway, 0, SCRATCH_STRIDE, rows + TAPS - 1);
    for (int tap = 0; tap < TAPS; tap++) {
      taps[tap] = tap * SCRATCH_STRIDE;
    }
    interpolate(halfway, SCRATCH_STRIDE, phaseY, target.data, to, target.stride, rows);
  }

  private void interpolate(
      short[] source, int stride, int phase, short[] target, int to, int targetStride, int rows) {
    KERNELS.interpolate(source, taps, stride, phase, bend(phase), target, to, targetStride, rows);
  }
}
