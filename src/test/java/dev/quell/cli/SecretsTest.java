package dev.quell.cli;

import static dev.quell.cli.Ran.quell;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import dev.quell.media.WebServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.stream.Stream;
import javax.net.ServerSocketFactory;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A URL's password is never printed, and goes to no server that cannot prove who it is. */
class SecretsTest {
  private static final String STORE_PASSWORD = "unguarded";
  private static final WebServer.Answer CLIP = WebServer.sized(TinyClips.bytes(2, 0));

  @TempDir static Path keys;
  private static ServerSocketFactory forName;
  private static ServerSocketFactory forAddress;

  @TempDir Path folder;

  @BeforeAll
  static void makeCertificates() throws IOException, GeneralSecurityException {
    forName = selfSigned("name", "dns:localhost");
    forAddress = selfSigned("address", "ip:127.0.0.1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "URL",
        "denoise a.mp4 b.mp4 URL",
        "denoise a.mp4 b.mp4 --sigma URL",
        "denoise a.mp4 b.mp4 --cold=URL",
        "denoise a.mp4 b.mp4 --set URL",
        "denoise a.mp4 b.mp4 --config URL --verbose",
        "scan a.mp4 --formats URL",
        "compare a.mp4 URL",
        "analyze me:hunter2@127.0.0.1/live",
        "analyze rtsp:/me:hunter2@127.0.0.1/live"
      })
  void aMistakenCommandShowsNoSecret(String command) {
    String url = "rtsp://me:hunter//2.x,y@127.0.0.1/live?token=hunter3";
    Ran ran = quell((Object[]) command.replace("URL", url).split(" ", -1));
    assertThat(ran.err()).contains("***").doesNotContain("hunter");
  }

  @Test
  void scanHidesItsSourcesSecretButNotACodesText() throws IOException, WriterException {
    String text = "https://me:hunter2@example.org/";
    BitMatrix code = new QRCodeWriter().encode(text, BarcodeFormat.QR_CODE, 148, 148);
    StringBuilder picture = new StringBuilder("P5 148 148 255\n");
    for (int i = 0; i < 148 * 148; i++) {
      picture.append(code.get(i % 148, i / 148) ? '\0' : '\377');
    }
    try (WebServer server = new WebServer(WebServer.sized(WebServer.bytes(picture.toString())))) {
      String url = "http://me:hunter2@" + server.host() + "/code.pgm";
      String shown = "http://***@" + server.host() + "/code.pgm";
      assertThat(quell("scan", "--method=none", url, url).out().lines())
          .containsOnly(shown + ": " + text);
      assertThat(quell("scan", "--method=none", "--json", url).out())
          .contains(shown, text)
          .containsOnlyOnce("hunter2");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://me:hunter2@localhost:PORT/clip",
        "https://127.0.0.1:PORT/clip?token=hunter2",
        "rtsps://me:hunter2@localhost:PORT/clip",
        "rtmps://localhost:PORT/live/clip?key=hunter2"
      })
  void anUntrustedServerIsSentNoSecret(String url) throws IOException {
    try (WebServer server = new WebServer(url.contains("localhost") ? forName : forAddress, CLIP)) {
      denoise(url.replace("PORT", "" + server.port()))
          .assertRefused(1, "certificate", "--insecure");
      assertThat(server.requests).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HTTP/1.1 302 Found\r\nLocation: URL\r\n\r\n",
        WebServer.OK + "\r\n#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nURL\n#EXT-X-ENDLIST\n"
      })
  void norIsOneThatARedirectOrAPlaylistLeadsTo(String answer) throws IOException {
    try (WebServer untrusted = new WebServer(forName, CLIP)) {
      String onward =
          answer.replace("URL", "https://localhost:" + untrusted.port() + "/a.ts?token=hunter2");
      try (WebServer first = new WebServer((request, out) -> out.write(WebServer.bytes(onward)))) {
        denoise("http://" + first.host() + "/a.m3u8?token=hunter2")
            .assertRefused(1, "certificate", "--insecure");
      }
      assertThat(untrusted.requests).isEmpty();
    }
  }

