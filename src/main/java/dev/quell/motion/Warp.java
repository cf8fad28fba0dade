package dev.quell.motion;

import static dev.quell.motion.MotionKernels.TAPS;
import static dev.quell.motion.MotionKernels.WINDOW;

import dev.quell.image.Border;
import dev.quell.image.Plane;
import dev.quell.support.Workers;
import java.util.Arrays;

/**
 * Moves a reference along a motion field. At a spacing of 8, neighbouring blocks overlap and fade
 * into each other, so that no block edge shows; at 16 they abut, for a quarter of the work.
 */
public final class Warp {
  private static final MotionKernels KERNELS = MotionKernels.best();
  private static final int PHASE_BITS = 6;
  private static final int PHASES = 1 << PHASE_BITS;
  private static final int BEFORE = Interpolators.CENTRE;
  private static final int BAND_BLOCKS = 8;
  private static final float[] INTERPOLATORS = Interpolators.table(PHASES);
  private static final float[] FADING = fading();

  private final Workers workers;
  private final Scratch[] scratch;

  private static final class Scratch {
    final BlockWindow window = new BlockWindow();
    final float[] across = new float[(WINDOW + TAPS) * WINDOW];
    final float[] down = new float[WINDOW * WINDOW];
    float[] strip = new float[0];
  }

  public Warp(Workers workers) {
    this.workers = workers;
    scratch = new Scratch[workers.threads()];
    Arrays.setAll(scratch, worker -> new Scratch());
  }

  /** Writes the reference as the picture whose motion this is would see it. */
  public void apply(Plane reference, MotionField motion, Plane target) {
    if (motion.spacing == WINDOW) {
      workers.forBands(
          motion.rows,
          BAND_BLOCKS / 4,
          (from, to, worker) -> {
            for (int row = from; row < to; row++) {
              abut(reference, motion, target, row, scratch[worker]);
            }
          });
    } else {
      workers.forBands(
          motion.rows + 1,
          BAND_BLOCKS,
          (from, to, worker) -> overlap(reference, motion, target, from, to, scratch[worker]));
    }
  }

  /** Blocks that move together by whole samples, as a still background does, are copied as one. */
  private static void abut(
      Plane reference, MotionField motion, Plane target, int row, Scratch scratch) {
    int width = target.width();
    int top = row * WINDOW;
    int height = Math.min(WINDOW, target.height() - top);
    for (int block = row * motion.columns, left = 0; left < width; block++, left += WINDOW) {
      int stepsX = steps(motion.dx[block]);
      int stepsY = steps(motion.dy[block]);
      int to = top * width + left;
      boolean whole = ((stepsX | stepsY) & (PHASES - 1)) == 0;
      if (!whole && height == WINDOW && left + WINDOW <= width) {
        interpolate(reference, left, top, stepsX, stepsY, scratch);
        KERNELS.down(scratch.across, INTERPOLATORS, tapsAt(stepsY), target.data(), to, width);
        continue;
      }
      BlockWindow window = fetch(reference, left, top, stepsX, stepsY, scratch);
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
            target.data(),
            to + y * width,
            Math.min(width, left + WINDOW) - first);
      }
    }
  }

  /** Each row of blocks is added to a strip, whose upper rows are then complete. */
  private static void overlap(
      Plane reference, MotionField motion, Plane target, int from, int to, Scratch scratch) {
    int spacing = motion.spacing;
    int overhang = (WINDOW - spacing) / 2;
    int stride = (motion.columns + 1) * spacing + WINDOW;
    if (scratch.strip.length < stride * WINDOW) {
      scratch.strip = new float[stride * WINDOW];
    }
    float[] strip = scratch.strip;
    Arrays.fill(strip, 0, stride * WINDOW, 0);
    for (int row = from - 1; row < to; row++) {
      int top = row * spacing - overhang;
      int blocks = Border.clamp(row, motion.rows) * motion.columns;
      for (int column = -1; column <= motion.columns; column++) {
        int block = blocks + Border.clamp(column, motion.columns);
        BlockWindow window =
            fetch(
                reference,
                column * spacing - overhang,
                top,
                steps(motion.dx[block]),
                steps(motion.dy[block]),
                scratch);
        KERNELS.blend(
            window.data,
            window.at,
            window.stride,
            FADING,
            strip,
            (column + 1) * spacing,
            stride,
            WINDOW);
      }
      for (int y = Math.max(0, top);
          row >= from && y < Math.min(target.height(), top + spacing);
          y++) {
        System.arraycopy(
            strip,
            (y - top) * stride + spacing + overhang,
            target.data(),
            y * target.width(),
            target.width());
      }
      System.arraycopy(strip, spacing * stride, strip, 0, (WINDOW - spacing) * stride);
      Arrays.fill(strip, (WINDOW - spacing) * stride, WINDOW * stride, 0);
    }
  }

  /** The moved window. A whole-sample move is not filtered at all. */
  private static BlockWindow fetch(
      Plane reference, int x, int y, int stepsX, int stepsY, Scratch scratch) {
    BlockWindow window = scratch.window;
    if (((stepsX | stepsY) & (PHASES - 1)) == 0) {
      window.place(reference, x + stepsX / PHASES, y + stepsY / PHASES, 0, 0);
    } else {
      interpolate(reference, x, y, stepsX, stepsY, scratch);
      KERNELS.down(scratch.across, INTERPOLATORS, tapsAt(stepsY), scratch.down, 0, WINDOW);
      window.data = scratch.down;
      window.at = 0;
      window.stride = WINDOW;
    }
    return window;
  }

  /** The horizontal half of a move by a fraction. */
  private static void interpolate(
      Plane reference, int x, int y, int stepsX, int stepsY, Scratch scratch) {
    BlockWindow window = scratch.window;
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
        scratch.across);
  }

  private static int steps(float distance) {
    return (int) Math.rint(distance * PHASES);
  }

  private static int tapsAt(int steps) {
    return (steps & (PHASES - 1)) * TAPS;
  }

  private static float[] fading() {
    float[] weights = new float[WINDOW * WINDOW];
    for (int n = 0; n < weights.length; n++) {
      int row = n / WINDOW;
      double sines =
          Math.sin(Math.PI * (n % WINDOW + 0.5) / WINDOW)
              * Math.sin(Math.PI * (row + 0.5) / WINDOW);
      weights[n] = (float) (sines * sines);
    }
    return weights;
  }
}
