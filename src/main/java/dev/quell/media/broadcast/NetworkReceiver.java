package dev.quell.media.broadcast;

import dev.quell.media.container.Container;
import dev.quell.media.ffmpeg.FfmpegLog;
import dev.quell.media.ffmpeg.Outlet;
import dev.quell.media.file.Passwords;
import dev.quell.media.live.LiveTimeouts;
import dev.quell.media.live.NumericHost;
import dev.quell.media.live.StreamSource;
import dev.quell.media.live.TrustStore;
import dev.quell.support.QuellException;
import dev.quell.support.UsageException;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** A server or a player at a network address. Its URL goes to FFmpeg and nowhere else. */
final class NetworkReceiver implements Receiver {
  private static final List<String> SCHEMES = List.of("rtmp", "rtmps", "srt", "udp", "tcp");
  private static final Pattern LISTENING = Pattern.compile("[?&](mode=listener|listen(=1)?)(&|$)");

  /** Seven packets of MPEG-TS, which fit one Ethernet frame. */
  private static final String DATAGRAM_BYTES = "1316";

  /** What waits in the socket is lag, and the system would let that grow to megabytes. */
  private static final String SOCKET_BUFFER_BYTES = Integer.toString(128 << 10);

  private final String scheme;
  private final String url;
  private final String name;
  private final boolean hasSecret;

  NetworkReceiver(String out) {
    String typed = out.strip();
    int colon = typed.indexOf(':');
    scheme = typed.substring(0, colon).toLowerCase(Locale.ROOT);
    name = Passwords.hideWithStreamKey(typed);
    if (!SCHEMES.contains(scheme)) {
      throw new UsageException(
          "cannot send to %s: an address must start with one of %s"
              .formatted(name, String.join(", ", SCHEMES)));
    }
    url = Passwords.escape(scheme + typed.substring(colon));
    hasSecret = !name.equals(typed);
  }

  static boolean isNamedBy(String out) {
    return StreamSource.isNamedBy(out) && !new File(out).exists();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Container container() {
    return isRtmp()
        ? Container.of("flv").with("flvflags", "no_duration_filesize")
        // Told a frame's length, a receiver need not wait for the next to find its end.
        : Container.of("ts").with("omit_video_pes_length", "0");
  }

  @Override
  public Outlet connect(BooleanSupplier givenUp) {
    if (hasSecret) {
      // FFmpeg quotes addresses in whole and in part, escaped and not.
      FfmpegLog.setVerbose(false);
    }
    Map<String, String> options = new HashMap<>();
    options.put("protocol_whitelist", String.join(",", SCHEMES) + ",tls,httpproxy");
    if (isRtmp() || scheme.equals("tcp")) {
      options.put("tcp_nodelay", "1");
      options.put("send_buffer_size", SOCKET_BUFFER_BYTES);
    } else {
      options.put("pkt_size", DATAGRAM_BYTES);
    }
    if (scheme.equals("rtmps")) {
      NumericHost.of(url).ifPresent(this::checkName);
      options.putAll(TrustStore.verifying());
    }
    return Outlet.connect(url, options, givenUp, failure());
  }

  @Override
  public boolean calls() {
    return LISTENING.matcher(url).find();
  }

  @Override
  public String advice() {
    String key = isRtmp() ? ", the stream key" : "";
    return "check the address" + key + " and that the receiver is listening";
  }

  private void checkName(NumericHost host) {
    try {
      host.checkName(LiveTimeouts.USUAL.opening());
    } catch (IOException | QuellException refused) {
      throw new QuellException(failure() + ": " + refused.getMessage(), refused);
    }
  }

  private String failure() {
    return "cannot send to " + name;
  }

  private boolean isRtmp() {
    return scheme.startsWith("rtmp");
  }
}
