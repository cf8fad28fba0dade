package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_ERROR;
import static org.bytedeco.ffmpeg.global.avutil.setLogCallback;

import dev.quell.support.QuellException;
import dev.quell.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avutil.LogCallback;
import org.bytedeco.javacpp.BytePointer;

/**
 * Listens to FFmpeg's error log, which is printed only if {@link FfmpegLog} says so. Some faults
 * are known only from them: a demuxer may log that a file is cut short and then report a normal
 * end.
 */
public final class FfmpegErrors implements AutoCloseable {
  private static final Pattern LINE =
      Pattern.compile("(?:\\[([^\\]]+) @ (?:0x)?\\p{XDigit}+\\] )*(.*)", Pattern.DOTALL);
  private static final List<FfmpegErrors> LISTENERS = new CopyOnWriteArrayList<>();

  private final Consumer<Message> listener;

  /**
   * One logged error.
   *
   * @param origin the name of the demuxer, codec or filter that logged it; may be empty
   */
  record Message(String origin, String text) {}

  private static final class Hook extends LogCallback {
    /** Held here because native code keeps no reference that the collector can see. */
    static final Hook INSTANCE = new Hook();

    @Override
    public void call(int level, BytePointer line) {
      String text = Av.text(line).strip();
      if (FfmpegLog.verbose() && !text.isEmpty()) {
        System.err.println(Text.printable(text));
      }
      Matcher parts = LINE.matcher(text);
      if (level <= AV_LOG_ERROR && parts.matches()) {
        Message message =
            new Message(Objects.requireNonNullElse(parts.group(1), ""), parts.group(2));
        LISTENERS.forEach(each -> each.listener.accept(message));
      }
    }
  }

  private FfmpegErrors(Consumer<Message> listener) {
    this.listener = listener;
  }

  public static void install() {
    setLogCallback(Hook.INSTANCE);
  }

  /** Passes on the errors of every thread, on that thread, until closed. */
  static FfmpegErrors listen(Consumer<Message> listener) {
    FfmpegErrors listening = new FfmpegErrors(listener);
    LISTENERS.add(listening);
    return listening;
  }

  /** Passes on the errors that the calling thread causes, until closed. */
  static FfmpegErrors listenHere(Consumer<Message> listener) {
    Thread caller = Thread.currentThread();
    return listen(
        message -> {
          if (Thread.currentThread().equals(caller)) {
            listener.accept(message);
          }
        });
  }

  /** Runs a native call, and throws {@code failure: reason} in FFmpeg's own words if it fails. */
  public static void check(IntSupplier call, String failure) {
    List<String> logged = new ArrayList<>();
    try (FfmpegErrors ignored = listenHere(message -> logged.add(message.text()))) {
      int result = call.getAsInt();
      if (result < 0) {
        throw new QuellException(
            failure
                + ": "
                + (logged.isEmpty() ? Av.reason(result) : Text.printable(logged.get(0))));
      }
    }
  }

  @Override
  public void close() {
    LISTENERS.remove(this);
  }
}