  @Test
  void insecureSendsItAnyway() throws IOException {
    try (WebServer server = new WebServer(forName, CLIP)) {
      Ran ran = denoise("https://" + server.host() + "/clip?token=hunter2", "--insecure");
      assertThat(ran.assertStatus(0).err()).isEmpty();
      assertThat(server.requests).isNotEmpty().allMatch(request -> request.contains("hunter2"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"localhost", "127.0.0.1"})
  void anAddressWithNoSecretOpensWithAWarning(String host) throws IOException {
    try (WebServer server = new WebServer(forName, CLIP)) {
      Ran ran = denoise("https://" + host + ":" + server.port() + "/clip");
      assertThat(ran.assertStatus(0).err()).hasLineCount(1).contains("warning", "certificate");
      assertThat(TinyClips.frames(folder.resolve("out.y4m"))).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @CsvSource({"name, localhost, 0", "address, 127.0.0.1, 0", "name, 127.0.0.1, 1"})
  void aTrustedCertificateCountsOnlyForItsOwnHost(String certificate, String host, int status)
      throws IOException {
    try (WebServer server =
        new WebServer(certificate.equals("name") ? forName : forAddress, CLIP)) {
      Process process = trusting(certificate, "https://" + host + ":" + server.port() + "/clip");
      String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
      assertThat(process.onExit().join().exitValue()).as(err).isEqualTo(status);
      assertThat(err.contains("certificate")).as(err).isEqualTo(status != 0);
      assertThat(server.requests.isEmpty()).isEqualTo(status != 0);
    }
  }

  @Test
  void dashIsSentNoSecretSinceItsSegmentsCannotBeVerified() throws IOException {
    String manifest = "<?xml version='1.0'?>\n<MPD profiles='urn:mpeg:dash:profile:full:2011'/>";
    try (WebServer server = new WebServer(forName, WebServer.sized(WebServer.bytes(manifest)))) {
      Process process = trusting("name", "https://localhost:" + server.port() + "/a.mpd");
      String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
      assertThat(err).contains("DASH", "--insecure");
      assertThat(process.onExit().join().exitValue()).isOne();
      assertThat(server.requests).hasSize(1);
    }
  }

  /** Cleans an address with a token, in a process of its own that trusts one certificate. */
  private Process trusting(String certificate, String url) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
            tool("java"),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "denoise",
            url + "?token=hunter2",
            folder.resolve("out.y4m").toString(),
            "--method=none");
    command.environment().put("SSL_CERT_FILE", keys.resolve(certificate + ".pem").toString());
    return command.start();
  }

  private Ran denoise(String url, String... more) {
    Stream<Object> words =
        Stream.of("denoise", url, folder.resolve("out.y4m"), "--method=none", "--quiet");
    return quell(Stream.concat(words, Stream.of(more)).toArray());
  }

  /** Sockets with a new certificate, which is also written as NAME.pem. */
  private static ServerSocketFactory selfSigned(String name, String subject)
      throws IOException, GeneralSecurityException {
    Path file = keys.resolve(name + ".p12");
    String flags =
        "-J-XX:TieredStopAtLevel=1 -genkeypair -keyalg EC -alias a -dname CN="
            + name
            + " -ext san="
            + subject;
    Stream<String> where =
        Stream.of(tool("keytool"), "-keystore", file.toString(), "-storepass", STORE_PASSWORD);
    new ProcessBuilder(Stream.concat(where, Stream.of(flags.split(" ", -1))).toList())
        .start()
        .onExit()
        .join();
    KeyStore store = KeyStore.getInstance(file.toFile(), STORE_PASSWORD.toCharArray());
    String encoded = Base64.getMimeEncoder().encodeToString(store.getCertificate("a").getEncoded());
    Files.writeString(
        keys.resolve(name + ".pem"),
        "-----BEGIN CERTIFICATE-----\n" + encoded + "\n-----END CERTIFICATE-----\n");
    KeyManagerFactory managers =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    managers.init(store, STORE_PASSWORD.toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(managers.getKeyManagers(), null, null);
    return context.getServerSocketFactory();
  }

  private static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }
}
