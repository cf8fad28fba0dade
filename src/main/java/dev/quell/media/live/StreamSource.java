package dev.quell.media.live;

import static org.bytedeco.ffmpeg.global.avformat.avio_size;

import dev.quell.image.FramePool;
import dev.quell.media.container.ContainerInput;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.DemuxRequest;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.ffmpeg.FfmpegLog;
import dev.quell.media.file.Passwords;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.support.QuellException;
import dev.quell.support.UsageException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A network address. Its URL goes to FFmpeg and nowhere else. */
public final class StreamSource implements LiveSource {
  private static final Pattern URL =
      Pattern.compile("([a-zA-Z][a-zA-Z0-9+.-]+)://(.*)", Pattern.DOTALL);
  private static final List<String> SCHEMES =
      List.of("rtsp", "rtsps", "http", "https", "udp", "tcp", "rtp", "rtmp", "rtmps", "srt");

  /** A playlist or a redirect may lead to other addresses, but never to a local file. */
  private static final String PROTOCOLS = String.join(",", SCHEMES) + ",tls,crypto,httpproxy";

  /** Frames wait while they are probed, and the decoder learns the rest from the stream. */
  private static final String PROBE_MICROSECONDS = "300000";

  /** For how long RTP over UDP waits for a packet that was overtaken. */
  private static final String REORDER_MICROSECONDS = "100000";

  /** A key frame comes as one burst, which the system's usual buffer would cut short. */
  private static final String SOCKET_BUFFER_BYTES = Integer.toString(4 << 20);

  private final String scheme;
  private final String url;
  private final String name;

  /** An address that turned out to be an ordinary file's. */
  private static final class Download extends QuellException {
    private static final long serialVersionUID = 1L;

    Download() {
      super("a file has taken the stream's place");
    }
  }

  StreamSource(String in) {
    name = Passwords.hide(in);
    Matcher parts = URL.matcher(in.strip());
    scheme = parts.matches() ? parts.group(1).toLowerCase(Locale.ROOT) : "";
    if (!SCHEMES.contains(scheme)) {
      throw new UsageException(
          "cannot read " + name + ": a URL must start with one of " + String.join(", ", SCHEMES));
    }
    url = Passwords.escape(scheme + "://" + parts.group(2));
  }

  public static boolean isNamedBy(String in) {
    return URL.matcher(in.strip()).matches();
  }

  /** A file on a web server is read as any file is, whole and with its other tracks. */
  public static MediaInput open(String in, ReadOptions options, LiveTimeouts timeouts) {
    StreamSource source = new StreamSource(in);
    if (FfmpegLog.verbose() && !source.name.equals(in)) {
      // FFmpeg quotes addresses in whole and in part, escaped and not.
      FfmpegLog.setVerbose(false);
      options.notices().accept("FFmpeg's own messages are left out, as they could show a password");
    }
    MediaInput input;
    try {
      input = new LiveInput(source, options, timeouts);
    } catch (Download download) {
      return source.download(options, timeouts);
    }
    if (options.cameraSize().isPresent() || options.cameraFps().isPresent()) {
      options.notices().accept("--size and --fps are for cameras; a stream's sender sets its own");
    }
    return input;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Link link() {
    return scheme.equals("udp") || scheme.equals("rtp") ? Link.DATAGRAMS : Link.CONNECTION;
  }

  @Override
  public DemuxRequest request(BooleanSupplier interrupted) {
    Map<String, String> options = new HashMap<>();
    options.put("analyzeduration", PROBE_MICROSECONDS);
    options.put("max_delay", REORDER_MICROSECONDS);
    if (scheme.startsWith("rtsp")) {
      // TCP loses no packets, and passes firewalls.
      options.put("rtsp_flags", "prefer_tcp");
      options.put("buffer_size", SOCKET_BUFFER_BYTES);
    } else if (link() == Link.DATAGRAMS) {
      options.put("buffer_size", SOCKET_BUFFER_BYTES);
      options.put("overrun_nonfatal", "1");
    }
    return new DemuxRequest(name, url, PROTOCOLS, "", options, interrupted, null);
  }

  @Override
  public void check(Demuxer opened) {
    if (!scheme.startsWith("http") || opened.formatName().equals("mpjpeg")) {
      return;
    }
    boolean playlist = List.of("hls", "dash").contains(opened.formatName());
    if (playlist ? opened.context().duration() > 0 : avio_size(opened.context().pb()) > 0) {
      throw new Download();
    }
  }

  @Override
  public String adviceFor(String failure) {
    if (failure.contains("401") || failure.contains("403")) {
      return "check the user and password, as in " + scheme + "://USER:PASSWORD@HOST/PATH";
    }
    if (failure.contains("404") || failure.contains("invalid data")) {
      return "the server has no video there, so check the path";
    }
    if (failure.contains("in use")) {
      return "another program is listening on that port";
    }
    return link() == Link.DATAGRAMS
        ? "check that the sender is running and sends to this computer and port"
        : "check the address and the port, and that the sender is running";
  }

  private MediaInput download(ReadOptions options, LiveTimeouts timeouts) {
    Map<String, String> limits =
        Map.of("rw_timeout", Long.toString(Math.round(timeouts.opening() / Av.MICROSECOND)));
    DemuxRequest request = new DemuxRequest(name, url, PROTOCOLS, "", limits, null, null);
    // The empty path is no file's, so it guards none against being written over.
    return new ContainerInput(request, Path.of(""), options, new FramePool());
  }
}
