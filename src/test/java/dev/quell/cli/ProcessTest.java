package dev.quell.cli;

import static dev.quell.cli.TinyClips.namesIn;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The program as a process, started by the real launcher from a shell in the POSIX locale. */
@EnabledOnOs(OS.LINUX)
@Timeout(180)
class ProcessTest {
  /** Enough frames to pass through any buffer on the way to the disk. */
  private static final int FRAMES = 600;

  @TempDir static Path installation;
  @TempDir Path folder;
  @TempDir Path logs;
  private final List<Process> started = new ArrayList<>();

  /** Lays out a release whose jar only points at this JVM's class path. */
  @BeforeAll
  static void install() throws IOException {
    Path home = installation.resolve("with space");
    for (String file : List.of("bin/quell", "lib/environment.sh", "lib/jvm.options")) {
      Files.createDirectories(home.resolve(file).getParent());
      Files.copy(Path.of("src/dist", file), home.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
    }
    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    main.putValue("Add-Exports", "java.base/jdk.internal.module");
    main.putValue("Enable-Native-Access", "ALL-UNNAMED");
    main.put(
        Attributes.Name.CLASS_PATH,
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(home.resolve("lib/quell.jar")), manifest).close();
    Files.createSymbolicLink(installation.resolve("quell"), Path.of("with space/bin/quell"));
  }

  @AfterEach
  void endWhatIsLeft() {
    started.forEach(Process::destroyForcibly);
  }

  @Test
  void standardOutputCarriesOnlyVideoAndJavaSaysNothing() throws Exception {
    TinyClips.write(folder.resolve("in.y4m"), 3, 5);

    Ran ran = run("exec quell denoise - - --method none --verbose <in.y4m >out.y4m");

    assertThat(ran.assertStatus(0).err()).startsWith("vector kernels").hasLineCount(3);
    assertThat(TinyClips.frames(folder.resolve("out.y4m"))).isEqualTo(3);
  }

  @Test
  void anyScriptWorksInNamesAndScalarKernelsWarnOnce() throws Exception {
    TinyClips.write(folder.resolve("in.y4m"), 3, 5);

    Ran ran =
        run(
            """
            name=$(printf '@\\345\\244\\234 \\303\\251:1.y4m') && mv in.y4m "$name" &&
            QUELL_OPTS=-Dquell.scalar=true quell denoise "$name" "2$name" --method none &&
            test -s "2$name" && rm ./*.y4m
            """);

    assertThat(ran.assertStatus(0).err())
        .containsOnlyOnce("scalar kernels")
        .contains("2@夜 é:1.y4m");
  }

  @ParameterizedTest
  @ValueSource(strings = {"INT", "TERM"})
  void aSignalKeepsAPartialFileUnderANameThatSaysSo(String signal) throws Exception {
    // As in a script's background job, the program starts with SIGINT ignored.
    Process process = startAndFeed("trap '' INT; exec quell denoise - out.y4m --metrics m.csv");

    Ran ran = signal(process, signal);

    assertThat(ran.assertStatus(130).err()).contains("out.partial.y4m");
    assertThat(namesIn(folder)).containsExactly("m.partial.csv", "out.partial.y4m");
    int rows = Files.readAllLines(folder.resolve("m.partial.csv")).size() - 1;
    assertThat(TinyClips.frames(folder.resolve("out.partial.y4m"))).isPositive().isEqualTo(rows);
  }

  @Test
  void anInterruptedFolderJobKeepsOnlyWhatIsFinishedUnderItsOwnName() throws Exception {
    TinyClips.write(folder.resolve("in/a.y4m"), 2, 5);
    TinyClips.write(folder.resolve("in/b.y4m"), 10 * FRAMES, 5);
    TinyClips.write(folder.resolve("in/c.y4m"), 2, 5);
    Path cleanCopy = TinyClips.write(folder.resolve("clean/a.y4m"), 2, 0).resolveSibling("b.y4m");
    // The reference is a pipe, so the test decides how far the second file gets.
    new ProcessBuilder("mkfifo", cleanCopy.toString()).start().waitFor();
    Process process =
        start("exec quell denoise in out --method none --metrics m.csv --reference clean");

    try (OutputStream reference = Files.newOutputStream(cleanCopy)) {
      reference.write(TinyClips.bytes(FRAMES, 0));
      send(process, "INT");
      feedUntilClosed(reference);
    }

    assertThat(ended(process).assertStatus(130).err()).contains("1 file cleaned", "2 left");
    assertThat(namesIn(folder.resolve("out"))).containsExactly("a.y4m", "b.partial.y4m");
    assertThat(Files.readAllLines(folder.resolve("m.csv"))).hasSize(1 + 2);
  }

  @Test
  void aKilledRunLeavesNothingThatLooksCompleteAndHarmsNothing() throws Exception {
    Files.writeString(folder.resolve("out.y4m"), "precious");
    Process process = startAndFeed("exec quell denoise - out.y4m --overwrite --metrics m.csv");

    signal(process, "KILL").assertStatus(128 + 9);

    assertThat(folder.resolve("out.y4m")).hasContent("precious");
    assertThat(namesIn(folder))
        .filteredOn(name -> !name.endsWith(".incomplete"))
        .containsExactly("out.y4m");
  }

  @Test
  void aFailedWriteLeavesNothingAndHarmsNothing() throws Exception {
    TinyClips.write(folder.resolve("in.y4m"), FRAMES, 5);
    Files.writeString(folder.resolve("out.y4m"), "precious");

    run("ulimit -f 100; exec quell denoise in.y4m out.y4m --method none --overwrite --metrics m.csv")
        .assertRefused(1, "cannot write out.y4m");

    assertThat(namesIn(folder)).containsExactly("in.y4m", "out.y4m");
    assertThat(folder.resolve("out.y4m")).hasContent("precious");
  }

  @Test
  void aClosedPipeEndsTheRunWithOneLine() throws Exception {
    TinyClips.write(folder.resolve("in.y4m"), FRAMES, 5);
    Process process = start("exec quell denoise in.y4m - --method none --metrics m.csv");
    assertThat(new String(process.getInputStream().readNBytes(9), ISO_8859_1))
        .isEqualTo("YUV4MPEG2");

    process.getInputStream().close();

    ended(process).assertRefused(1, "cannot write");
    assertThat(namesIn(folder)).containsExactly("in.y4m");
  }

  @Test
  void aMissingOrOldJavaIsNamed() throws Exception {
    run("JAVA_HOME=$PWD exec quell --version").assertRefused(1, "JAVA_HOME", "no bin/java");
    run("""
        mkdir bin && touch bin/java && chmod +x bin/java && echo 'JAVA_VERSION="11.0.2"' >release &&
        JAVA_HOME=$PWD exec quell --version
        """)
        .assertRefused(1, "Java 17 or later", "11.0.2");
  }

  @Test
  void bashCompletesMethodsAndPresets() throws Exception {
    Files.writeString(folder.resolve("quell.bash"), Completion.script());
    Files.writeString(
        folder.resolve("try.bash"),
        """
        source quell.bash
        for typed in '--method par' '--preset fa'; do
          COMP_LINE="quell denoise $typed" COMP_WORDS=(quell denoise $typed) COMP_CWORD=3
          _complete_quell 2>/dev/null
          echo "${COMPREPLY[@]}"
        done
        """);
    assertThat(run("exec bash try.bash").out()).isEqualTo("partition\nfast\n");
  }

  /**
   * A file's frames wait for the next, but a program that feeds a pipe may wait for each result.
   */
  @Test
  void aPipeGetsEachResultBeforeItGivesTheNextFrame() throws IOException, InterruptedException {
    byte[] clip = TinyClips.bytes(1, 5);
    Process process = start("exec quell denoise - out.y4m --threads 2");
    process.getOutputStream().write(clip);
    process.getOutputStream().flush();
    while (namesIn(folder).stream()
        .noneMatch(name -> folder.resolve(name).toFile().length() >= clip.length)) {
      assertThat(process.isAlive()).isTrue();
      Thread.sleep(20);
    }
    process.getOutputStream().close();
    assertThat(ended(process).status()).isZero();
  }

  /** Starts a run on standard input, and returns once it has written some and waits for more. */
  private Process startAndFeed(String script) throws IOException, InterruptedException {
    Process process = start(script + " --method none");
    process.getOutputStream().write(TinyClips.bytes(FRAMES, 5));
    process.getOutputStream().flush();
    while (namesIn(folder).stream()
        .noneMatch(name -> folder.resolve(name).toFile().length() > 100_000)) {
      assertThat(process.isAlive()).isTrue();
      Thread.sleep(20);
    }
    return process;
  }

  private Ran signal(Process process, String name) throws IOException, InterruptedException {
    send(process, name);
    return ended(process);
  }

  private static void send(Process process, String name) throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor();
  }

  /** Trickles frames into a pipe for as long as it has a reader. */
  private static void feedUntilClosed(OutputStream pipe) {
    byte[] clip = TinyClips.bytes(1, 0);
    int header = new String(clip, ISO_8859_1).indexOf('\n') + 1;
    assertThatIOException()
        .isThrownBy(
            () -> {
              while (true) {
                pipe.write(clip, header, clip.length - header);
                Thread.sleep(10);
              }
            });
  }

  private Ran run(String script) throws IOException, InterruptedException {
    Process process = start(script);
    String out = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
    Ran ran = ended(process);
    return new Ran(ran.status(), out, ran.err());
  }

  private Process start(String script) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", script)
            .directory(folder.toFile())
            .redirectError(logs.resolve("err").toFile());
    builder.environment().clear();
    builder.environment().put("PATH", installation + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.start();
    started.add(process);
    return process;
  }

  private Ran ended(Process process) throws IOException, InterruptedException {
    return new Ran(process.waitFor(), "", Files.readString(logs.resolve("err")));
  }
}
