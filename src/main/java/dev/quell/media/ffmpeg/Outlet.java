package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_WRITE;
import static org.bytedeco.ffmpeg.global.avformat.avio_closep;
import static org.bytedeco.ffmpeg.global.avformat.avio_open2;

import dev.quell.support.QuellException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.javacpp.BytePointer;

/** Where a muxer sends what it does not store: a connection, or a device that it opens itself. */
public final class Outlet implements AutoCloseable {
  /** For how long to stay connected after the last byte, if the outlet {@link #holdsBack()}. */
  public static final double HOLD_SECONDS = 0.5;

  private final String url;
  private final AVIOContext io = new AVIOContext(null);
  private final DemuxCallbacks callbacks = new DemuxCallbacks();

  private Outlet(String url) {
    this.url = url;
  }

  public static Outlet ofDevice(String path) {
    return new Outlet(path);
  }

  /**
   * Connects, or throws {@code failure: reason}. The reason is never in FFmpeg's own words, which
   * may quote a secret.
   */
  public static Outlet connect(
      String url, Map<String, String> options, BooleanSupplier givenUp, String failure) {
    Outlet outlet = new Outlet(url);
    List<String> logged = new ArrayList<>();
    try (FfmpegErrors ignored = FfmpegErrors.listenHere(message -> logged.add(message.text()));
        AVIOInterruptCB hook = new AVIOInterruptCB();
        BytePointer address = Av.utf8(url)) {
      outlet.callbacks.interruptWhen(hook, givenUp);
      int result =
          Av.withOptions(
              options, set -> avio_open2(outlet.io, address, AVIO_FLAG_WRITE, hook, set));
      if (result < 0 && logged.stream().anyMatch(OpenErrors::isUnverified)) {
        throw new QuellException(failure + ": " + OpenErrors.UNVERIFIED);
      }
      Av.check(result, failure);
      return outlet;
    } catch (RuntimeException refused) {
      outlet.close();
      throw refused;
    }
  }

  public String url() {
    return url;
  }

  /** Empty for a device. */
  public Optional<AVIOContext> connection() {
    return io.isNull() ? Optional.empty() : Optional.of(io);
  }

  /** SRT delivers each packet after a delay, and forgets those that are left when it closes. */
  public boolean holdsBack() {
    return url.startsWith("srt:");
  }

  @Override
  public void close() {
    if (!io.isNull()) {
      avio_closep(io);
      io.setNull();
    }
    callbacks.close();
  }
}
