package dev.quell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.preview.Clips;
import dev.quell.preview.DisplayLock;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@ExtendWith(DisplayLock.class)
class PreviewCommandTest {
  private static final String HEADLESS = "java.awt.GraphicsEnvironment#isHeadless";

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  @BeforeEach
  void writeClip() throws IOException {
    Clips.orange(folder.resolve("in.y4m"), 600);
  }

  @AfterEach
  void endWhatIsLeft() {
    started.forEach(Process::destroyForcibly);
  }

  @Test
  void withNoDisplayItSaysWhatToTryAndWritesNothing() throws Exception {
    ProcessBuilder builder = preview();
    builder.environment().remove("DISPLAY");
    Process process = start(builder);

    assertThat(rest(messages(process))).contains("quell: no display", "quell denoise");
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(folder.toFile().list()).containsExactly("in.y4m");
  }

  @Test
  @DisabledIf(HEADLESS)
  void aDurationEndsTheRunWithEveryFrameAccountedFor() throws Exception {
    Process process = start(preview("--duration", "1", "--reference", "in.y4m"));

    String said = rest(messages(process));

    assertThat(process.waitFor()).as(said).isZero();
    assertThat(framesAccountedFor()).isEqualTo(10);
    assertThat(said).contains("10 frames: " + rows().size() + " shown");
    assertThat(Files.readString(folder.resolve("m.csv"))).contains("psnr");
  }

  @Test
  @DisabledIf(HEADLESS)
  void ctrlCCompletesTheMetricsAndIsASuccess() throws Exception {
    Process process = start(preview("--verbose"));
    BufferedReader messages = messages(process);
    assertThat(messages.lines().anyMatch(line -> line.startsWith("showing"))).isTrue();

    new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor();

    String said = rest(messages);
    assertThat(process.waitFor()).as(said).isZero();
    assertThat(said).contains(": " + rows().size() + " shown");
    assertThat(framesAccountedFor()).isPositive();
  }

  /** Checks that the drops in each row explain the gap in the frames before it. */
  private long framesAccountedFor() throws IOException {
    long next = 0;
    for (String row : rows()) {
      String[] fields = row.split(",", -1);
      next += Long.parseLong(fields[9]);
      assertThat(Long.parseLong(fields[0])).isEqualTo(next++);
      assertThat(Double.parseDouble(fields[8])).isGreaterThan(Double.parseDouble(fields[7]));
    }
    return next;
  }

  private List<String> rows() throws IOException {
    return Files.readAllLines(folder.resolve("m.csv")).stream().skip(1).toList();
  }

  private ProcessBuilder preview(String... options) {
    // A build that runs in the background would hand down an ignored Ctrl-C.
    List<String> words = new ArrayList<>(List.of("env", "--default-signal=INT"));
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp"));
    words.addAll(List.of(System.getProperty("java.class.path"), Main.class.getName()));
    words.addAll(List.of("preview", "in.y4m", "--method", "partition", "--metrics", "m.csv"));
    words.addAll(List.of(options));
    return new ProcessBuilder(words).directory(folder.toFile());
  }

  private Process start(ProcessBuilder builder) throws IOException {
    Process process = builder.start();
    started.add(process);
    return process;
  }

  private static BufferedReader messages(Process process) {
    return process.errorReader(StandardCharsets.UTF_8);
  }

  private static String rest(BufferedReader messages) {
    return messages.lines().collect(Collectors.joining("\n"));
  }
}
