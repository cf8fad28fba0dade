package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.avcodec.AVCodecContext.FF_THREAD_FRAME;
import static org.bytedeco.ffmpeg.avcodec.AVCodecContext.FF_THREAD_SLICE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_flush_buffers;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;

import dev.quell.image.FrameFormat;
import dev.quell.support.QuellException;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;

/** One stream's decoder. */
public final class Decoder implements AutoCloseable {
  /** The frame limit, with room for the padding that decoders count in. */
  static final long MAX_PADDED_PIXELS = FrameFormat.MAX_PIXELS + 128L * FrameFormat.MAX_SIDE;

  private final AVCodecContext context;

  private Decoder(AVCodecContext context) {
    this.context = context;
  }

  /**
   * Opens the decoder, or throws a {@link QuellException} that starts with the name.
   *
   * @param lowDelay whether each frame must come out at once, which rules out frame threads
   */
  public static Decoder open(String name, AVStream stream, boolean lowDelay) {
    return open(name, stream, lowDelay, true);
  }

  static Decoder open(String name, AVStream stream, boolean lowDelay, boolean threaded) {
    String codecName = Av.codecName(stream.codecpar().codec_id());
    AVCodec codec = find(stream, codecName);
    if (codec == null) {
      throw new QuellException(name + ": there is no decoder for its codec (" + codecName + ")");
    }
    Decoder decoder = new Decoder(avcodec_alloc_context3(codec));
    AVCodecContext context = decoder.context;
    try {
      String failure = name + ": cannot decode " + codecName;
      Av.check(avcodec_parameters_to_context(context, stream.codecpar()), failure);
      context.pkt_timebase(stream.time_base());
      context.max_pixels(MAX_PADDED_PIXELS);
      int cores = threaded ? Runtime.getRuntime().availableProcessors() : 1;
      context.thread_count(threadsFor(cores));
      context.thread_type(lowDelay ? FF_THREAD_SLICE : FF_THREAD_SLICE | FF_THREAD_FRAME);
      FfmpegErrors.check(() -> avcodec_open2(context, codec, (AVDictionary) null), failure);
      return decoder;
    } catch (RuntimeException failure) {
      decoder.close();
      throw failure;
    }
  }

  public AVCodecContext context() {
    return context;
  }

  /** Gives it a packet, or null for the end; a negative result is FFmpeg's error. */
  public int send(@Nullable AVPacket packet) {
    return avcodec_send_packet(context, packet);
  }

  /** Takes a frame; a negative result is FFmpeg's error, or says that there is none. */
  public int receive(AVFrame frame) {
    return avcodec_receive_frame(context, frame);
  }

  void flush() {
    avcodec_flush_buffers(context);
  }

  @Override
  public void close() {
    avcodec_free_context(context);
  }

  /** Decoding is about a quarter of the quickest job, and each thread holds frames of its own. */
  private static int threadsFor(int cores) {
    return Math.max(Math.min(4, cores), Math.min(16, cores / 3));
  }

  private static @Nullable AVCodec find(AVStream stream, String codecName) {
    // FFmpeg's own VP8 and VP9 decoders ignore alpha, and its AV1 decoder needs hardware.
    boolean alpha = Av.tag(stream.metadata(), "alpha_mode").equals("1");
    AVCodec better =
        switch (codecName) {
          case "vp8" -> alpha ? avcodec_find_decoder_by_name("libvpx") : null;
          case "vp9" -> alpha ? avcodec_find_decoder_by_name("libvpx-vp9") : null;
          case "av1" -> avcodec_find_decoder_by_name("libaom-av1");
          default -> null;
        };
    return better != null ? better : avcodec_find_decoder(stream.codecpar().codec_id());
  }
}
