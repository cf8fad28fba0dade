package dev.quell.media.live;

import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;

import dev.quell.image.FramePool;
import dev.quell.media.container.ContainerInput;
import dev.quell.media.ffmpeg.Av;
import dev.quell.media.ffmpeg.DemuxRequest;
import dev.quell.media.ffmpeg.Demuxer;
import dev.quell.media.ffmpeg.FfmpegLog;
import dev.quell.media.ffmpeg.NetworkPipe;
import dev.quell.media.ffmpeg.OpenErrors;
import dev.quell.media.file.Passwords;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.support.QuellException;
import dev.quell.support.UsageException;
import java.io.IOException;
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

  private static final String NO_VIDEO = "the server has no video there, so check the path";

  /** FFmpeg opens DASH's segments with none of the options for TLS. */
  private static final String UNVERIFIED_DASH =
      "the TLS certificates of a DASH stream's segments cannot be verified";

  private final String scheme;
  private final String url;
  private final String name;
  private final boolean hasSecret;
  private final ReadOptions options;
  private final LiveTimeouts timeouts;
  private boolean verifying;

  /** Whether the server has been found to send a live stream, and need not be watched again. */
  private boolean knownLive;

  /** An address that turned out to be an ordinary file's. */
  private static final class Download extends QuellException {
    private static final long serialVersionUID = 1L;

    private final transient DemuxRequest request;

    Download(DemuxRequest request) {
      super("a file has taken the stream's place");
      this.request = request;
    }
  }

  private StreamSource(String in, ReadOptions options, LiveTimeouts timeouts) {
    this.options = options;
    this.timeouts = timeouts;
    verifying = !options.insecure();
    name = Passwords.hide(in);
    hasSecret = !name.equals(in);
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
    StreamSource source = new StreamSource(in, options, timeouts);
    if (FfmpegLog.verbose() && source.hasSecret) {
      // FFmpeg quotes addresses in whole and in part, escaped and not.
      FfmpegLog.setVerbose(false);
      options.notices().accept("FFmpeg's own messages are left out, as they could show a password");
    }
    MediaInput input;
    try {
      input = new LiveInput(source, options, timeouts);
    } catch (Download download) {
      return source.read(download.request);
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
    if (verifying) {
      NumericHost.of(url).ifPresent(this::checkName);
    }
    Map<String, String> settings = connectionOptions();
    settings.put("analyzeduration", PROBE_MICROSECONDS);
    settings.put("max_delay", REORDER_MICROSECONDS);
    if (scheme.startsWith("rtsp")) {
      // TCP loses no packets, and passes firewalls.
      settings.put("rtsp_flags", "prefer_tcp");
      settings.put("buffer_size", SOCKET_BUFFER_BYTES);
    } else if (link() == Link.DATAGRAMS) {
      settings.put("buffer_size", SOCKET_BUFFER_BYTES);
      settings.put("overrun_nonfatal", "1");
    }
    DemuxRequest request = new DemuxRequest(name, url, PROTOCOLS, "", settings, interrupted, null);
    return isWeb() || scheme.equals("tcp") ? byContent(request) : request;
  }

  @Override
  public boolean givesWayAfter(String failure) {
    boolean unverified = failure.equals(OpenErrors.UNVERIFIED) || failure.equals(UNVERIFIED_DASH);
    if (!verifying || hasSecret || !unverified) {
      return false;
    }
    verifying = false;
    options
        .notices()
        .accept(
            (name + ": " + failure + ", so the video may come from someone else;")
                + " --insecure accepts that without this warning");
    return true;
  }

  @Override
  public void check(Demuxer opened) {
    if (!isWeb()) {
      return;
    }
    boolean playlist = List.of("hls", "dash").contains(opened.formatName());
    if (playlist ? opened.context().duration() > 0 : avio_size(opened.context().pb()) > 0) {
      throw new Download(fileRequest());
    }
  }

  @Override
  public String adviceFor(String failure) {
    if (failure.equals(OpenErrors.UNVERIFIED)) {
      return "no password or token was sent over that connection: name a certificate to trust in"
          + " SSL_CERT_FILE, or pass --insecure to send it anyway";
    }
    if (failure.equals(UNVERIFIED_DASH)) {
      return "pass --insecure to send them the password or token anyway";
    }
    if (failure.contains("401") || failure.contains("403")) {
      return "check the user and password, as in " + scheme + "://USER:PASSWORD@HOST/PATH";
    }
    if (failure.contains("404") || failure.contains("invalid data")) {
      return NO_VIDEO;
    }
    if (failure.contains("in use")) {
      return "another program is listening on that port";
    }
    return link() == Link.DATAGRAMS
        ? "check that the sender is running and sends to this computer and port"
        : "check the address and the port, and that the sender is running";
  }

  private void checkName(NumericHost host) {
    try {
      host.checkName(timeouts.opening());
    } catch (IOException unreachable) {
      if (hasSecret) {
        throw new Connection.Refused(
            String.valueOf(unreachable.getMessage()).toLowerCase(Locale.ROOT));
      }
    }
  }

  private boolean isWeb() {
    return scheme.startsWith("http");
  }

  /** The options of every connection, in a map to which the caller adds its own. */
  private Map<String, String> connectionOptions() {
    Map<String, String> settings = new HashMap<>();
    // A plain address may redirect to a secure one.
    if (isWeb() || scheme.startsWith("rtsp") || scheme.startsWith("rtmp")) {
      settings.putAll(verifying ? TrustStore.verifying() : Map.of("tls_verify", "0"));
    }
    if (isWeb()) {
      // For a file. A live source's own limit comes sooner.
      long limit = Math.round((timeouts.opening() + 1) / Av.MICROSECOND);
      settings.put("rw_timeout", Long.toString(limit));
    }
    return settings;
  }

  private DemuxRequest fileRequest() {
    return new DemuxRequest(name, url, PROTOCOLS, "", connectionOptions(), null, null);
  }

  /**
   * Connects and looks at what comes. A stream is then read from that same connection, since a
   * small camera serves only one.
   */
  private DemuxRequest byContent(DemuxRequest request) {
    NetworkPipe network = NetworkPipe.open(request);
    boolean handedOver = false;
    try {
      ReplayPipe pipe = new ReplayPipe(network);
      StreamStart start =
          network.contentType().startsWith("multipart/")
              ? StreamStart.MULTIPART
              : StreamStart.of(pipe);
      if (isWeb() && start == StreamStart.PLAYLIST) {
        if (verifying && scheme.equals("https") && StreamStart.isDash(pipe)) {
          throw new Connection.Refused(UNVERIFIED_DASH);
        }
        return request;
      }
      if (isWeb() && start != StreamStart.MULTIPART) {
        if (start == StreamStart.LATE_INDEX && !network.canSeek()) {
          throw OpenErrors.lateIndex(name);
        }
        if (network.hasLength()) {
          throw new Download(fileRequest());
        }
        if (!knownLive && isFile(request, start, pipe)) {
          network.interruptWhen(() -> false);
          handedOver = true;
          throw new Download(reading(fileRequest(), start, pipe.replay()));
        }
      }
      knownLive = true;
      handedOver = true;
      return reading(request, start, pipe.replay());
    } finally {
      if (!handedOver) {
        network.close();
      }
    }
  }

  /** Whether a pipe holds a file to read on from it. A still has come whole, and is saved. */
  private boolean isFile(DemuxRequest request, StreamStart start, ReplayPipe pipe) {
    try (Demuxer scout = Demuxer.open(reading(request, start, pipe))) {
      Delivery delivery = Delivery.of(scout, pipe);
      if (delivery == Delivery.STILL) {
        throw new Download(DemuxRequest.file(name, pipe.save()));
      }
      return delivery == Delivery.FILE;
    } catch (IOException failure) {
      throw new QuellException("cannot keep " + name + " in a temporary file: " + failure, failure);
    }
  }

  private static DemuxRequest reading(
      DemuxRequest request, StreamStart start, DemuxRequest.Pipe pipe) {
    return start.isJpegs()
        ? request.through(new JpegReframer(pipe)).withFormat(JpegReframer.FORMAT)
        : request.through(pipe);
  }

  private MediaInput read(DemuxRequest file) {
    try {
      // The empty path is no file's, so it guards none against being written over.
      return new ContainerInput(file, Path.of(""), options, new FramePool());
    } catch (RuntimeException failure) {
      if (file.pipe() != null) {
        file.pipe().close();
      }
      String message = String.valueOf(failure.getMessage());
      if (message.endsWith(Av.reason(AVERROR_INVALIDDATA))) {
        throw new QuellException(message + "; " + NO_VIDEO, failure);
      }
      throw failure;
    }
  }
}
