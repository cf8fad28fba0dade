package dev.quell.media.live;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Passes one frame at a time from a capturing thread to its reader, until either ends it. */
final class Mailbox {
  private @Nullable TimedFrame waiting;
  private boolean read;
  private boolean ended;
  private volatile boolean cancelled;

  /**
   * Takes over a frame, once the one before it has gone. Until the reader first comes, a frame that
   * cannot be smoothed in later replaces the one before, so that a camera starts with no backlog.
   */
  synchronized void put(TimedFrame arrival) {
    if (read || arrival.smoothing() > 0) {
      await(() -> waiting == null, Double.POSITIVE_INFINITY);
    }
    discard();
    waiting = arrival;
    if (cancelled) {
      discard();
    }
    notifyAll();
  }

  /** The next frame, or null if none comes by a moment of {@link LiveTimeouts#now()}. */
  synchronized @Nullable TimedFrame take(double deadline) {
    read = true;
    await(() -> waiting != null || ended, deadline);
    TimedFrame taken = waiting;
    waiting = null;
    notifyAll();
    return taken;
  }

  /** Waits for a moment of {@link LiveTimeouts#now()}, or until cancelled. */
  synchronized void sleepUntil(double moment) {
    await(() -> false, moment);
  }

  /** Says that no more frames will be put. */
  synchronized void end() {
    ended = true;
    notifyAll();
  }

  /** Says that no more frames will be taken. */
  synchronized void cancel() {
    cancelled = true;
    discard();
    notifyAll();
  }

  boolean isCancelled() {
    return cancelled;
  }

  synchronized boolean isExhausted() {
    return cancelled || (ended && waiting == null);
  }

  private void discard() {
    if (waiting != null) {
      waiting.frame().release();
      waiting = null;
    }
  }

  private void await(BooleanSupplier condition, double deadline) {
    try {
      while (!cancelled && !condition.getAsBoolean() && LiveTimeouts.now() < deadline) {
        TimeUnit.NANOSECONDS.timedWait(
            this, (long) (1e9 * Math.min(60, deadline - LiveTimeouts.now())));
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      cancel();
    }
  }
}
