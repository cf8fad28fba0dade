package dev.quell.method.temporal.refine;

import dev.quell.image.Picture;
import dev.quell.method.Input;
import dev.quell.method.temporal.state.PictureEstimate;
import dev.quell.motion.MotionField;
import dev.quell.support.Workers;
import java.util.Optional;

/**
 * A stage after the filter. It sees each output frame once, in order, with or without look-ahead.
 */
public interface Refiner {
  /**
   * Returns the final picture, which is only to be read, and valid until the next call. It may
   * overwrite {@code frame.shrunk()}, which the filter's history ignores.
   */
  Picture refine(Filtered frame);

  /**
   * How many workers a stage can count on while the filter runs beside it. The filter's tasks are
   * small, so any worker that is done with the stage joins them.
   */
  static int shareOf(Workers workers) {
    return Math.max(1, workers.threads() * 3 / 4);
  }

  /**
   * What the filter knows of one frame, valid until the call returns. Motion is at luma's size.
   *
   * @param input the noisy picture and its noise profile
   * @param average the unshrunk average with its relative variance, of both directions if two ran
   * @param toPrevious absent unless the frame is warm, so a recurrent stage must then start afresh
   * @param next absent without look-ahead, and at the end of a scene
   * @param threads how many workers the stage can count on, since the filter may run beside it
   */
  record Filtered(
      Input input,
      Picture shrunk,
      PictureEstimate average,
      Optional<MotionField> toPrevious,
      Optional<Next> next,
      int threads) {}

  /**
   * The next frame's shrunk result, which a later backward pass may yet improve, and the motion to
   * it.
   */
  record Next(Picture shrunk, MotionField motion) {}
}
