package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avformat.avio_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avio_context_free;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import dev.quell.media.file.RawReader;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.ffmpeg.avformat.Read_packet_Pointer_BytePointer_int;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Lets FFmpeg call back into one demuxer. JavaCPP has only a few slots for each kind of callback,
 * so one of each serves all demuxers and finds its own by the opaque pointer.
 */
final class DemuxCallbacks implements AutoCloseable {
  private static final int PIPE_BUFFER_BYTES = 1 << 16;
  private static final Map<Long, DemuxCallbacks> OPEN = new ConcurrentHashMap<>();

  private final BytePointer key = new BytePointer(1);
  private volatile BooleanSupplier interrupted = () -> false;
  private @Nullable RawReader pipe;
  private @Nullable AVIOContext io;

  private static final class Interrupt extends AVIOInterruptCB.Callback_Pointer {
    static final Interrupt INSTANCE = new Interrupt();

    @Override
    public int call(Pointer opaque) {
      DemuxCallbacks owner = OPEN.get(opaque.address());
      return owner == null || owner.interrupted.getAsBoolean() ? 1 : 0;
    }
  }

  private static final class Read extends Read_packet_Pointer_BytePointer_int {
    static final Read INSTANCE = new Read();

    @Override
    public int call(Pointer opaque, BytePointer target, int size) {
      DemuxCallbacks owner = OPEN.get(opaque.address());
      try {
        int count =
            owner == null || owner.pipe == null
                ? -1
                : owner.pipe.readSome(target.capacity(size).asByteBuffer());
        return count < 0 ? AVERROR_EOF : count;
      } catch (IOException failure) {
        return AVERROR_EXIT;
      }
    }
  }

  DemuxCallbacks() {
    OPEN.put(key.address(), this);
  }

  /** Makes the context's blocking calls give up once the condition holds. */
  void interruptWhen(AVFormatContext context, BooleanSupplier condition) {
    interrupted = condition;
    context.interrupt_callback().callback(Interrupt.INSTANCE).opaque(key);
  }

  /** Makes the context read from a pipe whose first bytes have already been looked at. */
  void readFrom(AVFormatContext context, RawReader reader) {
    pipe = reader;
    BytePointer buffer = new BytePointer(av_malloc(PIPE_BUFFER_BYTES));
    io = avio_alloc_context(buffer, PIPE_BUFFER_BYTES, 0, key, Read.INSTANCE, null, null);
    context.pb(io);
  }

  /** Call it after closing the context. */
  @Override
  public void close() {
    OPEN.remove(key.address());
    if (io != null) {
      av_free(io.buffer());
      avio_context_free(io);
      io = null;
    }
    key.close();
  }
}
