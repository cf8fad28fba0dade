package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.AV_INPUT_BUFFER_PADDING_SIZE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avformat.avformat_version;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_ERROR_MAX_STRING_SIZE;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_ERROR;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_INFO;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_iterate;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EAGAIN;

import dev.quell.media.model.Fraction;
import dev.quell.support.QuellException;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVDictionaryEntry;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/** Loading FFmpeg, and its conventions for errors, text and time. */
public final class Av {
  public static final long NO_TIME = Long.MIN_VALUE;
  public static final double MICROSECOND = 1e-6;

  private static boolean loaded;

  private Av() {}

  /** Call before any other use of FFmpeg. It loads neither the device nor the filter library. */
  public static synchronized void load() {
    if (!loaded) {
      // Otherwise JavaCPP fails allocations once the process outgrows a multiple of the heap.
      System.getProperties().putIfAbsent("org.bytedeco.javacpp.maxPhysicalBytes", "0");
      try {
        FfmpegErrors.install();
        avformat_version();
      } catch (LinkageError missing) {
        throw unavailable(missing);
      }
      loaded = true;
    }
    av_log_set_level(FfmpegLog.verbose() ? AV_LOG_INFO : AV_LOG_ERROR);
  }

  /** JavaCPP reports its last resort, Java's library path; what went wrong is the first cause. */
  public static QuellException unavailable(LinkageError failure) {
    Throwable first = failure;
    while (first.getCause() != null) {
      first = first.getCause();
    }
    return new QuellException("cannot load FFmpeg's libraries: " + first.getMessage(), failure);
  }

  /** Returns a result that is not negative, or throws {@code failure: reason}. */
  public static int check(int result, String failure) {
    if (result < 0) {
      throw new QuellException(failure + ": " + reason(result));
    }
    return result;
  }

  public static String reason(int error) {
    try (BytePointer text = new BytePointer(AV_ERROR_MAX_STRING_SIZE)) {
      av_strerror(error, text, AV_ERROR_MAX_STRING_SIZE);
      return text(text.limit(0)).toLowerCase(Locale.ROOT);
    }
  }

  /** Whether a codec or a filter has nothing to give, for now or for good. */
  static boolean isDrained(int result) {
    return result == AVERROR_EOF || result == AVERROR_EAGAIN();
  }

  public static String text(@Nullable BytePointer text) {
    return text == null || text.isNull()
        ? ""
        : new String(text.getStringBytes(), StandardCharsets.UTF_8);
  }

  /** The caller closes it. */
  public static BytePointer utf8(String text) {
    return new BytePointer(text, StandardCharsets.UTF_8);
  }

  /** The prefix keeps a colon in the name from being read as a protocol. */
  public static String url(Path file) {
    return "file:" + file;
  }

  /** The bytes by which the system knows a file's URL. FFmpeg takes UTF-8 on Windows. */
  public static byte[] fileBytes(String url) {
    String encoding =
        File.separatorChar == '/' ? System.getProperty("sun.jnu.encoding", "UTF-8") : "UTF-8";
    return url.getBytes(Charset.forName(encoding));
  }

  /** A list of FFmpeg's names, from a text with a space between each two. */
  public static List<String> names(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
  }

  public static String codecName(int codecId) {
    return text(avcodec_get_name(codecId));
  }

  /** A tag's value, whatever the case of its key, or an empty string. */
  public static String tag(@Nullable AVDictionary tags, String key) {
    AVDictionaryEntry entry = av_dict_get(tags, key, null, 0);
    return entry == null ? "" : text(entry.value());
  }

  public static Map<String, String> tags(@Nullable AVDictionary tags) {
    Map<String, String> all = new LinkedHashMap<>();
    for (AVDictionaryEntry entry = av_dict_iterate(tags, null);
        entry != null;
        entry = av_dict_iterate(tags, entry)) {
      all.put(text(entry.key()), text(entry.value()));
    }
    return all;
  }

  /** The caller frees it or hands it to an owner. */
  public static AVDictionary dictionary(Map<String, String> entries) {
    AVDictionary dictionary = new AVDictionary(null);
    entries.forEach(
        (key, value) -> {
          try (BytePointer nativeKey = utf8(key);
              BytePointer nativeValue = utf8(value)) {
            av_dict_set(dictionary, nativeKey, nativeValue, 0);
          }
        });
    return dictionary;
  }

  /** Runs a native call that takes options, and returns its result. */
  public static int withOptions(Map<String, String> options, ToIntFunction<AVDictionary> call) {
    AVDictionary dictionary = dictionary(options);
    try {
      return call.applyAsInt(dictionary);
    } finally {
      av_dict_free(dictionary);
    }
  }

  public static Fraction fraction(AVRational ratio, Fraction fallback) {
    return Fraction.orElse(ratio.num(), ratio.den(), fallback);
  }

  /** Sets a ratio that is a field of a native structure. */
  public static void set(AVRational field, Fraction value) {
    field.num(value.numerator()).den(value.denominator());
  }

  public static double seconds(long ticks, AVRational timeBase) {
    return (double) ticks * timeBase.num() / timeBase.den();
  }

  public static long ticks(double seconds, AVRational timeBase) {
    return Math.round(seconds * timeBase.den() / timeBase.num());
  }

  /** When a packet is decoded, or else shown; {@link #NO_TIME} if it has neither time. */
  public static long decodeTime(AVPacket packet) {
    return packet.dts() != NO_TIME ? packet.dts() : packet.pts();
  }

  /** When a packet is shown, or else decoded; {@link #NO_TIME} if it has neither time. */
  public static long presentationTime(AVPacket packet) {
    return packet.pts() != NO_TIME ? packet.pts() : packet.dts();
  }

  static void shift(AVPacket packet, long ticks) {
    if (packet.pts() != NO_TIME) {
      packet.pts(packet.pts() + ticks);
    }
    if (packet.dts() != NO_TIME) {
      packet.dts(packet.dts() + ticks);
    }
  }

  public static byte[] bytes(BytePointer data, long size) {
    byte[] copy = new byte[(int) size];
    data.get(copy);
    return copy;
  }

  /** A packet's bytes, valid for as long as it holds them. */
  public static ByteBuffer view(AVPacket packet) {
    return packet.data().capacity(packet.size()).asByteBuffer();
  }

  /** A padded copy in FFmpeg's own memory, for a structure that will free it. */
  public static BytePointer owned(byte[] data) {
    return new BytePointer(av_mallocz((long) data.length + AV_INPUT_BUFFER_PADDING_SIZE))
        .put(data, 0, data.length);
  }
}
