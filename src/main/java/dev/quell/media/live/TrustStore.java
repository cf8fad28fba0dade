package dev.quell.media.live;

import dev.quell.support.QuellException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * Tells FFmpeg which certificates the system trusts. Its OpenSSL looks only in a folder of the
 * machine that it was built on.
 */
public final class TrustStore {
  private static @Nullable Path exported;

  private TrustStore() {}

  /** The options that make FFmpeg verify a server. */
  public static Map<String, String> verifying() {
    // OpenSSL reads these two itself, unless it is given a file.
    if (System.getenv("SSL_CERT_FILE") != null || System.getenv("SSL_CERT_DIR") != null) {
      return Map.of("tls_verify", "1");
    }
    return Map.of("tls_verify", "1", "ca_file", bundle().orElseGet(TrustStore::export).toString());
  }

  /** Where Debian, Fedora, openSUSE, and Alpine or macOS keep theirs. */
  private static Optional<Path> bundle() {
    return Stream.of(
            "/etc/ssl/certs/ca-certificates.crt",
            "/etc/pki/tls/certs/ca-bundle.crt",
            "/etc/ssl/ca-bundle.pem",
            "/etc/ssl/cert.pem")
        .map(Path::of)
        .filter(Files::isReadable)
        .findFirst();
  }

  /** A temporary file of Windows's certificates, or elsewhere of Java's. */
  static synchronized Path export() {
    if (exported != null) {
      return exported;
    }
    try {
      StringBuilder text = new StringBuilder();
      for (X509Certificate root : roots()) {
        text.append("-----BEGIN CERTIFICATE-----\n")
            .append(Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(root.getEncoded()))
            .append("\n-----END CERTIFICATE-----\n");
      }
      Path file = Files.createTempFile("quell-roots", ".pem");
      file.toFile().deleteOnExit();
      exported = Files.writeString(file, text);
      return exported;
    } catch (IOException | GeneralSecurityException failure) {
      throw new QuellException(
          "cannot list the trusted certificates ("
              + failure
              + "); name a file of them in SSL_CERT_FILE",
          failure);
    }
  }

  private static X509Certificate[] roots() throws IOException, GeneralSecurityException {
    KeyStore store = null;
    if (System.getProperty("os.name", "").startsWith("Windows")) {
      store = KeyStore.getInstance("Windows-ROOT");
      store.load(null, null);
    }
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return ((X509TrustManager) factory.getTrustManagers()[0]).getAcceptedIssuers();
  }
}
