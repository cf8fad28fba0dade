package dev.quell.motion;

import static dev.quell.motion.MotionKernels.TAPS;
import static dev.quell.motion.MotionKernels.WINDOW;

import dev.quell.image.Plane;

/** One worker's interpolation of moved blocks. */
final class BlockMover {
  private static final MotionKernels KERNELS = MotionKernels.best();
  private static final int PHASE_BITS = 6;
  private static final int PHASES = 1 << PHASE_BITS;
  private static final int BEFORE = Interpolators.CENTRE;
  private static final float[] INTERPOLATORS = Interpolators.table(PHASES);

  private final BlockWindow window = new BlockWindow();
  private final float[] across = new float[(WINDOW + TAPS) * WINDOW];
  private final float[] down = new float[WINDOW * WINDOW];

  /**
   * Writes a row of blocks from {@code start} on. Those that move together by whole samples, as a
   * still background does, are copied as one.
   */
  void abut(Plane reference, MotionField motion, int row, float[] target, int start) {
    int width = reference.width();
    int top = row * WINDOW;
    int height = Math.min(WINDOW, reference.height() - top);
    window.prefetch(reference, top + TAPS / 2);
    for (int block = row * motion.columns, left = 0; left < width; block++, left += WINDOW) {
      int stepsX = steps(motion.dx[block]);
      int stepsY = steps(motion.dy[block]);
      int to = start + left;
      boolean whole = ((stepsX | stepsY) & (PHASES - 1)) == 0;
      if (!whole && height == WINDOW && left + WINDOW <= width) {
        interpolate(reference, left, top, stepsX, stepsY);
        KERNELS.down(across, INTERPOLATORS, tapsAt(stepsY), target, to, width);
        continue;
      }
      fetch(reference, left, top, stepsX, stepsY);
      int first = left;
      while (window.data == reference.data()
          && left + 2 * WINDOW + Math.max(0, stepsX / PHASES) <= width
          && steps(motion.dx[block + 1]) == stepsX
          && steps(motion.dy[block + 1]) == stepsY) {
        block++;
        left += WINDOW;
      }
      for (int y = 0; y < height; y++) {
        System.arraycopy(
            window.data,
            window.at + y * window.stride,
            target,
            to + y * width,
            Math.min(width, left + WINDOW) - first);
      }
    }
  }

  /** The moved window. A whole-sample move is not filtered at all. */
  BlockWindow fetch(Plane reference, int x, int y, int stepsX, int stepsY) {
    if (((stepsX | stepsY) & (PHASES - 1)) == 0) {
      window.place(reference, x + stepsX / PHASES, y + stepsY / PHASES, 0, 0);
    } else {
      interpolate(reference, x, y, stepsX, stepsY);
      KERNELS.down(across, INTERPOLATORS, tapsAt(stepsY), down, 0, WINDOW);
      window.data = down;
      window.at = 0;
      window.stride = WINDOW;
    }
    return window;
  }

  /** The horizontal half of a move by a fraction. */
  private void interpolate(Plane reference, int x, int y, int stepsX, int stepsY) {
    window.place(
        reference,
        x + (stepsX >> PHASE_BITS),
        y + (stepsY >> PHASE_BITS),
        BEFORE,
        TAPS - 1 - BEFORE);
    KERNELS.across(
        window.data,
        window.at - BEFORE * window.stride - BEFORE,
        window.stride,
        INTERPOLATORS,
        tapsAt(stepsX),
        across);
  }

  static int steps(float distance) {
    return (int) Math.rint(distance * PHASES);
  }

  private static int tapsAt(int steps) {
    return (steps & (PHASES - 1)) * TAPS;
  }
}
