package dev.quell.media.container;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;

import dev.quell.image.Frame;
import dev.quell.image.FramePool;
import dev.quell.image.Stamp;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.DemuxRequest;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.ffmpeg.OpenErrors;
import dev.quell.media.ffmpeg.TrackNames;
import dev.quell.media.ffmpeg.VideoReader;
import dev.quell.media.file.FileKinds;
import dev.quell.media.metadata.StillTags;
import dev.quell.media.model.DamageLog;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.Orientation;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.VideoInfo;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;

/** A video or a still that FFmpeg reads from a file or a pipe. */
public final class ContainerInput implements MediaInput, TrackSource {
  /** Containers round times, some to the millisecond. */
  private static final double TIME_SLACK = 0.0006;

  /** A header's duration is trusted to within this. */
  private static final double LENGTH_SLACK_SECONDS = 1;

  private final DemuxRequest request;
  private final List<Path> files;
  private final ReadOptions options;
  private final FramePool pool;
  private final DamageLog damage;
  private final VideoInfo info;
  private final List<String> otherTracks;
  private final double firstSeconds;
  private Demuxer demuxer;
  private VideoReader reader;
  private @Nullable PacketTap tap;

  /** Whether the reader has decoded a frame that has not been given out. */
  private boolean holding;

  private long index;
  private double readUpTo;
  private boolean closed;
  private volatile double wantedSeconds;
  private volatile long openingIndex = -1;
  private volatile long closingIndex = -1;
  private volatile boolean cancelled;

  /** Opens the input and decodes its first frame. A pipe is this input's to close from here on. */
  public ContainerInput(DemuxRequest request, Path file, ReadOptions options, FramePool pool) {
    this.request = request;
    this.options = options;
    this.pool = pool;

    damage = new DamageLog(request.name());
    wantedSeconds = options.start();
    demuxer = Demuxer.open(request);
    try {
      reader = newReader(demuxer);
    } catch (RuntimeException failure) {
      demuxer.close();
      throw failure;
    }
    try {
      files = Playlists.filesOf(file, demuxer);
      tap = request.pipe() == null ? null : new PacketTap(demuxer);
      otherTracks = TrackNames.others(demuxer).stream().map(TrackNames::of).toList();
      decodeFirst();
      firstSeconds = reader.seconds();
      info = describe(file);
      if (options.start() > 0 && !info.still()) {
        moveTo(options.start());
      }
      if (!holding || (!info.still() && isPastRange())) {
        throw options.startsPastTheEnd(name());
      }
      openingIndex = index;
      if (options.start() == 0 && demuxer.metWhileProbing(Demuxer.UNREADABLE)) {
        damage.note(0, "data near the start is unreadable");
      }
    } catch (RuntimeException failure) {
      close();
      throw failure;
    }
  }

  @Override
  public String name() {
    return request.name();
  }

  @Override
  public VideoInfo info() {
    return info;
  }

  @Override
  public List<Path> files() {
    return files;
  }

  @Override
  public Optional<String> damage() {
    return info.still()
        ? damage
            .summary()
            .map(line -> name() + " is damaged: part of the picture is corrupt or missing")
        : damage.summary();
  }

  @Override
  public synchronized @Nullable Frame next() {
    if (cancelled || closed) {
      return null;
    }
    if (!holding) {
      // What follows a still in its file is a thumbnail or a gain map.
      holding = !info.still() && reader.advance();
      if (!holding && !info.still() && !cancelled) {
        checkLength();
      }
    }
    if (!holding || (!info.still() && isPastRange())) {
      closingIndex = cancelled ? -1 : index - 1;
      readOtherTracksToEnd();
      return null;
    }
    holding = false;
    Frame frame = reader.take();
    frame.setStamp(new Stamp(index++, reader.seconds(), System.nanoTime()));
    return frame;
  }

  @Override
  public synchronized boolean seek(double seconds) {
    if (request.pipe() != null || closed) {
      return false;
    }
    openingIndex = -1;
    closingIndex = -1;
    moveTo(info.still() ? 0 : Math.max(options.start(), seconds));
    return true;
  }

  @Override
  public void cancel() {
    cancelled = true;
    if (request.pipe() != null) {
      request.pipe().close();
    }
  }

  @Override
  public TrackFeed openTracks() {
    return tap != null ? tap : new FileFeed(request);
  }

  @Override
  public List<String> otherTracks() {
    return otherTracks;
  }

  @Override
  public boolean opensRange(Stamp stamp) {
    return stamp.index() == openingIndex;
  }

  @Override
  public boolean closesRange(Stamp stamp) {
    return stamp.index() == closingIndex;
  }

  @Override
  public ReadOptions options() {
    return options;
  }

  /** Waits for a read in progress, so that native memory is never freed under it. */
  @Override
  public void close() {
    cancel();
    synchronized (this) {
      if (!closed) {
        closed = true;
        if (tap != null) {
          tap.close();
        }
        reader.close();
        demuxer.close();
      }
    }
  }

