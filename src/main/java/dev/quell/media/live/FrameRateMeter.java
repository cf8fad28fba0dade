package dev.quell.media.live;

import dev.quell.media.model.Fraction;

/** Measures the frame rate of a source that does not state one. */
final class FrameRateMeter {
  /** The frames of a new connection's first moments have been waiting, and come too fast. */
  private static final double SETTLING_SECONDS = 0.2;

  private static final double MEASURING_SECONDS = 0.5;

  /** Below this, a whole number of frames a second is too coarse. */
  private static final double SLOW_FPS = 5;

  private final TimedFrame first;
  private TimedFrame from;
  private TimedFrame to;
  private int intervals;

  /** Whether the sender's clock has run plausibly so far. If not, the times of arrival count. */
  private boolean believed;

  FrameRateMeter(TimedFrame frame) {
    first = frame;
    from = frame;
    to = frame;
    believed = frame.isTimed();
  }

  void note(TimedFrame frame) {
    double gain = (frame.sent() - to.sent()) - (frame.received() - to.received());
    believed &= frame.isTimed() && gain <= LiveClock.LONGEST_JUMP;
    to = frame;
    if (secondsSince(first) < SETTLING_SECONDS) {
      from = to;
      intervals = 0;
    } else {
      intervals++;
    }
  }

  boolean isReady() {
    return secondsSince(from) >= MEASURING_SECONDS;
  }

  Fraction rate() {
    double fps = intervals / secondsSince(from);
    int steps = fps < SLOW_FPS ? 10 : 1;
    return new Fraction((int) Math.max(1, Math.round(fps * steps)), steps);
  }

  private double secondsSince(TimedFrame earlier) {
    return believed ? to.sent() - earlier.sent() : to.received() - earlier.received();
  }
}
