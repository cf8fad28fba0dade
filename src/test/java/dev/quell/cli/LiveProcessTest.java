package dev.quell.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.Frame;
import dev.quell.media.MediaInputs;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.support.QuellException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Live recordings by the program as a process, from the test camera. */
@EnabledOnOs(OS.LINUX)
class LiveProcessTest {
  private static final int SOME_FRAMES = 10;
  private static final int VGA_FRAME_BYTES = 2 * 640 * 480;

  @TempDir Path folder;
  private Process quell;

  private record Played(int frames, Optional<String> damage) {}

  @AfterEach
  void endWhatIsLeft() {
    quell.destroyForcibly().onExit().join();
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.mkv", "out.mp4"})
  void ctrlCFinishesTheRecordingAndExitsZero(String name) throws Exception {
    Path out = recordSomeFrames(name);
    new ProcessBuilder("sh", "-c", "kill -INT " + quell.pid()).start().waitFor();

    assertThat(quell.waitFor()).as(messages()).isZero();
    Played played = play(out);
    assertThat(played.damage()).isEmpty();
    assertThat(messages()).contains(played.frames() + " frames");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.mkv", "out.mp4"})
  void aRecordingPlaysAfterKill9(String name) throws Exception {
    Path out = recordSomeFrames(name);
    quell.destroyForcibly().waitFor();
    assertThat(play(out).frames()).isGreaterThanOrEqualTo(SOME_FRAMES);
  }

  @Test
  void standardOutputCarriesWholeFramesUntilTheDurationIsOver() throws Exception {
    record("-", "--duration", "0.5");
    String piped = new String(quell.getInputStream().readAllBytes(), ISO_8859_1);

    assertThat(quell.waitFor()).as(messages()).isZero();
    assertThat(piped).startsWith("YUV4MPEG2 W160 H120 F30:1");
    int frames = piped.length() - piped.indexOf('\n') - 1;
    assertThat(frames).isPositive();
    assertThat(frames % ("FRAME\n".length() + 2 * 160 * 120)).isZero();
  }

  @Test
  void aRecordingThatStaysBehindStepsDownAndGoesOn() throws Exception {
    // Scalar kernels on one thread, without the optimising compiler, are too slow on any machine.
    String slow = "--size=640x480 --fps=60 --method=diffusion --threads=1";
    start(List.of(("denoise camera:0 - --metrics=m.csv " + slow).split(" ")));
    int framesAfterTheStep = 0;
    while (framesAfterTheStep < SOME_FRAMES) {
      assertThat(quell.getInputStream().readNBytes(VGA_FRAME_BYTES).length)
          .as(messages())
          .isPositive();
      framesAfterTheStep += messages().contains("stepping down to temporal (preset fast)") ? 1 : 0;
    }
    new ProcessBuilder("sh", "-c", "kill -INT " + quell.pid()).start().waitFor();
    quell.getInputStream().transferTo(OutputStream.nullOutputStream());

    assertThat(quell.waitFor()).as(messages()).isZero();
    assertThat(messages()).contains("dropped, method diffusion and temporal");
    List<String> rows = Files.readAllLines(folder.resolve("m.csv"));
    assertThat(rows.get(1)).contains(",diffusion,");
    assertThat(rows.get(rows.size() - 1)).contains(",temporal,");
  }

  @Test
  void devicesListsTheModes() throws Exception {
    start(List.of("devices"));
    assertThat(quell.inputReader().lines().toList())
        .satisfiesExactly(
            camera -> assertThat(camera).startsWith("camera:0  "),
            modes -> assertThat(modes).contains("yuyv422: ", "640x480 at 1-60 fps"));
    assertThat(quell.waitFor()).isZero();
  }

  @Test
  void verboseShowsNoPasswordAndStreamsNeedNoDeviceLibrary() throws Exception {
    int dead;
    try (ServerSocket ours = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      dead = ours.getLocalPort();
    }
    start(List.of("denoise", "tcp://me:hunter2@127.0.0.1:" + dead, "out.mkv", "--verbose"));

    assertThat(quell.waitFor()).isEqualTo(1);
    assertThat(messages()).contains("connection refused").doesNotContain("hunter2");
    assertThat(Files.readString(folder.resolve("classes.log")))
        .contains("global.avformat")
        .doesNotContain("avdevice");
  }

  private Path recordSomeFrames(String name) throws IOException, InterruptedException {
    record(name);
    Path out = folder.resolve(name);
    while (play(out).frames() < SOME_FRAMES) {
      assertThat(quell.isAlive()).as(messages()).isTrue();
      Thread.sleep(200);
    }
    return out;
  }

  private void record(String out, String... more) throws IOException {
    List<String> words =
        new ArrayList<>(List.of("denoise", "camera:0", out, "--size=160x120", "--method=none"));
    words.addAll(List.of(more));
    start(words);
  }

  /** A build that runs in the background passes on an ignored SIGINT, which env undoes. */
  private void start(List<String> words) throws IOException {
    List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Xlog:class+load:file=classes.log",
            "-Dquell.testCamera=true",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName()));
    command.addAll(words);
    quell =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(folder.resolve("messages.log").toFile())
            .start();
  }

  private String messages() throws IOException {
    return Files.readString(folder.resolve("messages.log"));
  }

  private static Played play(Path file) {
    try (MediaInput input = MediaInputs.open(file.toString(), ReadOptions.DEFAULT)) {
      int frames = 0;
      for (Frame frame = input.next(); frame != null; frame = input.next()) {
        frame.release();
        frames++;
      }
      return new Played(frames, input.damage());
    } catch (QuellException notYet) {
      return new Played(0, Optional.of(notYet.toString()));
    }
  }
}