  public boolean isAnimatedPng() {
    return demuxer.formatName().equals("apng");
  }

  private VideoReader newReader(Demuxer from) {
    return new VideoReader(
        from,
        from.isImage(),
        pool,
        new VideoReader.Listener() {
          @Override
          public void fault(double seconds, String what) {
            // A fault shortly before the range still spoils the frames that are predicted from it.
            if (!cancelled
                && seconds >= wantedSeconds - LENGTH_SLACK_SECONDS
                && seconds < options.end()) {
              damage.note(seconds, what);
            }
          }

          @Override
          public void packet(AVPacket packet) {
            if (Av.showTime(packet) != Av.NO_TIME) {
              readUpTo =
                  Math.max(
                      readUpTo,
                      from.seconds(packet.stream_index(), Av.showTime(packet) + packet.duration()));
            }
            if (tap != null) {
              tap.offer(packet);
            }
          }
        });
  }

  private void decodeFirst() {
    try (OpenErrors refusals = new OpenErrors(request)) {
      holding = reader.advance();
      if (!holding) {
        refusals.check(AVERROR_INVALIDDATA);
      }
    }
  }

  private VideoInfo describe(Path file) {
    Frame first = reader.take();
    VideoInfo open = reader.describe(first, false);
    first.release();
    if (isStill()) {
      return open.asStill(StillTags.read(file).orientation().orElse(Orientation.of(open)));
    }
    AVStream video = demuxer.video();
    double length =
        video.duration() > 0
            ? firstSeconds + Av.seconds(video.duration(), video.time_base())
            : demuxer.context().duration() * Av.MICROSECOND;
    double wanted = Math.min(length, options.end()) - options.start();
    if (!(wanted > 0)) {
      return open;
    }
    boolean whole = options.start() == 0 && options.end() >= length;
    long frames =
        whole && video.nb_frames() > 0
            ? video.nb_frames()
            : Math.round(wanted * open.frameRate().value());
    return open.withLength(wanted, Math.max(1, frames));
  }

  /** A file of pictures that has no still's extension may be a run of them, as a webcam dump is. */
  private boolean isStill() {
    if (!demuxer.isImage() || request.pipe() != null) {
      return false;
    }
    if (FileKinds.isStill(name())) {
      return true;
    }
    boolean more = reader.advance();
    reopen();
    return !more;
  }

  private boolean isPastRange() {
    return reader.seconds() >= options.end() - TIME_SLACK;
  }

  /** Decodes up to the first frame at or after a time. */
  private void moveTo(double seconds) {
    wantedSeconds = seconds;
    boolean justAhead = holding && reader.seconds() <= seconds && seconds - reader.seconds() < 1;
    boolean jumped = request.pipe() == null && !justAhead && jumpBefore(seconds);
    while (holding && reader.seconds() < seconds - TIME_SLACK && !cancelled) {
      holding = reader.advance();
      index++;
    }
    if (jumped) {
      index = Math.round((reader.seconds() - firstSeconds) * reader.rate().value());
    }
  }

  /** Seeks ever further back until a frame early enough comes; false if that took a fresh start. */
  private boolean jumpBefore(double seconds) {
    for (double margin = 0;
        seconds - margin > firstSeconds && demuxer.seek(seconds - margin);
        margin = 4 * margin + 1) {
      reader.flush();
      holding = reader.advance();
      if (holding && !reader.isTimed()) {
        break;
      }
      if (holding && reader.seconds() <= seconds + TIME_SLACK) {
        return true;
      }
    }
    reopen();
    return false;
  }

  private void reopen() {
    Demuxer fresh = Demuxer.open(request);
    VideoReader old = reader;
    try {
      reader = newReader(fresh);
    } catch (RuntimeException failure) {
      fresh.close();
      throw failure;
    }
    old.close();
    demuxer.close();
    demuxer = fresh;
    index = 0;
    holding = reader.advance();
  }

  /** In a pipe, the sound for the range's last frames may lie a little further on. */
  private void readOtherTracksToEnd() {
    while (tap != null
        && holding
        && !cancelled
        && reader.seconds() < options.end() + LENGTH_SLACK_SECONDS) {
      holding = reader.advance();
    }
  }

  /**
   * A file that is cut between two packets ends without any error, but short of its header's word.
   */
  private void checkLength() {
    // Matroska counts its length from 0, and others from their start.
    double promised = demuxer.statedLength().orElse(0) - Math.max(0, demuxer.zero());
    double slack = Math.max(LENGTH_SLACK_SECONDS, 2 / reader.rate().value());
    if (readUpTo > 0 && readUpTo + slack < Math.min(promised, options.end())) {
      damage.note(readUpTo, Demuxer.CUT_SHORT + ", and should last " + DamageLog.time(promised));
    } else if (demuxer.endsMidPacket() || demuxer.metWhileProbing(Demuxer.CUT_SHORT)) {
      damage.note(reader.seconds(), Demuxer.CUT_SHORT);
    }
  }
}
