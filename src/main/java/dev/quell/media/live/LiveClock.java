package dev.quell.media.live;

import org.jspecify.annotations.Nullable;

/**
 * Puts a live source's frames on one rising time line from 0. The sender's clock is steadier than
 * the network, so it is used wherever it is plausible. The local clock bridges the gaps.
 */
final class LiveClock {
  /** Matroska counts in milliseconds, and two frames must not share one. */
  private static final double LEAST_STEP = 0.002;

  /** A sender's clock that gains more than this on ours in one frame has been reset. */
  static final double LONGEST_JUMP = 5;

  /** Datagrams are never this late, so the sender was away. */
  private static final double LONGEST_DELAY = 0.5;

  private final LiveSource.Link link;
  private @Nullable TimedFrame previous;
  private double origin;
  private double seconds;

  LiveClock(LiveSource.Link link) {
    this.link = link;
  }

  /** The time of the next frame. */
  double place(TimedFrame frame) {
    if (previous == null) {
      origin = frame.received();
    } else {
      seconds += Math.max(LEAST_STEP, step(previous, frame));
    }
    previous = frame;
    return seconds;
  }

  /** The time of the last frame. */
  double seconds() {
    return seconds;
  }

  /** The time that a moment of {@link LiveTimeouts#now()} would have. */
  double at(double moment) {
    return previous == null ? 0 : moment - origin;
  }

  private double step(TimedFrame from, TimedFrame to) {
    if (to.connection() != from.connection() || !to.isTimed() || !from.isTimed()) {
      return at(to.received()) - seconds;
    }
    double sent = to.sent() - from.sent();
    double received = to.received() - from.received();
    if (sent <= 0 || sent > received + LONGEST_JUMP) {
      return received;
    }
    boolean restarted = link == LiveSource.Link.DATAGRAMS && to.waited() > sent + LONGEST_DELAY;
    return restarted ? to.waited() : sent;
  }
}
