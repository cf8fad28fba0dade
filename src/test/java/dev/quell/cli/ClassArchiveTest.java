package dev.quell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** How the real launcher keeps its archive of loaded classes, with a script in place of Java. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class ClassArchiveTest {
  private static final String USES_ONE = "-XX:SharedArchiveFile=";
  private static final String JAVA =
      """
      #!/bin/sh
      for word; do
        case $word in
          -XX:SharedClassListFile=*) dumping=yes ;;
          -XX:SharedArchiveFile=*) archive=${word#*=} ;;
        esac
      done
      [ -z "$dumping" ] || { echo dump >>"$JAVA_HOME/dumps" && echo classes >"$archive"; }
      echo "$@"
      """;

  @TempDir Path folder;
  private Path cache;

  @BeforeEach
  void install() throws IOException {
    for (String file : List.of("bin/quell", "lib/environment.sh", "lib/archive.sh")) {
      Path copy = folder.resolve("the app").resolve(file);
      Files.createDirectories(copy.getParent());
      Files.copy(Path.of("src/dist", file), copy, StandardCopyOption.COPY_ATTRIBUTES);
    }
    Files.writeString(folder.resolve("the app/lib/quell.jar"), "first");
    Path java = Files.createDirectories(folder.resolve("jre/bin")).resolve("java");
    assertThat(Files.writeString(java, JAVA).toFile().setExecutable(true)).isTrue();
    cache = Files.createDirectory(folder.resolve("my home")).resolve(".cache/quell/classes");
  }

  @Test
  void runsThatStartTogetherMakeOneForLaterRuns() throws Exception {
    assertThat(run("quell a & quell b & quell c & wait")).hasLineCount(3);

    assertThat(runUntilArchived()).contains(USES_ONE + cache);
    assertThat(folder.resolve("jre/dumps")).hasContent("dump");
  }

  @Test
  void otherJarsGetAnotherAndAnAbandonedAttemptIsMadeAgain() throws Exception {
    runUntilArchived();
    try (Stream<Path> files = Files.list(cache)) {
      Path archive = files.filter(file -> file.toString().endsWith(".jsa")).findAny().orElseThrow();
      Files.writeString(archive, "");
      Files.setLastModifiedTime(archive, FileTime.from(Instant.now().minus(Duration.ofHours(2))));
    }
    assertThat(run("quell")).doesNotContain(USES_ONE);
    String first = runUntilArchived();

    Files.writeString(folder.resolve("the app/lib/quell.jar"), "a later one");

    assertThat(run("quell")).doesNotContain(USES_ONE);
    assertThat(runUntilArchived()).isNotEqualTo(first);
  }

  @Test
  void withNowhereToWriteOrIfToldNotToItRunsWithoutAWord() throws Exception {
    // Unlike a folder's permissions, a file in the way stops root too.
    String said =
        run(
            """
            XDG_CACHE_HOME="$JAVA_HOME/bin/java" quell && HOME=/no/such/home quell &&
            (unset HOME && quell) && QUELL_ARCHIVE_FLAG= quell
            """);

    assertThat(said.lines()).hasSize(4).allMatch(line -> line.endsWith("quell.jar"));
    assertThat(said).doesNotContain(USES_ONE);
    assertThat(folder.resolve("my home")).isEmptyDirectory();
  }

  /** Also waits for the scratch folder to go, so that nothing runs on after the test. */
  private String runUntilArchived() throws IOException, InterruptedException {
    while (true) {
      String said = run("quell");
      try (Stream<Path> files = Files.list(cache)) {
        if (said.contains(USES_ONE) && files.noneMatch(Files::isDirectory)) {
          return said;
        }
      }
      Thread.sleep(200);
    }
  }

  private String run(String script) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", script).redirectErrorStream(true);
    builder.environment().clear();
    builder.environment().put("PATH", folder.resolve("the app/bin") + ":" + System.getenv("PATH"));
    builder.environment().put("HOME", folder.resolve("my home").toString());
    builder.environment().put("JAVA_HOME", folder.resolve("jre").toString());
    Process process = builder.start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return said;
  }
}
