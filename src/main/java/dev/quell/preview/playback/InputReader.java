package dev.quell.preview.playback;

import dev.quell.image.Frame;
import dev.quell.media.model.MediaInput;
import dev.quell.support.QuellException;
import dev.quell.support.Threads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads an input on a thread of its own, so that pausing and seeking never wait for a stalled
 * source. A file is decoded a few frames ahead. A live input is read even while nobody watches, or
 * its buffers would fill with old frames.
 *
 * <p>It keeps its own buffer rather than a {@code BoundedQueue}: a seek reopens it after the end,
 * and seeking, pausing and reading must all be decided under one lock.
 */
final class InputReader implements AutoCloseable {
  private static final int READ_AHEAD = 3;
  private static final long CLOSE_MILLIS = 2000;

  private final MediaInput input;
  private final Thread thread;
  private final Deque<Frame> ready = new ArrayDeque<>();
  private OptionalDouble seekTo = OptionalDouble.empty();
  private @Nullable Throwable failure;
  private volatile double origin = Double.NaN;
  private long skipped;
  private boolean seeking;
  private boolean watched;
  private boolean ended;
  private boolean closed;

  /** Takes over the input. */
  InputReader(MediaInput input) {
    this.input = input;
    thread = Threads.daemon("quell-reader", this::read);
    thread.start();
  }

  /** Whether frames are being taken. If not, a live input keeps only its newest. */
  synchronized void setWatched(boolean value) {
    watched = value;
    notifyAll();
  }

  /** How many live frames went by unwatched since the last call. */
  synchronized long takeSkipped() {
    long count = skipped;
    skipped = 0;
    return count;
  }

  /** The seconds from the first frame to this one. */
  double elapsed(Frame frame) {
    return frame.stamp().seconds() - origin;
  }

  /** Goes to so many seconds after the first frame, if that has been read. */
  synchronized void seek(double seconds) {
    if (!Double.isNaN(origin)) {
      seekTo = OptionalDouble.of(origin + seconds);
      seeking = true;
      notifyAll();
    }
  }

  /**
   * Waits for the next frame and leaves it in place. Null means the end, or that {@code giveUp},
   * which is asked again after each {@link #setWatched}, came true.
   */
  synchronized @Nullable Frame peek(BooleanSupplier giveUp) {
    Threads.await(
        this, () -> closed || giveUp.getAsBoolean() || (!seeking && (ended || !ready.isEmpty())));
    if (failure != null && ready.isEmpty()) {
      throw failure instanceof RuntimeException known
          ? known
          : new QuellException("cannot read " + input.name() + ": " + failure, failure);
    }
    return giveUp.getAsBoolean() ? null : ready.peek();
  }

  /** The next frame if there is one, which the caller releases. */
  synchronized @Nullable Frame poll() {
    notifyAll();
    return ready.poll();
  }

  synchronized boolean exhausted() {
    return ended && !seeking && ready.isEmpty();
  }

  /** Closes the input, and so releases a camera. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    input.cancel();
    Threads.join(thread, CLOSE_MILLIS);
  }

  private void read() {
    while (awaitWork()) {
      try {
        OptionalDouble target = takeSeek();
        if (target.isPresent()) {
          finishSeek(input.seek(target.getAsDouble()));
        } else {
          store(input.next());
        }
      } catch (RuntimeException | Error thrown) {
        fail(thrown);
      }
    }
    discard();
    input.close();
  }

  private synchronized boolean awaitWork() {
    Threads.await(
        this, () -> closed || seeking || (!ended && (ready.size() < READ_AHEAD || skipping())));
    return !closed;
  }

  private synchronized boolean skipping() {
    return !watched && input.info().live();
  }

  private synchronized OptionalDouble takeSeek() {
    OptionalDouble target = seekTo;
    seekTo = OptionalDouble.empty();
    return target;
  }

  private synchronized void finishSeek(boolean moved) {
    if (moved) {
      discard();
      ended = false;
      failure = null;
    }
    seeking = seekTo.isPresent();
    notifyAll();
  }

  private synchronized void store(@Nullable Frame frame) {
    if (frame == null) {
      ended = true;
    } else {
      if (skipping()) {
        skipped += ready.size();
        discard();
      }
      if (Double.isNaN(origin)) {
        origin = frame.stamp().seconds();
      }
      ready.add(frame);
    }
    notifyAll();
  }

  private synchronized void fail(Throwable thrown) {
    failure = thrown;
    ended = true;
    finishSeek(false);
  }

  private synchronized void discard() {
    ready.forEach(Frame::release);
    ready.clear();
  }
}
