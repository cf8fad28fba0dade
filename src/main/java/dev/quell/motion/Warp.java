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
  private static final int PHASES = 64;
  private static final int BEFORE = Interpolators.CENTRE;
  private static final int BAND_BLOCKS = 16;
  private static final float[] INTERPOLATORS = Interpolators.table(PHASES);
  private static final float[] FADING = weights(true);
  private static final float[] FLAT = weights(false);

  private final Workers workers;
  private final Scratch[] scratch;

  private static final class Scratch {
    final Window window = new Window();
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
    int extra = motion.spacing == WINDOW ? 0 : 1;
    workers.forBands(
        motion.rows + extra,
        BAND_BLOCKS,
        (from, to, worker) -> warpBand(reference, motion, target, from, to, scratch[worker]));
  }

  /** Each row of blocks is added to a strip, whose upper rows are then complete. */
  private static void warpBand(
      Plane reference, MotionField motion, Plane target, int from, int to, Scratch scratch) {
    int spacing = motion.spacing;
    int overhang = (WINDOW - spacing) / 2;
    int extra = overhang > 0 ? 1 : 0;
    int stride = (motion.columns + 2 * extra) * spacing + WINDOW - spacing;
    if (scratch.strip.length < stride * WINDOW) {
      scratch.strip = new float[stride * WINDOW];
    }
    float[] strip = scratch.strip;
    Arrays.fill(strip, 0, stride * WINDOW, 0);
    for (int row = from - extra; row < to; row++) {
      int top = row * spacing - overhang;
      int blocks = Border.clamp(row, motion.rows) * motion.columns;
      for (int column = -extra; column < motion.columns + extra; column++) {
        int block = blocks + Border.clamp(column, motion.columns);
        fetch(
            reference,
            column * spacing - overhang,
            top,
            motion.dx[block],
            motion.dy[block],
            scratch);
        Window window = scratch.window;
        KERNELS.blend(
            window.data,
            window.at,
            window.stride,
            extra > 0 ? FADING : FLAT,
            strip,
            (column + extra) * spacing,
            stride,
            WINDOW);
      }
      for (int y = Math.max(0, top);
          row >= from && y < Math.min(target.height(), top + spacing);
          y++) {
        System.arraycopy(
            strip,
            (y - top) * stride + extra * spacing + overhang,
            target.data(),
            y * target.width(),
            target.width());
      }
      System.arraycopy(strip, spacing * stride, strip, 0, (WINDOW - spacing) * stride);
      Arrays.fill(strip, (WINDOW - spacing) * stride, WINDOW * stride, 0);
    }
  }

  /** Leaves the moved window in the scratch's. A whole-sample move is not filtered at all. */
  private static void fetch(Plane reference, int x, int y, float dx, float dy, Scratch scratch) {
    int stepsX = Math.round(dx * PHASES);
    int stepsY = Math.round(dy * PHASES);
    int phaseX = stepsX & (PHASES - 1);
    int phaseY = stepsY & (PHASES - 1);
    int left = x + Math.floorDiv(stepsX, PHASES);
    int top = y + Math.floorDiv(stepsY, PHASES);
    Window window = scratch.window;
    if (phaseX == 0 && phaseY == 0) {
      window.place(reference, left, top, 0, 0);
      return;
    }
    window.place(reference, left, top, BEFORE, TAPS - 1 - BEFORE);
    int corner = window.at - BEFORE * window.stride - BEFORE;
    KERNELS.interpolate(
        window.data,
        corner,
        window.stride,
        1,
        INTERPOLATORS,
        phaseX * TAPS,
        scratch.across,
        WINDOW + TAPS - 1);
    KERNELS.interpolate(
        scratch.across, 0, WINDOW, WINDOW, INTERPOLATORS, phaseY * TAPS, scratch.down, WINDOW);
    window.data = scratch.down;
    window.at = 0;
    window.stride = WINDOW;
  }

  private static float[] weights(boolean fading) {
    float[] weights = new float[WINDOW * WINDOW];
    for (int n = 0; n < weights.length; n++) {
      int row = n / WINDOW;
      double sines =
          Math.sin(Math.PI * (n % WINDOW + 0.5) / WINDOW)
              * Math.sin(Math.PI * (row + 0.5) / WINDOW);
      weights[n] = fading ? (float) (sines * sines) : 1;
    }
    return weights;
  }
}
