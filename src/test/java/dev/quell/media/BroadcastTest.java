package dev.quell.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.quell.image.ColorModel;
import dev.quell.image.FrameFormat;
import dev.quell.media.broadcast.Receiver;
import dev.quell.media.container.Container;
import dev.quell.media.ffmpeg.Outlet;
import dev.quell.media.live.LiveTimeouts;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.support.QuellException;
import dev.quell.support.UsageException;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Outputs that are sent, to receivers on this machine. */
@Timeout(60)
class BroadcastTest {
  private static final InetAddress HERE = InetAddress.getLoopbackAddress();
  private static final FrameFormat SMALL = FrameFormat.yuv420(32, 32, 8);
  private static final int ENDLESS = Integer.MAX_VALUE;

  @TempDir Path folder;
  private final List<String> notices = new CopyOnWriteArrayList<>();
  private final WriteOptions options = WriteOptions.DEFAULT.withNotices(notices::add);

  /** Takes a virtual camera's frames into a file. */
  private record MockCamera(Path file) implements Receiver {
    @Override
    public String name() {
      return "camera";
    }

    @Override
    public Container container() {
      return Container.ofRawFrames("rawvideo");
    }

    @Override
    public Outlet connect(BooleanSupplier givenUp) {
      return Outlet.connect("file:" + file, Map.of(), givenUp, "cannot send to camera");
    }

    @Override
    public boolean calls() {
      return false;
    }

    @Override
    public String advice() {
      return "";
    }
  }

  @ParameterizedTest
  @CsvSource({
    "rtmp://127.0.0.1:%s/live/key, -listen 1 -i rtmp://127.0.0.1:%s/live/key",
    "srt://127.0.0.1:%s, -i srt://127.0.0.1:%s?mode=listener",
    "udp://127.0.0.1:%s, -i udp://127.0.0.1:%s?timeout=1000000"
  })
  void ffmpegReceivesAFileWithItsSoundNoFasterThanItPlays(String address, String listener)
      throws IOException {
    assumeTrue(Files.exists(Path.of("/proc/net/udp")), "no way to tell when FFmpeg listens");
    Studio studio = new Studio(folder);
    Path in = folder.resolve(studio.make("in.mp4", Studio.SOUND + " -pix_fmt yuv444p"));
    boolean overTcp = address.startsWith("rtmp");
    int port = overTcp ? freePort() : freeDatagramPort();
    CompletableFuture<byte[]> receiver;
    long start;
    try (MediaInput input = MediaInputs.open(in.toString(), ReadOptions.DEFAULT);
        Recorder recorder = Recorder.open(address.formatted(port), input, options)) {
      receiver =
          CompletableFuture.supplyAsync(
              () -> studio.ffmpeg(listener.formatted(port) + " -c copy got.mkv"));
      Path sockets = Path.of(overTcp ? "/proc/net/tcp" : "/proc/net/udp");
      while (!receiver.isDone() && !Files.readString(sockets).contains(":%04X ".formatted(port))) {
        LockSupport.parkNanos(10_000_000);
      }
      start = System.nanoTime();
      Studio.pump(input, recorder, ENDLESS);
      assertThat((System.nanoTime() - start) / 1e9).isGreaterThan(0.95);
      recorder.commit();
    }
    receiver.join();

    assertThat(studio.probe("got.mkv").findValuesAsText("codec_name"))
        .containsExactly("h264", "aac");
    assertThat(studio.probe("got.mkv").findValuesAsText("pix_fmt")).containsExactly("yuv420p");
    assertThat(studio.probe("got.mkv").findValuesAsText("has_b_frames")).containsExactly("0");
    assertThat(Reel.count(folder.resolve("got.mkv"))).isEqualTo(25);
  }

  @Test
  void aReceiverThatStallsCostsFramesAndHoldsNothingUp() throws IOException {
    Reel reel = new Reel(FrameFormat.yuv420(320, 240, 8), ENDLESS, true);
    // The system accepts the connection, and nobody ever reads it.
    try (ServerSocket server = new ServerSocket(0, 1, HERE);
        Recorder recorder = open(server, reel, options.withCrf(0), 0.3)) {
      pumpUntil(reel, recorder, "it took nothing for 0.3 s; trying again");
      recorder.commit();
    }

    assertThat(notices).anyMatch(line -> line.matches(".*dropped \\d+ of \\d+ frames.*"));
  }

