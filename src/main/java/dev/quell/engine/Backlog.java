package dev.quell.engine;

/**
 * Tells when a live denoiser has been too slow for long enough to act on. That takes both dropped
 * frames and a denoiser that is always busy: drops alone may come from a slow encoder or a seek,
 * and a busy denoiser alone may just be keeping up.
 */
final class Backlog {
  private static final long WINDOW_NANOS = 1_000_000_000L;

  /** Vector code is many times slower until Java has compiled it. */
  private static final long WARM_UP_NANOS = 5 * WINDOW_NANOS;

  private static final int LATE_WINDOWS = 3;
  private static final double DROPPED_FRACTION = 0.1;
  private static final double BUSY_FRACTION = 0.75;

  /** A frame's cost that falls to this fraction of its lowest so far is still being compiled. */
  private static final double STILL_IMPROVING = 0.85;

  private boolean started;
  private long windowStart;
  private long lastIndex;
  private long totalBusyNanos;
  private long busyNanos;
  private int denoised;
  private long dropped;
  private double lowestCost = Double.POSITIVE_INFINITY;
  private int lateWindows;

  /**
   * Notes one frame, and returns whether the denoiser has now been behind for too long.
   *
   * @param index the source's count, whose gaps are the dropped frames
   * @param nanos the time that the frame took
   * @param now the time at which it was done
   */
  boolean isLasting(long index, long nanos, long now) {
    if (!started) {
      started = true;
      windowStart = now - nanos;
    } else {
      dropped += Math.max(0, index - lastIndex - 1);
    }
    lastIndex = index;
    busyNanos += nanos;
    denoised++;
    if (now - windowStart >= WINDOW_NANOS) {
      closeWindow(now);
    }
    return lateWindows >= LATE_WINDOWS;
  }

  private void closeWindow(long now) {
    double cost = (double) busyNanos / denoised;
    boolean late =
        totalBusyNanos >= WARM_UP_NANOS
            && cost > STILL_IMPROVING * lowestCost
            && dropped > DROPPED_FRACTION * (dropped + denoised)
            && busyNanos > BUSY_FRACTION * (now - windowStart);
    lateWindows = late ? lateWindows + 1 : 0;
    lowestCost = Math.min(lowestCost, cost);
    // Only work warms code up; a pause or a lost stream does not.
    totalBusyNanos += busyNanos;
    windowStart = now;
    busyNanos = 0;
    denoised = 0;
    dropped = 0;
  }
}
