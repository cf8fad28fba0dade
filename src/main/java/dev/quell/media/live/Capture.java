package dev.quell.media.live;

import dev.quell.image.FramePool;
import dev.quell.media.model.DamageLog;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.VideoInfo;
import dev.quell.pipeline.BoundedQueue;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Opens, reads, reopens and closes a live source, all on one thread of its own. A driver or a name
 * server that hangs ignores FFmpeg's interrupt, and must hang no one else.
 */
final class Capture implements Runnable {
  /** Where FFmpeg knows no rate, it gives that of the source's clock. */
  private static final double FASTEST_FPS = 500;

  private final LiveSource source;
  private final ReadOptions options;
  private final LiveTimeouts timeouts;
  private final BoundedQueue<TimedFrame> queue;
  private final FramePool pool = new FramePool();
  private final CompletableFuture<VideoInfo> info = new CompletableFuture<>();
  private int connections;
  private double started;
  private double lastReceived;
  private volatile boolean hasReader;
  private volatile @Nullable String loss;
  private volatile @Nullable Throwable failure;

  Capture(
      LiveSource source,
      ReadOptions options,
      LiveTimeouts timeouts,
      BoundedQueue<TimedFrame> queue) {
    this.source = source;
    this.options = options;
    this.timeouts = timeouts;
    this.queue = queue;
  }

  /** Known once the first frame has come; it fails if the source cannot be opened. */
  CompletableFuture<VideoInfo> info() {
    return info;
  }

  /** Says that frames are being taken from now on, so none may be dropped. */
  void noteReader() {
    hasReader = true;
  }

  /** Why no frames are coming, while the source is lost. */
  Optional<String> loss() {
    return Optional.ofNullable(loss);
  }

  /** What ended the thread, if that was no fault of the source. */
  Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public void run() {
    try {
      try (Connection connection = connect()) {
        forward(describeVideo(connection), connection);
      }
      boolean mayReturn = source.link() != LiveSource.Link.DEVICE;
      while (mayReturn && loss != null) {
        mayReturn = reconnect();
      }
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
      info.completeExceptionally(thrown);
    } finally {
      queue.end();
    }
  }

  private Connection connect() {
    return new Connection(source, timeouts, connections++, pool, queue::isAborted);
  }

  private static TimedFrame first(Connection connection) {
    TimedFrame first = connection.next();
    if (first == null) {
      throw new Connection.Refused(connection.whyLost());
    }
    return first;
  }

  /** Learns what the video is like, and returns its first frame. */
  private TimedFrame describeVideo(Connection connection) {
    TimedFrame first = first(connection);
    VideoInfo described = connection.describe(first.frame());
    if (!first.isTimed() || described.frameRate().value() > FASTEST_FPS) {
      FrameRateMeter meter = new FrameRateMeter(first);
      while (!meter.isReady()) {
        first.frame().release();
        first = first(connection);
        meter.note(first);
      }
      described = described.withRate(meter.rate());
    }
    List<String> others = connection.otherTracks();
    if (!others.isEmpty()) {
      notice("only the picture of " + source.name() + " is read, not " + String.join(", ", others));
    }
    started = first.received();
    info.complete(described);
    return first;
  }

  /** Passes frames on until the connection ends. */
  private void forward(TimedFrame first, Connection connection) {
    loss = null;
    for (TimedFrame next = first; next != null; next = connection.next()) {
      lastReceived = next.received();
      // Until the reader comes, a frame that the jitter buffer cannot delay replaces the one
      // before, so that a camera starts with no backlog.
      queue.put(next, hasReader || next.smoothing() > 0 ? BoundedQueue.FOREVER : 0);
    }
    if (!queue.isAborted() && !connection.playedOut()) {
      loss = connection.whyLost();
    }
  }

  /** Returns false if the stream stays away, or true once it has come back and ended again. */
  private boolean reconnect() {
    String lost = "lost " + source.name() + " at " + DamageLog.time(lastReceived - started);
    notice(
        lost
            + " ("
            + loss
            + "); reconnecting for up to "
            + Text.number(timeouts.retrying())
            + " s");
    double deadline = LiveTimeouts.now() + timeouts.retrying();
    for (int attempt = 0; LiveTimeouts.now() < deadline; attempt++) {
      queue.sleep(Math.min(deadline - LiveTimeouts.now(), timeouts.pause(attempt)));
      if (queue.isAborted()) {
        return false;
      }
      try (Connection connection = connect()) {
        TimedFrame first = first(connection);
        String time = DamageLog.time(first.received() - started);
        notice("reconnected to " + source.name() + " at " + time);
        forward(first, connection);
        return true;
      } catch (QuellException refused) {
        loss = refused.getMessage();
      }
    }
    return false;
  }

  private void notice(String text) {
    if (!queue.isAborted()) {
      options.notices().accept(text);
    }
  }
}
