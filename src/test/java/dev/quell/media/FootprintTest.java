package dev.quell.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a fresh process loads and keeps, as Linux reports it. */
@EnabledOnOs(OS.LINUX)
class FootprintTest {
  /** A leak of one packet's or one frame's header a frame, or one codec a file, is more. */
  private static final long MOST_GROWTH_KB = 6_000;

  @TempDir Path folder;

  @Test
  void memoryStaysFlatAndOnlyNeededLibrariesLoad() throws IOException {
    Studio studio = new Studio(folder);
    Files.writeString(studio.file("s.srt"), "1\n00:00:00,000 --> 00:00:00,100\nhello\n");
    studio.make(
        "short.mkv",
        Studio.SOUND
            + " "
            + Studio.SOUND
            + " -i s.srt -map 0 -map 1 -map 2 -map 3 -t 0.12 -c:a:0 ac3 -c:a:1 pcm_s16le");
    studio.make("still.jpg", "-frames:v 1");
    studio.ffmpeg(
        "-f lavfi -i color=s=16x16:r=100:d=220 -f lavfi -i anullsrc=r=8000:cl=mono:d=220:n=80 -c:v rawvideo -c:a pcm_s16le long.nut");

    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // A fixed heap and one compiler, so that only native leaks can grow the process.
                "-Xms24m",
                "-Xmx24m",
                "-XX:+AlwaysPreTouch",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath(),
                Child.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    String report = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(child.onExit().join().exitValue()).as(report).isZero();
    assertThat(report).contains("raw formats loaded []", "files loaded []");
    assertThat(
            Pattern.compile("grew (-?\\d+)")
                .matcher(report)
                .results()
                .map(match -> Long.parseLong(match.group(1))))
        .as(report)
        .hasSize(2)
        .allMatch(growth -> growth < MOST_GROWTH_KB);
  }

  @Test
  void aLibraryThatWillNotLoadIsNamed() {
    LinkageError lastResort = new UnsatisfiedLinkError("no jniavcodec in java.library.path");
    lastResort.initCause(new UnsatisfiedLinkError("libmvec.so.1: cannot open shared object file"));

    assertThat(Av.unavailable(lastResort)).hasMessageContaining("libmvec.so.1");
  }

  private static String classPath() {
    return System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
  }

  /** The process under watch. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) throws IOException {
      Path folder = Path.of(arguments[0]);
      Studio.record(Reel.write(folder.resolve("a.y4m"), 2), folder.resolve("b.y4m"));
      Files.writeString(folder.resolve("a.pfm"), "Pf\n1 1\n-1\nabcd");
      Studio.record(folder.resolve("a.pfm"), folder.resolve("b.pfm"));
      System.out.println("raw formats loaded " + mapped("libav|libjni"));

      convertFiles(folder, 0, 60);
      long before = residentKb();
      convertFiles(folder, 60, 260);
      System.out.println("over 200 files it grew " + (residentKb() - before));

      try (MediaInput input =
              MediaInput.open(folder.resolve("long.nut").toString(), ReadOptions.DEFAULT);
          Recorder recorder =
              Recorder.open(folder.resolve("long.mkv").toString(), input, WriteOptions.DEFAULT)) {
        Studio.pump(input, recorder, 2_000);
        before = residentKb();
        assertThat(Studio.pump(input, recorder, 20_000)).isEqualTo(20_000);
        System.out.println("over 20,000 frames it grew " + (residentKb() - before));
      }
      System.out.println("files loaded " + mapped("avdevice|libX|libxcb|asound|pulse|gtk"));
    }

    private static void convertFiles(Path folder, int from, int to) {
      for (int i = from; i < to; i++) {
        Studio.record(
            folder.resolve(i % 4 == 0 ? "still.jpg" : "short.mkv"),
            folder.resolve(i + (i % 4 == 0 ? ".png" : ".mp4")));
      }
    }

    private static long residentKb() throws IOException {
      System.gc();
      String line =
          Files.readAllLines(Path.of("/proc/self/status")).stream()
              .filter(each -> each.startsWith("RssAnon"))
              .findFirst()
              .orElseThrow();
      return Long.parseLong(line.replaceAll("\\D", ""));
    }

    private static List<String> mapped(String names) throws IOException {
      return Files.readAllLines(Path.of("/proc/self/maps")).stream()
          .filter(Pattern.compile("/[^/]*(" + names + ")[^/]*\\.so").asPredicate())
          .toList();
    }
  }
}
