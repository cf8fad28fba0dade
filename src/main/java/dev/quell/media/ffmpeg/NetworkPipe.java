package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_READ;
import static org.bytedeco.ffmpeg.global.avformat.avio_closep;
import static org.bytedeco.ffmpeg.global.avformat.avio_open2;
import static org.bytedeco.ffmpeg.global.avformat.avio_read_partial;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_get;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EIO;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;

/** The bytes at a network address, so that they can be looked at before a demuxer is chosen. */
public final class NetworkPipe implements DemuxRequest.Pipe {
  private final AVIOContext io = new AVIOContext(null);
  private final DemuxCallbacks callbacks = new DemuxCallbacks();
  private final byte[] chunk = new byte[1 << 15];
  private volatile BooleanSupplier interrupted = () -> false;
  private volatile boolean closed;
  private boolean sized;

  private NetworkPipe() {}

  /** Connects, or throws a {@link dev.quell.support.QuellException} that says why not. */
  public static NetworkPipe open(DemuxRequest request) {
    NetworkPipe pipe = new NetworkPipe();
    if (request.interrupted() != null) {
      pipe.interruptWhen(request.interrupted());
    }
    try (OpenErrors errors = new OpenErrors(request);
        AVIOInterruptCB hook = new AVIOInterruptCB();
        BytePointer url = Av.utf8(request.url())) {
      pipe.callbacks.interruptWhen(hook, () -> pipe.closed || pipe.interrupted.getAsBoolean());
      errors.check(
          Av.withOptions(
              request.allOptions(), set -> avio_open2(pipe.io, url, AVIO_FLAG_READ, hook, set)));
      pipe.sized = avio_size(pipe.io) > 0;
      return pipe;
    } catch (RuntimeException failure) {
      pipe.close();
      throw failure;
    }
  }

  /** Replaces the condition on which a waiting read gives up. */
  public void interruptWhen(BooleanSupplier condition) {
    interrupted = condition;
  }

  /** Whether the server has said how many bytes there are. */
  public boolean hasLength() {
    return sized;
  }

  /** Whether the server takes range requests. */
  public boolean canSeek() {
    return io.seekable() != 0;
  }

  /** HTTP's Content-Type in lower case, or an empty string. */
  public String contentType() {
    try (BytePointer name = Av.utf8("mime_type");
        PointerPointer<BytePointer> result = new PointerPointer<>(1)) {
      if (av_opt_get(io, name, AV_OPT_SEARCH_CHILDREN, result) < 0) {
        return "";
      }
      BytePointer value = result.get(BytePointer.class, 0);
      String type = Av.text(value).toLowerCase(Locale.ROOT);
      av_free(value);
      return type;
    }
  }

  @Override
  public synchronized int read(ByteBuffer target) {
    if (closed) {
      return AVERROR_EXIT;
    }
    int count = avio_read_partial(io, chunk, Math.min(chunk.length, target.remaining()));
    // With no length, hanging up is how a server ends a body, though FFmpeg calls it an error.
    if (count == 0 || (count == AVERROR_EIO() && !sized)) {
      return AVERROR_EOF;
    }
    if (count < 0) {
      return count;
    }
    target.put(chunk, 0, count);
    return count;
  }

  @Override
  public void close() {
    // This ends a waiting read, which holds the lock.
    closed = true;
    synchronized (this) {
      if (!io.isNull()) {
        avio_closep(io);
        io.setNull();
      }
      callbacks.close();
    }
  }
}
