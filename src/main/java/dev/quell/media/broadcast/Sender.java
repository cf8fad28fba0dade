package dev.quell.media.broadcast;

import dev.quell.media.container.Container;
import dev.quell.media.container.ContainerWriter;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.Outlet;
import dev.quell.media.live.LiveTimeouts;
import dev.quell.media.output.Destination;
import dev.quell.pipeline.BoundedQueue;
import dev.quell.pipeline.Processed;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import dev.quell.support.Threads;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A thread that encodes a queue's frames for a receiver. Each connection gets a new encoder, and so
 * starts with a header and a key frame. A failure before the first frame is sent ends the job, as
 * the address is probably wrong; after that the receiver is called again for as long as frames
 * come.
 */
final class Sender implements AutoCloseable {
  private final Destination destination;
  private final Receiver receiver;
  private final Container container;
  private final LiveTimeouts timeouts;
  private final BoundedQueue<Processed> queue;
  private final AtomicLong sent = new AtomicLong();
  private @Nullable Thread thread;
  private volatile double deadline = Double.POSITIVE_INFINITY;
  private volatile boolean connected;
  private volatile @Nullable Throwable failure;

  /** The attempts that have failed since a frame was last sent. Only the thread uses it. */
  private int attempts;

  /** The seconds that the latest step was given. Likewise. */
  private double allowed;

  Sender(
      Destination destination,
      Receiver receiver,
      LiveTimeouts timeouts,
      BoundedQueue<Processed> queue) {
    Av.load();
    this.destination = destination;
    this.receiver = receiver;
    this.timeouts = timeouts;
    this.queue = queue;
    container = receiver.container();
    if (container.isRaw()) {
      destination.refuseEncodingOptions();
    }
    ContainerWriter.checkCodec(destination, container);
  }

  /** Returns once the first frame is sent or has failed, unless the receiver is the one to call. */
  void start() {
    thread = Threads.start("quell-sender", this::run, this::fail);
    if (receiver.calls()) {
      destination.notice("waiting for a receiver; frames are dropped until one connects");
      return;
    }
    synchronized (this) {
      Threads.await(this, () -> sent.get() > 0 || failure != null);
    }
  }

  long sent() {
    return sent.get();
  }

  void throwFailure() {
    Throwable thrown = failure;
    if (thrown != null) {
      throw Threads.unchecked(thrown);
    }
  }

  /** Sends what waits and ends the stream, if the receiver is there to take it. */
  void finish() {
    queue.end();
    if (connected && thread != null) {
      Threads.join(thread, millis(2 * timeouts.silence()));
    }
    close();
  }

  @Override
  public void close() {
    queue.abort();
    if (thread != null) {
      // A device that hangs cannot be interrupted, and the thread frees all that it holds.
      Threads.join(thread, millis(timeouts.silence()));
      thread = null;
    }
  }

  private void run() {
    while (!queue.isExhausted()) {
      try {
        sendAll();
      } catch (QuellException lost) {
        if (queue.isAborted()) {
          return;
        }
        boolean timedOut = LiveTimeouts.now() > deadline;
        String reason =
            timedOut
                ? "cannot send to %s: it took nothing for %s s"
                    .formatted(receiver.name(), Text.number(allowed))
                : String.valueOf(lost.getMessage());
        if (sent.get() == 0) {
          boolean receiversFault = timedOut || !connected || container.isRaw();
          throw receiversFault ? new QuellException(reason + "; " + receiver.advice(), lost) : lost;
        }
        connected = false;
        if (attempts == 0) {
          destination.options().notices().accept(reason + "; trying again");
        }
        queue.sleep(timeouts.pause(attempts++));
      }
    }
  }

  /** Sends frames over one connection, until they end or it fails. */
  private void sendAll() {
    allow(receiver.calls() ? Double.POSITIVE_INFINITY : timeouts.opening());
    try (Outlet outlet =
            receiver.connect(() -> queue.isAborted() || LiveTimeouts.now() > deadline);
        ContainerWriter writer = new ContainerWriter(destination, outlet, container)) {
      connected = true;
      // The first frame also waits for its encoder to open.
      double limit = timeouts.opening();
      for (Processed frame = queue.take(); frame != null; frame = queue.take()) {
        allow(limit);
        limit = timeouts.silence();
        try {
          writer.write(frame);
        } finally {
          frame.release();
        }
        countSent();
      }
      allow(timeouts.silence());
      writer.finish(true);
      if (outlet.holdsBack()) {
        queue.sleep(Outlet.HOLD_SECONDS);
      }
    }
  }

  private void countSent() {
    if (attempts > 0) {
      attempts = 0;
      destination.options().notices().accept(receiver.name() + ": sending again");
    }
    if (sent.incrementAndGet() == 1) {
      wakeStarter();
    }
  }

  private void fail(Throwable thrown) {
    failure = thrown;
    queue.abort();
    wakeStarter();
  }

  private synchronized void wakeStarter() {
    notifyAll();
  }

  private void allow(double seconds) {
    allowed = seconds;
    deadline = LiveTimeouts.now() + seconds;
  }

  private static long millis(double seconds) {
    return (long) Math.ceil(1000 * seconds);
  }
}
