package dev.quell.media;

import static dev.quell.media.StreamServer.HOST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import dev.quell.image.Frame;
import dev.quell.image.Stamp;
import dev.quell.media.StreamServer.Kind;
import dev.quell.media.live.LiveTimeouts;
import dev.quell.media.live.StreamSource;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.pipeline.FrameReport;
import dev.quell.pipeline.Processed;
import dev.quell.support.QuellException;
import dev.quell.support.UsageException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real servers on loopback, which stall, die and come back. */
class StreamTest {
  private static final LiveTimeouts PERSISTENT = new LiveTimeouts(10, 1, 30, 0.05);
  private static final LiveTimeouts BRIEF = new LiveTimeouts(0.5, 0.5, 0.5, 0.05);
  private static final int WIDTH = 96;
  private static final int LATER_WIDTH = 64;

  @TempDir Path folder;
  private final List<String> notices = new CopyOnWriteArrayList<>();
  private final ReadOptions options = ReadOptions.DEFAULT.withNotices(notices::add);

  @AfterEach
  void nothingIsShownOrLeftRunning() {
    assertThat(notices).noneMatch(notice -> notice.contains("hunter") || notice.contains("secret"));
    Viewer.await(
        "the capture thread to end",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("quell-capture")));
  }

  @ParameterizedTest
  @EnumSource
  void aRecordingKeepsTrueTimeAcrossAStallAndARestartAtAnotherSize(Kind kind) throws IOException {
    Path out = folder.resolve("out.mkv");
    List<Viewer.Seen> seen;
    try (StreamServer server = started(kind);
        MediaInput input = StreamSource.open(server.url(), options, PERSISTENT);
        Recorder recorder = Recorder.open(out.toString(), input, WriteOptions.DEFAULT)) {
      assertThat(input.info().live()).isTrue();
      try (Viewer viewer = new Viewer(input, frame -> recorder.accept(unchanged(frame)))) {
        viewer.awaitFrames(15, WIDTH);
        server.stall();
        Viewer.await("the loss", () -> heard("timed out after 1 s without data); reconnecting"));
        server.close();
        server.start(LATER_WIDTH, 64);
        viewer.awaitFrames(15, LATER_WIDTH);
        assertTrueGap(viewer);
        seen = viewer.seen;
      }
      recorder.commit();
      assertThat(input.damage()).isEmpty();
    }

    assertThat(heard("reconnected to ")).isTrue();
    assertThat(Files.readString(out, StandardCharsets.ISO_8859_1)).doesNotContain("hunter");
    try (Viewer played = new Viewer(MediaInputs.open(out.toString(), ReadOptions.DEFAULT))) {
      played.awaitEnd();
      assertThat(played.ofWidth(WIDTH))
          .zipSatisfy(
              seen,
              (stored, live) ->
                  assertThat(stored.seconds()).isCloseTo(live.stamp().seconds(), within(0.002)));
    }
  }

  @Test
  void aUdpSenderThatRestartsUnnoticedLeavesItsGap() throws IOException {
    try (StreamServer server = started(Kind.UDP);
        Viewer viewer = new Viewer(StreamSource.open(server.url(), options, LiveTimeouts.USUAL))) {
      viewer.awaitFrames(15, WIDTH);
      server.close();
      double away = LiveTimeouts.now();
      Viewer.await("a gap", () -> LiveTimeouts.now() > away + 1.5);
      server.start(LATER_WIDTH, 64);
      viewer.awaitFrames(15, LATER_WIDTH);
      List<Stamp> later = viewer.ofWidth(LATER_WIDTH);
      assertThat(later.get(0).seconds()).isGreaterThan(15.0 / StreamServer.FPS + 1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aKilledServerEndsTheFramesAndSaysWhy(Kind kind) throws IOException {
    LiveTimeouts patience = new LiveTimeouts(kind == Kind.UDP ? 2 : 10, 1, 0.3, 0.05);
    try (StreamServer server = started(kind);
        Viewer viewer = new Viewer(StreamSource.open(server.url(), options, patience))) {
      viewer.awaitFrames(3, WIDTH);
      server.close();
      viewer.awaitEnd();
      assertThat(viewer.input.damage().orElseThrow())
          .contains("did not come back", kind == Kind.UDP ? "timed out" : "connection refused")
          .doesNotContain("hunter", "secret");
    }
  }

  @Test
  void cancellingEndsTheWaitForALostStream() throws IOException {
    LiveTimeouts endless = new LiveTimeouts(600, 600, 600, 600);
    try (StreamServer server = started(Kind.TCP);
        Viewer viewer = new Viewer(StreamSource.open(server.url(), options, endless))) {
      server.close();
      Viewer.await("the loss", () -> heard("reconnecting"));
      viewer.input.cancel();
      viewer.awaitEnd();
      assertThat(viewer.input.damage()).isEmpty();
    }
  }

  @Test
  void aRangeIsCutByTheSendersClock() throws IOException {
    try (StreamServer server = started(Kind.TCP);
        Viewer viewer =
            new Viewer(
                StreamSource.open(server.url(), options.withRange(0.2, 0.4), LiveTimeouts.USUAL))) {
      viewer.awaitEnd();
      assertThat(viewer.input.info().frameRate()).isEqualTo(new Fraction(25, 1));
      assertThat(viewer.ofWidth(WIDTH))
          .extracting(Stamp::index)
          .containsExactly(5L, 6L, 7L, 8L, 9L, 10L, 11L, 12L, 13L, 14L);
    }
  }

  @Test
  void aDurationEndsEvenWhileTheStreamIsLost() throws IOException {
    LiveTimeouts endless = new LiveTimeouts(600, 600, 600, 0.05);
    try (StreamServer server = started(Kind.TCP);
        Viewer viewer =
            new Viewer(StreamSource.open(server.url(), options.withRange(0, 1), endless))) {
      server.close();
      viewer.awaitEnd();
      assertThat(viewer.seen).isNotEmpty();
    }
  }

  @Test
  void aWrongPasswordOrPathIsNamedAsTheCause() throws IOException {
    try (StreamServer server = started(Kind.RTSP)) {
      assertThatThrownBy(() -> MediaInputs.open(server.url().replace("2@", "9@"), options))
          .hasMessageContainingAll("rtsp://***@" + HOST, "401", "check the user and password")
          .hasMessageNotContaining("hunter");
      assertThatThrownBy(() -> MediaInputs.open(server.url() + "x", options))
          .hasMessageContainingAll("404", "check the path");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rtsp", "http", "tcp", "HTTP"})
  void aDeadAddressIsRefusedAtOnce(String scheme) throws IOException {
    String url = scheme + "://me:hunter2@" + HOST + ":" + StreamServer.deadPort();
    assertThatThrownBy(() -> MediaInputs.open(url, options))
        .isInstanceOf(QuellException.class)
        .hasMessageContainingAll(HOST, "connection refused", "check the address")
        .hasMessageNotContaining("hunter")
        .hasNoCause();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rtsp", "http", "tcp"})
  void aServerThatNeverAnswersTimesOut(String scheme) throws IOException {
    try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
      String url = scheme + "://" + HOST + ":" + mute.getLocalPort();
      assertThatThrownBy(() -> StreamSource.open(url, options, BRIEF))
          .hasMessageStartingWith("cannot open " + url + ": timed out after");
    }
  }

  @Test
  void anUnknownSchemeIsAUsageError() {
    assertThatThrownBy(() -> MediaInputs.open("rstp://me:hunter2@" + HOST + "/live", options))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("rtsp, ")
        .hasMessageNotContaining("hunter");
  }

  @Test
  void aFileOnAWebServerIsReadWhole() throws IOException {
    byte[] clip =
        ("YUV4MPEG2 W2 H2 F25:1 Cmono\n" + "FRAME\nabcd".repeat(200))
            .getBytes(StandardCharsets.US_ASCII);
    HttpServer server = HttpServer.create(new InetSocketAddress(HOST, 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(200, clip.length);
            exchange.getResponseBody().write(clip);
          }
        });
    server.start();
    String url = "http://" + HOST + ":" + server.getAddress().getPort() + "/clip.y4m";
    try (Viewer viewer = new Viewer(MediaInputs.open(url, options))) {
      viewer.awaitEnd();
      assertThat(viewer.input.info().live()).isFalse();
      assertThat(viewer.seen).hasSize(200);
    } finally {
      server.stop(0);
    }
  }

  private static StreamServer started(Kind kind) throws IOException {
    assumeTrue(kind != Kind.RTSP || RtspServer.isInstalled(), "needs GStreamer's RTSP server");
    StreamServer server = kind.create();
    server.start(WIDTH, 64);
    return server;
  }

  /** The first frame after the gap is as far from the very first in the video as it was in life. */
  private static void assertTrueGap(Viewer viewer) {
    List<Stamp> before = viewer.ofWidth(WIDTH);
    Stamp after = viewer.ofWidth(LATER_WIDTH).get(0);
    double lived = (after.capturedNanos() - before.get(0).capturedNanos()) / 1e9;
    assertThat(after.seconds()).isCloseTo(lived, within(0.5));
    assertThat(after.seconds() - before.get(before.size() - 1).seconds()).isGreaterThan(0.5);
    assertThat(viewer.seen.stream().map(seen -> seen.stamp().seconds()).toList())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  private boolean heard(String words) {
    return notices.stream().anyMatch(notice -> notice.contains(words));
  }

  private static Processed unchanged(Frame frame) {
    OptionalInt none = OptionalInt.empty();
    return new Processed(frame, frame, new FrameReport("none", 0, false, none, none, 0, "", ""), 0);
  }
}