  @Test
  void aReceiverThatComesBackGetsAStreamThatPlays() throws IOException {
    Reel reel = new Reel(SMALL, ENDLESS, true);
    Path got = folder.resolve("got.ts");
    try (ServerSocket server = new ServerSocket(0, 1, HERE);
        Recorder recorder = open(server, reel, options, 20)) {
      Studio.pump(reel, recorder, 1);
      server.accept().close();
      pumpUntil(reel, recorder, "sending again");
      try (Socket second = server.accept()) {
        recorder.commit();
        Files.copy(second.getInputStream(), got);
      }
    }

    assertThat(notices).filteredOn(line -> line.endsWith("trying again")).hasSize(1);
    try (MediaInput input = MediaInputs.open(got.toString(), ReadOptions.DEFAULT)) {
      assertThat(Studio.pump(input, frame -> {}, ENDLESS)).isPositive();
      assertThat(input.damage()).isEmpty();
    }
  }

  @Test
  void aReceiverThatWasNeverThereIsAnErrorThatHidesTheKey() throws IOException {
    Reel reel = new Reel(SMALL, 1, true);
    String server = "rtmp://127.0.0.1:" + freePort() + "/live/";
    try (Recorder recorder = Recorder.open(server + "s3cret", reel, options)) {
      assertThatThrownBy(() -> Studio.pump(reel, recorder, 1))
          .isInstanceOf(QuellException.class)
          .hasMessageContainingAll(server + "***", "refused", "the stream key")
          .hasMessageNotContaining("s3cret");
    }
  }

  @Test
  void waitingForACallerHoldsNothingUp() throws IOException {
    Reel reel = new Reel(SMALL, 5, true);
    String address = "tcp://127.0.0.1:" + freePort() + "?listen=1";
    try (Recorder recorder = Recorder.open(address, reel, options)) {
      Studio.pump(reel, recorder, 5);
      recorder.commit();
    }

    assertThat(notices).anyMatch(line -> line.contains("dropped 5 of 5 frames"));
  }

  @Test
  void aVirtualCameraGetsPlainFramesInTheColoursThatItIsTakenToHave() throws IOException {
    Studio studio = new Studio(folder);
    studio.ffmpeg(
        "-f lavfi -i color=red:s=34x18,format=rgb24,crop=33:17 -frames:v 3 -c:v png in.mkv");
    Path device = folder.resolve("device");
    try (MediaInput input = MediaInputs.open(folder + "/in.mkv", ReadOptions.DEFAULT);
        Recorder recorder =
            Recorder.open(new MockCamera(device), input, options, LiveTimeouts.USUAL)) {
      assertThat(input.info().format().model()).isEqualTo(ColorModel.RGB);
      Studio.pump(input, recorder, ENDLESS);
      recorder.commit();
    }

    byte[] frames = Files.readAllBytes(device);
    int luma = 32 * 16;
    assertThat(frames).hasSize(3 * luma * 3 / 2);
    // Red in BT.601's limited range.
    assertThat(frames[0] & 0xFF).isBetween(80, 82);
    assertThat(frames[luma] & 0xFF).isBetween(89, 91);
    assertThat(frames[luma * 5 / 4] & 0xFF).isBetween(238, 241);
  }

  @Test
  void wrongRequestsAreRefusedBeforeAnyFrame() {
    Reel reel = new Reel(SMALL, 1, true);
    Receiver camera = new MockCamera(folder.resolve("device"));

    assertThatThrownBy(() -> Recorder.open(camera, reel, options.withCrf(20), LiveTimeouts.USUAL))
        .hasMessageContaining("--crf does not apply");
    assertThatThrownBy(() -> Recorder.open("http://127.0.0.1/a.mp4", reel, options))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("rtmp, rtmps, srt, udp");
    assertThatThrownBy(() -> Recorder.open("udp://127.0.0.1:9", reel, options.withCodec("ffv1")))
        .hasMessageContaining("cannot hold video from ffv1");
  }

  private void pumpUntil(Reel reel, Recorder recorder, String notice) {
    while (notices.stream().noneMatch(line -> line.endsWith(notice))) {
      Studio.pump(reel, recorder, 1);
      LockSupport.parkNanos(5_000_000);
    }
  }

  private static Recorder open(
      ServerSocket server, Reel reel, WriteOptions options, double silence) {
    Receiver receiver = Receiver.named("tcp://127.0.0.1:" + server.getLocalPort()).orElseThrow();
    return Recorder.open(receiver, reel, options, new LiveTimeouts(10, silence, 30, 0.05));
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, HERE)) {
      return socket.getLocalPort();
    }
  }

  private static int freeDatagramPort() throws IOException {
    try (DatagramSocket socket = new DatagramSocket(0, HERE)) {
      return socket.getLocalPort();
    }
  }
}
