package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avformat.avio_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avio_context_free;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_copy;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.ffmpeg.avformat.Read_packet_Pointer_BytePointer_int;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/**
 * Lets FFmpeg call back into one demuxer or connection. JavaCPP has only a few slots for each kind
 * of callback, so one of each serves all demuxers and finds its own by the opaque pointer.
 */
final class DemuxCallbacks implements AutoCloseable {
  private static final int PIPE_BUFFER_BYTES = 1 << 16;
  private static final Map<Long, DemuxCallbacks> OPEN = new ConcurrentHashMap<>();

  private final BytePointer key = new BytePointer(1);
  private volatile BooleanSupplier interrupted = () -> false;
  private DemuxRequest.@Nullable Pipe pipe;
  private @Nullable AVIOContext io;
  private Map<String, String> inherited = Map.of();
  private AVFormatContext.@Nullable
      Io_open_AVFormatContext_PointerPointer_BytePointer_int_PointerPointer
      usualOpen;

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
      return owner == null || owner.pipe == null
          ? AVERROR_EOF
          : owner.pipe.read(target.capacity(size).asByteBuffer());
    }
  }

  private static final class Open
      extends AVFormatContext
          .Io_open_AVFormatContext_PointerPointer_BytePointer_int_PointerPointer {
    static final Open INSTANCE = new Open();

    @Override
    @SuppressWarnings("rawtypes") // JavaCPP declares them so.
    public int call(
        AVFormatContext context,
        PointerPointer io,
        BytePointer url,
        int flags,
        @Nullable PointerPointer options) {
      DemuxCallbacks owner = OPEN.get(context.opaque().address());
      if (owner == null || owner.usualOpen == null) {
        return AVERROR_EXIT;
      }
      try (PointerPointer<AVDictionary> none = new PointerPointer<>(1)) {
        none.put(0, null);
        PointerPointer<?> given = options == null || options.isNull() ? none : options;
        AVDictionary added = Av.dictionary(owner.inherited);
        av_dict_copy(given, added, 0);
        av_dict_free(added);
        int result = owner.usualOpen.call(context, io, url, flags, given);
        av_dict_free(none);
        return result;
      }
    }
  }

  DemuxCallbacks() {
    OPEN.put(key.address(), this);
  }

  /** Makes the blocking calls that have this hook give up once the condition holds. */
  void interruptWhen(AVIOInterruptCB hook, BooleanSupplier condition) {
    interrupted = condition;
    hook.callback(Interrupt.INSTANCE).opaque(key);
  }

  /** Gives these options to every address that the context opens, such as a playlist's entries. */
  void passOn(AVFormatContext context, Map<String, String> options) {
    inherited = options;
    usualOpen = context.io_open();
    context.opaque(key).io_open(Open.INSTANCE);
  }

  /** Makes the context read from a pipe whose first bytes have already been looked at. */
  void readFrom(AVFormatContext context, DemuxRequest.Pipe reader) {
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
