package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_supported_config;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_ERROR;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_WARNING;

import dev.quell.support.Text;
import dev.quell.support.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** One stream's encoder: set up its context, open it, and feed it. */
public final class Encoder implements AutoCloseable {
  private static final Pattern SKIPPED_SETTING =
      Pattern.compile("Error parsing option|Unknown option|Invalid value for");

  private final AVCodecContext context;
  private final AVPacket packet = av_packet_alloc();
  private final String failure;

  /** A failure's message starts with the given words. */
  public Encoder(AVCodec codec, String failure) {
    context = avcodec_alloc_context3(codec);
    this.failure = failure;
  }

  /** The values of a setting that an encoder takes, or none if it takes any. */
  public static <T> List<T> supported(
      AVCodec codec, int setting, BiFunction<Pointer, Integer, T> element) {
    try (PointerPointer<Pointer> values = new PointerPointer<>(1);
        IntPointer count = new IntPointer(1)) {
      if (avcodec_get_supported_config(null, codec, setting, 0, values, count) < 0
          || values.get(0) == null) {
        return List.of();
      }
      return IntStream.range(0, count.get())
          .mapToObj(i -> element.apply(values.get(0), i))
          .toList();
    }
  }

  public static List<Integer> supportedNumbers(AVCodec codec, int setting) {
    return supported(codec, setting, (values, i) -> new IntPointer(values).get(i));
  }

  public AVCodecContext context() {
    return context;
  }

  public void addFlag(int flag) {
    context.flags(context.flags() | flag);
  }

  /** Options that this encoder does not have are ignored. */
  public void open(Map<String, String> options) {
    FfmpegErrors.check(
        () -> Av.withOptions(options, given -> avcodec_open2(context, null, given)), failure);
  }

  /** Opens it, but fails at a setting in a list such as x264-params that it only warns of. */
  void openStrictly(Map<String, String> options) {
    List<String> skipped = new ArrayList<>();
    context.log_level_offset(AV_LOG_ERROR - AV_LOG_WARNING);
    try (FfmpegErrors ignored = FfmpegErrors.listenHere(message -> skipped.add(message.text()))) {
      open(options);
    } finally {
      context.log_level_offset(0);
    }
    for (String warning : skipped) {
      if (SKIPPED_SETTING.matcher(warning).lookingAt()) {
        throw new UsageException(failure + ": " + Text.printable(warning));
      }
    }
  }

  /** Encodes a frame, or with null all that are held back. Each packet is lent for the call. */
  public void encode(@Nullable AVFrame frame, Consumer<AVPacket> out) {
    Av.check(avcodec_send_frame(context, frame), failure);
    for (int result = avcodec_receive_packet(context, packet);
        !Av.isDrained(result);
        result = avcodec_receive_packet(context, packet)) {
      Av.check(result, failure);
      try {
        out.accept(packet);
      } finally {
        av_packet_unref(packet);
      }
    }
  }

  @Override
  public void close() {
    avcodec_free_context(context);
    av_packet_free(packet);
  }
}
