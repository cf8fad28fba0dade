package dev.quell.media.container;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;

import dev.quell.image.Frame;
import dev.quell.image.FramePool;
import dev.quell.image.Stamp;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.DemuxRequest;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.ffmpeg.OpenErrors;
import dev.quell.media.ffmpeg.VideoReader;
import dev.quell.support.QuellException;
import java.util.function.BooleanSupplier;

/** A position in a container's video: the decoded frame there, and the means to step and seek. */
final class VideoCursor implements AutoCloseable {
  /** Containers round times, some to the millisecond. */
  static final double TIME_SLACK = 0.0006;

  private final DemuxRequest request;
  private final boolean threaded;
  private final FramePool pool;
  private final VideoReader.Listener listener;
  private Demuxer demuxer;
  private VideoReader reader;
  private boolean hasFrame;
  private double firstSeconds;
  private long index;

  VideoCursor(
      DemuxRequest request, boolean threaded, FramePool pool, VideoReader.Listener listener) {
    this.threaded = threaded;
    this.request = request;
    this.pool = pool;
    this.listener = listener;
    demuxer = Demuxer.open(request);
    reader = readerOf(demuxer);
  }

  /** A seek may replace the demuxer and the reader, so do not keep them. */
  Demuxer demuxer() {
    return demuxer;
  }

  VideoReader reader() {
    return reader;
  }

  /** Whether a frame is decoded and not yet taken. */
  boolean hasFrame() {
    return hasFrame;
  }

  /** The number of the next frame to be taken. After a seek it is an estimate. */
  long index() {
    return index;
  }

  /** Decodes the first frame, or throws an exception that says why there is none. */
  void start() {
    try (OpenErrors errors = new OpenErrors(request)) {
      if (!advance()) {
        if (reader.metUnsupported()) {
          throw new QuellException(
              "%s holds a kind of %s that FFmpeg cannot decode"
                  .formatted(demuxer.name(), Av.codecName(demuxer.video().codecpar().codec_id())));
        }
        errors.check(AVERROR_INVALIDDATA);
      }
    }
    firstSeconds = reader.seconds();
  }

  boolean advance() {
    hasFrame = reader.advance();
    return hasFrame;
  }

  Frame take() {
    hasFrame = false;
    Frame frame = reader.take();
    frame.setStamp(new Stamp(index++, reader.seconds(), System.nanoTime()));
    return frame;
  }

  /** Decodes up to the first frame at or after a time. */
  void moveTo(double seconds, BooleanSupplier cancelled) {
    boolean justAhead = hasFrame && reader.seconds() <= seconds && seconds - reader.seconds() < 1;
    boolean jumped = request.pipe() == null && !justAhead && jumpBefore(seconds);
    while (hasFrame && reader.seconds() < seconds - TIME_SLACK && !cancelled.getAsBoolean()) {
      advance();
      index++;
    }
    if (jumped) {
      index = Math.round((reader.seconds() - firstSeconds) * reader.rate().value());
    }
  }

  /** Opens the file again, which works even where seeking does not. */
  void rewind() {
    Demuxer fresh = Demuxer.open(request);
    VideoReader freshReader = readerOf(fresh);
    close();
    demuxer = fresh;
    reader = freshReader;
    index = 0;
    advance();
  }

  @Override
  public void close() {
    reader.close();
    demuxer.close();
  }

  /** Seeks ever further back until a frame early enough comes; false if it had to rewind. */
  private boolean jumpBefore(double seconds) {
    for (double margin = 0;
        seconds - margin > firstSeconds && demuxer.seek(seconds - margin);
        margin = 4 * margin + 1) {
      reader.flush();
      if (advance() && !reader.isTimed()) {
        break;
      }
      if (hasFrame && reader.seconds() <= seconds + TIME_SLACK) {
        return true;
      }
    }
    rewind();
    return false;
  }

  private VideoReader readerOf(Demuxer opened) {
    try {
      return new VideoReader(opened, opened.isImage(), threaded, pool, listener);
    } catch (RuntimeException failure) {
      opened.close();
      throw failure;
    }
  }
}
