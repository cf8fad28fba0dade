package dev.quell.media.live;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;

import dev.quell.image.Frame;
import dev.quell.image.FramePool;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.DemuxRequest;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.ffmpeg.TrackNames;
import dev.quell.media.ffmpeg.VideoReader;
import dev.quell.media.model.VideoInfo;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.jspecify.annotations.Nullable;

/** One opening of a live source, on which no call waits for ever. One thread does everything. */
final class Connection implements AutoCloseable, VideoReader.Listener {
  private static final double SMOOTHING_SECONDS = 2;
  private static final double GOODBYE_SECONDS = 0.3;
  private static final long POLL_NANOS = 2_000_000;

  /** The reader nudges a repeated time on by a tick, which can be as long as a millisecond. */
  private static final double STUCK_STEP = 0.0015;

  private final LiveSource source;
  private final LiveTimeouts timeouts;
  private final int number;
  private final Watchdog watchdog;
  private final Demuxer demuxer;
  private final VideoReader reader;
  private final boolean clockless;
  private final boolean segmented;
  private DemuxRequest.@Nullable Pipe pipe;
  private double lastSent = Double.NaN;
  private double pictureDeadline;
  private double received;
  private boolean begun;
  private volatile boolean corrupt;

  /** Why a source could not be opened, in words that follow its name. */
  static final class Refused extends QuellException {
    private static final long serialVersionUID = 1L;

    Refused(String reason) {
      super(reason);
    }
  }

  /** FFmpeg asks it from threads of its own too. */
  private static final class Watchdog implements BooleanSupplier {
    private volatile BooleanSupplier cancelled;
    private volatile double deadline;
    private volatile boolean expired;

    Watchdog(BooleanSupplier cancelled, double deadline) {
      this.cancelled = cancelled;
      this.deadline = deadline;
    }

    @Override
    public boolean getAsBoolean() {
      if (LiveTimeouts.now() > deadline) {
        expired = true;
      }
      return expired || cancelled.getAsBoolean();
    }

    /** Allows one more short call, even after a time-out or a cancel. */
    void allowUntil(double moment) {
      cancelled = () -> false;
      deadline = moment;
      expired = false;
    }
  }

  /**
   * Connects, or throws {@link Refused} if that may go better another time.
   *
   * @param number how many connections came before
   */
  Connection(
      LiveSource source,
      LiveTimeouts timeouts,
      int number,
      FramePool pool,
      BooleanSupplier cancelled) {
    this.source = source;
    this.timeouts = timeouts;
    this.number = number;
    Av.load();
    watchdog = new Watchdog(cancelled, LiveTimeouts.now() + timeouts.opening());
    demuxer = connect();
    try {
      source.check(demuxer);
      reader = new VideoReader(demuxer, true, pool, this);
    } catch (RuntimeException failure) {
      disconnect();
      throw failure;
    }
    clockless = demuxer.isClockless();
    segmented = List.of("hls", "dash").contains(demuxer.formatName());
  }

  /** The next frame, which the caller releases, or null once the connection is lost. */
  @Nullable TimedFrame next() {
    double start = LiveTimeouts.now();
    pictureDeadline = start + timeouts.picture();
    expectData(start);
    while (!watchdog.getAsBoolean()) {
      corrupt = false;
      if (reader.advance()) {
        boolean usable = isUsable();
        begun = true;
        if (usable) {
          return timedFrame(start);
        }
      } else if (reader.endCode() == AVERROR_EAGAIN()) {
        // AVFoundation does not wait for its next frame.
        reader.flush();
        LockSupport.parkNanos(POLL_NANOS);
      } else {
        break;
      }
    }
    return null;
  }

  VideoInfo describe(Frame frame) {
    return reader.describe(frame, true);
  }

  /** A few words on each track besides the video. */
  List<String> otherTracks() {
    return TrackNames.others(demuxer).stream().map(TrackNames::of).toList();
  }

  /** Whether this was a recording that a server played to its end. */
  boolean playedOut() {
    double length = demuxer.context().duration() * Av.MICROSECOND;
    return reader.endCode() == AVERROR_EOF && length > 0 && reader.seconds() > length - 1;
  }

  /** Why {@link #next()} returned null. */
  String whyLost() {
    if (watchdog.expired) {
      return watchdog.deadline < pictureDeadline
          ? silentFor(timeouts.silence())
          : "no picture could be decoded for " + Text.number(timeouts.picture()) + " s";
    }
    return reader.endCode() == AVERROR_EOF ? "the sender ended it" : Av.reason(reader.endCode());
  }

  static String silentFor(double seconds) {
    return "timed out after " + Text.number(seconds) + " s without data";
  }

  @Override
  public void fault(double seconds, String what) {
    corrupt = true;
  }

  @Override
  public void packet(AVPacket packet) {
    received = LiveTimeouts.now();
    expectData(received);
  }

  @Override
  public void close() {
    reader.close();
    // A camera serves only a few RTSP sessions, and frees one at once only if it is told.
    watchdog.allowUntil(LiveTimeouts.now() + GOODBYE_SECONDS);
    disconnect();
  }

  private void disconnect() {
    demuxer.close();
    closePipe();
  }

  private void closePipe() {
    if (pipe != null) {
      pipe.close();
      pipe = null;
    }
  }

  private Demuxer connect() {
    try {
      return open();
    } catch (Refused refused) {
      if (source.givesWayAfter(String.valueOf(refused.getMessage()))) {
        return open();
      }
      throw refused;
    }
  }

  private Demuxer open() {
    String prefix = "cannot open " + source.name() + ": ";
    try {
      DemuxRequest request = source.request(watchdog);
      pipe = request.pipe();
      return Demuxer.open(request);
    } catch (QuellException failure) {
      closePipe();
      String message = String.valueOf(failure.getMessage());
      if (watchdog.expired) {
        throw new Refused(silentFor(timeouts.opening()));
      }
      throw message.startsWith(prefix) ? new Refused(message.substring(prefix.length())) : failure;
    }
  }

  private void expectData(double since) {
    watchdog.deadline =
        segmented ? pictureDeadline : Math.min(pictureDeadline, since + timeouts.silence());
  }

  /**
   * Frames flushed after a time-out are stale, half a JPEG is of no use, and RTSP's first frame may
   * come with no time.
   */
  private boolean isUsable() {
    return !watchdog.expired && (clockless ? !corrupt : begun || reader.isTimed());
  }

  private TimedFrame timedFrame(double start) {
    double smoothing =
        clockless || source.link() == LiveSource.Link.DEVICE
            ? 0
            : segmented ? Double.POSITIVE_INFINITY : SMOOTHING_SECONDS;
    boolean stuck = reader.seconds() - lastSent < STUCK_STEP;
    lastSent = reader.seconds();
    return new TimedFrame(
        reader.take(),
        number,
        clockless || stuck ? Double.NaN : reader.seconds(),
        received,
        Math.max(0, received - start),
        smoothing);
  }
}
