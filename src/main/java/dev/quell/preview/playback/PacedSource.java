package dev.quell.preview.playback;

import dev.quell.image.Frame;
import dev.quell.image.Stamp;
import dev.quell.pipeline.Source;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The source of one {@link PipelineRun}. It gives out a file's frames when they are due and stamps
 * them with that moment, so a file behaves as a camera does. A live input's frames pass as they
 * come.
 */
final class PacedSource implements Source {
  /** A reader that is further behind than this cannot catch up, so the clock waits for it. */
  private static final long MAX_LATE_NANOS = 500_000_000L;

  /** A longer gap between frames is a break in the timestamps. */
  private static final long MAX_GAP_NANOS = 10_000_000_000L;

  private final InputReader reader;
  private final DisplayCounter counter;
  private final boolean live;
  private long remaining;
  private @Nullable Stamp previous;
  private volatile @Nullable Thread sleeper;
  private volatile boolean cancelled;

  /** A source that counts its frames as captured, and ends after so many. */
  PacedSource(InputReader reader, DisplayCounter counter, boolean live, long frames) {
    this.reader = reader;
    this.counter = counter;
    this.live = live;
    this.remaining = frames;
    reader.setWatched(true);
  }

  @Override
  public @Nullable Frame next() {
    Frame frame = remaining-- > 0 ? reader.peek(() -> cancelled) : null;
    if (frame != null && !live) {
      Stamp stamp = frame.stamp();
      Stamp due = new Stamp(stamp.index(), stamp.seconds(), dueNanos(stamp.seconds()));
      previous = due;
      frame.setStamp(due);
      sleepUntil(due.capturedNanos());
    }
    Frame taken = frame == null || cancelled ? null : reader.poll();
    if (taken != null) {
      counter.countCaptured();
    }
    return taken;
  }

  /** Ends this run and leaves the input open; a frame that was not yet due stays unread. */
  @Override
  public void cancel() {
    cancelled = true;
    reader.setWatched(false);
    LockSupport.unpark(sleeper);
  }

  private long dueNanos(double seconds) {
    long now = System.nanoTime();
    if (previous == null) {
      return now;
    }
    long gap = Math.round((seconds - previous.seconds()) * 1e9);
    long due = previous.capturedNanos() + gap;
    return gap < 0 || gap > MAX_GAP_NANOS || now - due > MAX_LATE_NANOS ? now : due;
  }

  private void sleepUntil(long nanos) {
    sleeper = Thread.currentThread();
    while (!cancelled && nanos - System.nanoTime() > 0) {
      LockSupport.parkNanos(nanos - System.nanoTime());
    }
  }
}
