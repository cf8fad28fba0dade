package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EINVAL;

import dev.quell.image.FrameFormat;
import dev.quell.support.QuellException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** While an input is being opened, learns from FFmpeg's log why it might be refused. */
public final class OpenErrors implements AutoCloseable {
  public static final String UNVERIFIED = "its TLS certificate cannot be verified";

  private static final Pattern SIZE = Pattern.compile("Picture size (\\d{1,10})x(\\d{1,10})");
  private static final int MOST_MESSAGES = 50;

  private final DemuxRequest request;
  private final List<String> logged = new ArrayList<>();
  private final FfmpegErrors listening;

  public OpenErrors(DemuxRequest request) {
    this.request = request;
    listening =
        FfmpegErrors.listenHere(
            message -> {
              if (logged.size() < MOST_MESSAGES) {
                logged.add(message.text());
              }
            });
  }

  public static void checkSize(String name, long width, long height) {
    try {
      FrameFormat.checkSize(width, height);
    } catch (QuellException refused) {
      throw new QuellException(name + ": " + refused.getMessage(), refused);
    }
  }

  public static QuellException lateIndex(String name) {
    String remedy =
        name.contains("://")
            ? "the server does not take range requests; download it first"
            : "a pipe cannot go back from there; name the file instead";
    return new QuellException(
        (name + " has its index at the end, and " + remedy)
            + ", or move the index to the front with FFmpeg's -movflags +faststart");
  }

  /** Throws if a header claimed too large a frame, or if the result of opening is an error. */
  public void check(int result) {
    String name = request.name();
    for (String message : logged) {
      Matcher size = SIZE.matcher(message);
      if (size.find() && !size.group(1).equals("0") && !size.group(2).equals("0")) {
        checkSize(name, Long.parseLong(size.group(1)), Long.parseLong(size.group(2)));
      }
    }
    if (result >= 0) {
      return;
    }
    if (logged.stream().anyMatch(OpenErrors::isUnverified)) {
      throw new QuellException("cannot open " + name + ": " + UNVERIFIED);
    }
    // Only a live source can be interrupted, and it words its own advice.
    boolean local =
        request.pipe() != null ? request.interrupted() == null : request.protocols().equals("file");
    if (local && (wasLogged("not on whitelist") || wasLogged("Unsafe file name"))) {
      throw new QuellException(
          name + " points to a network address or a file elsewhere, which a local file may not do");
    }
    if (wasLogged("moov atom not found")) {
      throw new QuellException(
          name + " is not a video, or its recording was never finished: it has no MP4 index");
    }
    if (local
        && (result == AVERROR_INVALIDDATA || result == AVERROR_EOF || result == AVERROR_EINVAL())) {
      throw new QuellException(name + " is not a video or a picture, or is too damaged to read");
    }
    Av.check(result, "cannot open " + name);
  }

  @Override
  public void close() {
    listening.close();
  }

  static boolean isUnverified(String message) {
    return message.contains("certificate verify failed");
  }

  private boolean wasLogged(String words) {
    return logged.stream().anyMatch(message -> message.contains(words));
  }
}
