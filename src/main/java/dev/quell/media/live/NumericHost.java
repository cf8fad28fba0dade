package dev.quell.media.live;

import dev.quell.media.ffmpeg.OpenErrors;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;

/**
 * A TLS server that is named by its IP address. FFmpeg checks who signed its certificate, but not
 * whom it was made out to, so that is asked in a handshake beforehand, which sends nothing else.
 */
public record NumericHost(String address, int port) {
  private static final Pattern URL =
      Pattern.compile(
          "(https|rtsps|rtmps)://(?:[^/?#]*@)?(?:([\\d.]+)|\\[([^\\]]+)\\])(?::(\\d{1,5}))?(?:[/?#].*)?",
          Pattern.DOTALL);

  /**
   * Leaves the signatures to FFmpeg. Java checks the name around any manager of this plain kind.
   */
  private static final class AnySigner implements X509TrustManager {
    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type)
        throws CertificateException {
      throw new CertificateException("this is no server");
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) {}

    @Override
    public X509Certificate[] getAcceptedIssuers() {
      return new X509Certificate[0];
    }
  }

  public static Optional<NumericHost> of(String url) {
    Matcher parts = URL.matcher(url);
    if (!parts.matches() || (parts.group(4) != null && Integer.parseInt(parts.group(4)) > 0xFFFF)) {
      return Optional.empty();
    }
    int usualPort = parts.group(1).equals("rtsps") ? 322 : 443;
    return Optional.of(
        new NumericHost(
            parts.group(2) == null ? parts.group(3) : parts.group(2),
            parts.group(4) == null ? usualPort : Integer.parseInt(parts.group(4))));
  }

  /**
   * Throws {@link Connection.Refused} unless the server's certificate lists this address.
   *
   * @throws IOException if the server cannot be reached directly, as behind a proxy
   */
  public void checkName(double timeoutSeconds) throws IOException {
    int millis = (int) Math.ceil(1000 * timeoutSeconds);
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, new TrustManager[] {new AnySigner()}, null);
      try (SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket()) {
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.setSoTimeout(millis);
        socket.connect(new InetSocketAddress(address, port), millis);
        socket.startHandshake();
      }
    } catch (SSLException | GeneralSecurityException unverified) {
      throw new Connection.Refused(OpenErrors.UNVERIFIED);
    }
  }
}
