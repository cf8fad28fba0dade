package dev.quell.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.engine.Preset;
import dev.quell.media.Studio;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The shaded jar on a real Spark. These run only when asked for, since they download it. */
@Timeout(value = 20, unit = TimeUnit.MINUTES)
class SparkJobTest {
  private static final String LAUNCHER = new File("tools/quell-spark").getAbsolutePath();
  private static final String LOOPBACK = "127.0.0.1";

  private final List<Process> started = new ArrayList<>();
  private Archive archive;
  private Studio studio;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    archive = new Archive(folder);
    studio = archive.studio;
    Files.createDirectory(studio.file("in"));
  }

  @AfterEach
  void endProcesses() {
    started.forEach(SparkJobTest::kill);
  }

  @Test
  @EnabledIfSystemProperty(named = "quell.spark", matches = "local")
  void localModeGivesWhatAPlainRunGives() throws Exception {
    archive.film("clean.mkv", "in/a.mkv", 6);
    studio.ffmpeg("-i in/a.mkv -frames:v 1 in/p.png");
    Files.writeString(studio.file("in/bad.mp4"), "not a video");
    archive.settings = archive.settings.withPreset(Preset.FAST);

    Process driver = start("driver", LAUNCHER, words("--preset fast"));
    archive.whole("in/a.mkv", "whole.mkv");

    assertThat(driver.waitFor()).as(log("driver")).isEqualTo(1);
    assertThat(log("driver"))
        .contains("150 frames in 3 segments", "bad.mp4", "2 files cleaned", "1 failed")
        .doesNotContain("running slowly");
    assertThat(archive.namesIn("out")).containsExactly("a.mkv", "p.png");
    assertLikeThePlainRun(150 + 1);
  }

  @Test
  @EnabledIfSystemProperty(named = "quell.spark", matches = "standalone")
  void killingTheDriverAndThenAWorkerLosesNothing() throws Exception {
    archive.film("clean.mkv", "in/a.mkv", 40);
    assertThat(start("home", LAUNCHER, "--home").waitFor()).as(log("home")).isZero();
    String home = log("home").strip();
    int port = freePort();
    String master = "spark://" + LOOPBACK + ":" + port;
    daemon("master", home, "master.Master --port " + port);
    await("master", () -> log("master").contains("ALIVE"));
    Process worker = daemon("worker-1", home, "worker.Worker -c 1 -m 1g -d work-1 " + master);
    daemon("worker-2", home, "worker.Worker -c 1 -m 1g -d work-2 " + master);
    // Both workers must be at work before either is killed.
    String submit =
        "--master %s --conf spark.cores.max=2 --conf spark.scheduler.minRegisteredResourcesRatio=1"
                .formatted(master)
            + " --conf spark.scheduler.maxRegisteredResourcesWaitingTime=300s -- ";
    String job = submit + words("");

    Process first = start("first", LAUNCHER, job);
    await("first", () -> segmentsDone() >= 3 || !first.isAlive());
    kill(first);
    long kept = segmentsDone();
    assertThat(kept).as(log("first")).isBetween(3L, 12L);

    Process second = start("second", LAUNCHER, job);
    await("second", () -> segmentsDone() >= kept + 4 || !second.isAlive());
    kill(worker);

    assertThat(second.waitFor()).as(log("second")).isZero();
    assertThat(log("second"))
        .containsPattern("cleaning: (\\d|1[0-7]) tasks")
        .contains("Lost executor", "1000 frames in 20 segments")
        .doesNotContain("running slowly");
    assertThat(archive.namesIn("out")).containsExactly("a.mkv");
    archive.whole("in/a.mkv", "whole.mkv");
    assertLikeThePlainRun(1000);
  }

  /** Relative names, since a worker must find the files from another folder. */
  private String words(String options) {
    // With no loss in the encoder, the comparison is of the denoiser alone.
    archive.writing = archive.writing.withCodec("ffv1");
    return "in out --segment 2 --codec ffv1 --metrics m.csv " + options;
  }

  private void assertLikeThePlainRun(int frames) throws IOException {
    archive.assertSameShape("out/a.mkv", "whole.mkv");
    archive.assertAsClean("out/a.mkv", "whole.mkv", "clean.mkv");
    assertThat(Files.readAllLines(studio.file("m.csv"))).hasSize(1 + frames);
  }

  private long segmentsDone() {
    File[] keys = studio.file("out/.a.mkv.segments").toFile().listFiles();
    String[] parts = keys == null || keys.length == 0 ? null : keys[0].list();
    return parts == null ? 0 : Arrays.stream(parts).filter(p -> p.matches("segment-\\d+")).count();
  }

  private Process daemon(String name, String home, String classAndArguments) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-cp", home + "/jars/*"));
    String rest =
        "-Xmx512m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dspark.master.rest.enabled=false"
            + (" org.apache.spark.deploy." + classAndArguments)
                .replaceFirst("(Master|Worker) ", "$1 --host " + LOOPBACK + " --webui-port 0 ");
    command.addAll(List.of(rest.split(" ", -1)));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("SPARK_HOME", home);
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    return start(name, builder);
  }

  private Process start(String name, String program, String arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(program));
    command.addAll(List.of(arguments.strip().split(" ", -1)));
    return start(name, new ProcessBuilder(command));
  }

  /** Every port that Spark opens, its web pages' too, follows this address. */
  private Process start(String name, ProcessBuilder builder) throws IOException {
    builder.environment().put("SPARK_LOCAL_IP", LOOPBACK);
    builder.environment().put("SPARK_LOCAL_HOSTNAME", LOOPBACK);
    builder.environment().put("SPARK_LOCAL_DIRS", studio.file("scratch").toString());
    builder.directory(studio.file("").toFile());
    builder.redirectErrorStream(true).redirectOutput(studio.file(name + ".log").toFile());
    Process process = builder.start();
    started.add(process);
    return process;
  }

  private String log(String name) throws IOException {
    return Files.readString(studio.file(name + ".log"));
  }

  private void await(String name, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(10);
    while (!condition.call()) {
      assertThat(System.nanoTime()).as(log(name)).isLessThan(deadline);
      Thread.sleep(20);
    }
  }

  /** As when a machine dies: a worker's executors go with it. */
  private static void kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName(LOOPBACK))) {
      return socket.getLocalPort();
    }
  }
}
