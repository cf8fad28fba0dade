package dev.quell.motion;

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
  private static final int BAND_BLOCKS = 8;
  private static final float[] FADING = fading();

  private final Workers workers;
  private final Scratch[] scratch;

  private static final class Scratch {
    final BlockMover mover = new BlockMover();
    float[] strip = new float[0];
  }

  public Warp(Workers workers) {
    this.workers = workers;
    scratch = new Scratch[workers.threads()];
    Arrays.setAll(scratch, worker -> new Scratch());
  }

  /** Writes the reference as the picture whose motion this is would see it. */
  public void apply(Plane reference, MotionField motion, Plane target) {
    if (motion.abuts()) {
      workers.forBands(
          motion.rows,
          BAND_BLOCKS / 4,
          (from, to, worker) -> {
            for (int row = from; row < to; row++) {
              scratch[worker].mover.abut(
                  reference, motion, row, target.data(), row * WINDOW * target.width());
            }
          });
    } else {
      workers.forBands(
          motion.rows + 1,
          BAND_BLOCKS,
          (from, to, worker) -> overlap(reference, motion, target, from, to, scratch[worker]));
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
            scratch.mover.fetch(
                reference,
                column * spacing - overhang,
                top,
                BlockMover.steps(motion.dx[block]),
                BlockMover.steps(motion.dy[block]));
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
