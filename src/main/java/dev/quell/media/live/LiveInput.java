package dev.quell.media.live;

import dev.quell.image.Frame;
import dev.quell.image.Stamp;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.model.DamageLog;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.VideoInfo;
import dev.quell.pipeline.BoundedQueue;
import dev.quell.support.QuellException;
import dev.quell.support.Threads;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A camera or a stream. Its frames rise from time 0 and keep their true distance across a lost
 * connection. A source that is lost for good ends the frames, and {@link #damage()} says why.
 */
public final class LiveInput implements MediaInput {
  private static final double POLL_SECONDS = 0.1;
  private static final long CLOSE_MILLIS = 1500;

  /** A stream that is lost this close to the end of the range has given what was asked. */
  private static final double END_SLACK_SECONDS = 1;

  /** Keeps a frame at the very end of the range out, whatever the rounding. */
  private static final double TIME_SLACK = 1e-4;

  private final LiveSource source;
  private final ReadOptions options;
  private final LiveTimeouts timeouts;
  private final BoundedQueue<TimedFrame> queue =
      new BoundedQueue<>(1, timed -> timed.frame().release());
  private final JitterBuffer jitterBuffer = new JitterBuffer();
  private final LiveClock clock;
  private final Capture capture;
  private final Thread thread;
  private final VideoInfo info;
  private long index;
  private volatile @Nullable String damage;

  /** Waits for the first frame, or throws a {@link QuellException} that says what to try. */
  public LiveInput(LiveSource source, ReadOptions options, LiveTimeouts timeouts) {
    this.source = source;
    this.options = options;
    this.timeouts = timeouts;
    Av.load();
    clock = new LiveClock(source.link());
    capture = new Capture(source, options, timeouts, queue);
    thread = Threads.daemon("quell-capture", capture);
    thread.start();
    info = awaitInfo();
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public VideoInfo info() {
    return info;
  }

  @Override
  public Optional<String> damage() {
    return Optional.ofNullable(damage);
  }

  @Override
  public @Nullable Frame next() {
    for (TimedFrame timed = receive(); timed != null; timed = receive()) {
      double seconds = clock.place(timed);
      Frame frame = timed.frame();
      frame.setStamp(new Stamp(index++, seconds, Math.round(timed.received() * 1e9)));
      if (seconds >= options.end() - TIME_SLACK) {
        cancel();
      } else if (seconds >= options.start() - TIME_SLACK) {
        double now = LiveTimeouts.now();
        queue.sleep(jitterBuffer.due(timed, now) - now);
        return frame;
      }
      frame.release();
    }
    return null;
  }

  @Override
  public void cancel() {
    queue.abort();
  }

  /** Returns once the device is free, unless its driver hangs. */
  @Override
  public void close() {
    cancel();
    try {
      thread.join(CLOSE_MILLIS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private VideoInfo awaitInfo() {
    double limit = isDevice() ? timeouts.opening() : timeouts.opening() + timeouts.picture();
    try {
      return capture.info().orTimeout(Math.round(1000 * limit), TimeUnit.MILLISECONDS).join();
    } catch (CompletionException wrapped) {
      close();
      Throwable cause = wrapped.getCause() == null ? wrapped : wrapped.getCause();
      if (cause instanceof TimeoutException) {
        throw cannotOpen(Connection.silentFor(limit));
      }
      throw cause instanceof Connection.Refused
          ? cannotOpen(String.valueOf(cause.getMessage()))
          : Threads.unchecked(cause);
    }
  }

  private QuellException cannotOpen(String reason) {
    return new QuellException(
        "cannot open " + name() + ": " + reason + "; " + source.adviceFor(reason));
  }

  private @Nullable TimedFrame receive() {
    // A stream keeps to its own limits; this one is for a call that never returns.
    double limit =
        isDevice()
            ? timeouts.silence()
            : timeouts.retrying() + timeouts.opening() + 2 * timeouts.picture();
    double deadline = LiveTimeouts.now() + limit;
    capture.noteReader();
    while (!queue.isAborted()) {
      TimedFrame timed = queue.poll(POLL_SECONDS);
      if (timed != null) {
        return timed;
      }
      Optional<Throwable> failure = capture.failure();
      if (failure.isPresent()) {
        throw Threads.unchecked(failure.get());
      }
      Optional<String> loss = capture.loss();
      if (queue.isExhausted()
          || (loss.isPresent() && clock.at(LiveTimeouts.now()) >= options.end())) {
        end(loss);
      } else if (LiveTimeouts.now() > deadline) {
        end(Optional.of(Connection.silentFor(limit)));
      }
    }
    return null;
  }

  private void end(Optional<String> loss) {
    if (loss.isPresent()
        && !queue.isAborted()
        && clock.seconds() < options.end() - END_SLACK_SECONDS) {
      damage =
          (name() + " was lost at " + DamageLog.time(clock.seconds()))
              + (isDevice() ? ": " : " and did not come back: ")
              + (loss.get() + "; " + source.adviceFor(loss.get()));
    }
    cancel();
  }

  private boolean isDevice() {
    return source.link() == LiveSource.Link.DEVICE;
  }
}
