package dev.quell.media.camera;

import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_INFO;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.setLogCallback;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.FfmpegErrors;
import dev.quell.support.QuellException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avutil.LogCallback;
import org.bytedeco.ffmpeg.global.avdevice;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/**
 * The only user of libavdevice, which needs sound and X11 libraries that a bare server lacks, and
 * so is loaded for cameras alone.
 */
public final class DeviceLibrary {
  private static final Pattern LOG_PREFIX = Pattern.compile("\\[[^\\]]+ @ (?:0x)?\\p{XDigit}+\\] ");
  private static final Pattern MISSING = Pattern.compile("(lib[\\w+.-]+): cannot open shared");

  private static boolean loaded;

  private DeviceLibrary() {}

  /** Devices tell their modes only to the log, and each line in pieces. */
  private static final class Transcript extends LogCallback {
    static final Transcript INSTANCE = new Transcript();

    private final StringBuilder text = new StringBuilder();
    private volatile @Nullable Thread prober;

    @Override
    public void call(int level, BytePointer piece) {
      if (Thread.currentThread().equals(prober)) {
        text.append(Av.text(piece));
      }
    }
  }

  public static synchronized void load() {
    Av.load();
    if (!loaded) {
      try {
        avdevice.avdevice_register_all();
      } catch (LinkageError failure) {
        throw unavailable(failure);
      }
      loaded = true;
    }
  }

  /** Makes a call for what it prints, and returns the lines without FFmpeg's prefix. */
  @SuppressWarnings("LockOnNonEnclosingClassLiteral") // The log is Av's, and so is its lock.
  static List<String> probe(CameraDriver.Call call) {
    load();
    AVInputFormat format = av_find_input_format(call.format());
    if (format == null) {
      throw new QuellException("this FFmpeg has no " + call.format() + " input for cameras");
    }
    // Av.load() sets the log's level under this lock.
    synchronized (Av.class) {
      Transcript transcript = Transcript.INSTANCE;
      transcript.text.setLength(0);
      transcript.prober = Thread.currentThread();
      setLogCallback(transcript);
      av_log_set_level(AV_LOG_INFO);
      AVFormatContext context = new AVFormatContext(null);

      try (BytePointer url = Av.utf8(call.url())) {
        if (Av.withOptions(call.options(), set -> avformat_open_input(context, url, format, set))
            >= 0) {
          avformat_close_input(context);
        }
      } finally {

        FfmpegErrors.install();
        Av.load();
      }
      return LOG_PREFIX.matcher(transcript.text).replaceAll("").lines().map(String::strip).toList();
    }
  }

  static QuellException unavailable(LinkageError failure) {
    String missing = "FFmpeg's device library would not load";
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      Matcher library = MISSING.matcher(String.valueOf(cause.getMessage()));
      if (library.find()) {
        missing = "the system library " + library.group(1) + " is missing";
      }
    }
    return new QuellException(
        "cannot use cameras: "
            + missing
            + "; on Debian or Ubuntu, install libasound2, libpulse0, libxcb-shm0, libxcb-shape0"
            + " and libxcb-xfixes0",
        failure);
  }
}
