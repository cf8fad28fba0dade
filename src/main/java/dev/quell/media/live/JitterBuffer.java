package dev.quell.media.live;

import org.jspecify.annotations.Nullable;

/**
 * Spreads out the frames that a network delivers in a burst, of which a short queue would drop all
 * but the last. They pass at twice their own pace, so the delay shrinks as fast as time goes by;
 * frames that come on time are never held.
 */
final class JitterBuffer {
  private static final double CATCH_UP_SPEED = 2;
  private static final double LONGEST_HOLD = 0.1;

  private @Nullable TimedFrame previous;
  private double passed;
  private double burstStart;

  /** The moment, now or later, at which a frame may pass. */
  double due(TimedFrame frame, double now) {
    double step =
        previous != null && previous.connection() == frame.connection()
            ? Math.min(LONGEST_HOLD, (frame.sent() - previous.sent()) / CATCH_UP_SPEED)
            : 0;
    previous = frame;
    boolean early = passed + step > now;
    if (!early) {
      burstStart = now;
    }
    // What is left of a long backlog is stale, and better dropped than shown.
    passed = early && now - burstStart < frame.smoothing() ? passed + step : now;
    return passed;
  }
}
