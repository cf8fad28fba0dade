package dev.quell.media.live;

import dev.quell.media.model.Fraction;

/** Measures the frame rate of a source that does not state one. */
final class FrameRateMeter {
  /** The frames of a new connection's first moments have been waiting, and come too fast. */
  private static final double SETTLING_SECONDS = 0.2;

  private static final double MEASURING_SECONDS = 0.5;

  /** Below this, a whole number of frames a second is too coarse. */
  private static final double SLOW_FPS = 5;

  private final double first;
  private double from;
  private double to;
  private int intervals;

  FrameRateMeter(TimedFrame frame) {
    first = time(frame);
    from = first;
    to = first;
  }

  void note(TimedFrame frame) {
    to = time(frame);
    if (to - first < SETTLING_SECONDS) {
      from = to;
    } else {
      intervals++;
    }
  }

  boolean isReady() {
    return to - from >= MEASURING_SECONDS;
  }

  Fraction rate() {
    double fps = intervals / (to - from);
    int steps = fps < SLOW_FPS ? 10 : 1;
    return new Fraction((int) Math.max(1, Math.round(fps * steps)), steps);
  }

  private static double time(TimedFrame frame) {
    return frame.isTimed() ? frame.sent() : frame.received();
  }
}
