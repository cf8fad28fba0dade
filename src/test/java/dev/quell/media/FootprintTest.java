package dev.quell.media;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.media.ffmpeg.Av;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a fresh process loads and keeps, as Linux reports it. */
@EnabledOnOs(OS.LINUX)
class FootprintTest {
  /** In bytes. A codec leaked for each file, or a packet's header for each frame, is more. */
  private static final long MOST_A_FILE = 2_000, MOST_A_FRAME = 50;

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
        "-f lavfi -i color=s=16x16:r=100:d=67 -f lavfi -i anullsrc=r=8000:cl=mono:d=67:n=80 -c:v"
            + " rawvideo -c:a pcm_s16le long.nut");

    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // Compilers and concurrent collectors take from the C heap at times of their own.
                "-Xint",
                "-XX:+UseSerialGC",
                "-cp",
                classPath(),
                Child.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    String report = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(child.onExit().join().exitValue()).as(report).isZero();
    assertThat(report).contains("raw formats loaded []", "files loaded []");
    assertThat(number("a file leaks", report)).as(report).isLessThan(MOST_A_FILE);
    assertThat(number("a frame leaks", report)).as(report).isLessThan(MOST_A_FRAME);
  }

  @Test
  void aLibraryThatWillNotLoadIsNamed() {
    LinkageError lastResort = new UnsatisfiedLinkError("no jniavcodec in java.library.path");
    lastResort.initCause(new UnsatisfiedLinkError("libmvec.so.1: cannot open shared object file"));

    assertThat(Av.unavailable(lastResort)).hasMessageContaining("libmvec.so.1");
  }

  private static long number(String label, String text) {
    Matcher match = Pattern.compile(label + " (-?\\d+)").matcher(text);
    assertThat(match.find()).as(text).isTrue();
    return Long.parseLong(match.group(1));
  }

  private static String classPath() {
    return System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
  }

  /** The process under watch. */
  static final class Child {
    private static final int ROUNDS = 15, FILES = 8, FRAMES = 400;

    private Child() {}

    public static void main(String[] arguments) throws IOException, JMException {
      Path folder = Path.of(arguments[0]);
      Studio.record(Reel.write(folder.resolve("a.y4m"), 2), folder.resolve("b.y4m"));
      Files.writeString(folder.resolve("a.pfm"), "Pf\n1 1\n-1\nabcd");
      Studio.record(folder.resolve("a.pfm"), folder.resolve("b.pfm"));
      System.out.println("raw formats loaded " + mapped("libav|libjni"));

      convertFiles(folder, 0);
      System.out.println("a file leaks " + leak(FILES, round -> convertFiles(folder, round + 1)));

      try (MediaInput input =
              MediaInputs.open(folder.resolve("long.nut").toString(), ReadOptions.DEFAULT);
          Recorder recorder =
              Recorder.open(folder.resolve("long.mkv").toString(), input, WriteOptions.DEFAULT)) {
        Studio.pump(input, recorder, FRAMES);
        System.out.println(
            "a frame leaks "
                + leak(
                    FRAMES,
                    round -> assertThat(Studio.pump(input, recorder, FRAMES)).isEqualTo(FRAMES)));
      }
      System.out.println("files loaded " + mapped("avdevice|libX|libxcb|asound|pulse|gtk"));
    }

    private static void convertFiles(Path folder, int round) {
      for (int i = round * FILES; i < (round + 1) * FILES; i++) {
        Studio.record(
            folder.resolve(i % 4 == 0 ? "still.jpg" : "short.mkv"),
            folder.resolve(i + (i % 4 == 0 ? ".png" : ".mp4")));
      }
    }

    /** The median round's growth for each item: a leak shows in every round, a cache in a few. */
    private static long leak(int items, IntConsumer round) throws JMException {
      long[] growth = new long[ROUNDS];
      for (int n = 0; n < ROUNDS; n++) {
        long before = allocatedBytes();
        round.accept(n);
        growth[n] = allocatedBytes() - before;
      }
      System.out.println("rounds grew " + Arrays.toString(growth));
      Arrays.sort(growth);
      return growth[ROUNDS / 2] / items;
    }

    /** What is in use in the C heap. Resident memory also counts megabytes that were freed. */
    private static long allocatedBytes() throws JMException {
      System.gc();
      Object info =
          ManagementFactory.getPlatformMBeanServer()
              .invoke(
                  new ObjectName("com.sun.management:type=DiagnosticCommand"),
                  "vmInfo",
                  null,
                  null);
      return 1024 * number("C-Heap outstanding allocations:", info.toString());
    }

    private static List<String> mapped(String names) throws IOException {
      return Files.readAllLines(Path.of("/proc/self/maps")).stream()
          .filter(Pattern.compile("/[^/]*(" + names + ")[^/]*\\.so").asPredicate())
          .toList();
    }
  }
}
