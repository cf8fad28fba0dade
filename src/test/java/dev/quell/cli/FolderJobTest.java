package dev.quell.cli;

import static dev.quell.cli.Ran.quell;
import static dev.quell.cli.TinyClips.namesIn;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FolderJobTest {
  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void fillFolder() throws IOException {
    in = folder.resolve("in");
    out = folder.resolve("out");
    TinyClips.write(in.resolve("a.y4m"), 2, 5);
    TinyClips.write(in.resolve("day 2/c, 100%d.Y4M"), 3, 5);
    Files.writeString(in.resolve("notes.txt"), "not a video");
    Files.writeString(in.resolve("._a.y4m"), "a Mac's own file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"m.csv", "m.jsonl"})
  void goesOnPastABadFileAndASecondRunDoesOnlyWhatIsLeft(String metricsName) throws IOException {
    Files.createFile(in.resolve("b.y4m"));
    Path metrics = out.resolve(metricsName);

    Ran first = quell("denoise", in, out, "--method", "none", "--metrics", metrics);

    assertThat(first.assertStatus(1).err())
        .contains(
            "b.y4m is empty",
            "2 files cleaned",
            "1 failed",
            "1 file of other kinds left alone (txt)");
    assertThat(namesIn(out)).containsExactly("a.y4m", "day 2", "day 2/c, 100%d.Y4M", metricsName);

    TinyClips.write(in.resolve("b.y4m"), 4, 5);
    Files.writeString(out.resolve("a.y4m"), "finished");
    Ran second = quell("denoise", in, out, "--method", "none", "--metrics", metrics);

    assertThat(second.assertStatus(0).err()).contains("1 file cleaned, 2 skipped");
    assertThat(out.resolve("a.y4m")).hasContent("finished");
    assertThat(TinyClips.frames(out.resolve("b.y4m"))).isEqualTo(4);
    assertThat(Files.readAllLines(metrics))
        .filteredOn(row -> row.contains("none"))
        .extracting(row -> row.replaceAll(".*/(.).*", "$1"))
        .containsExactly("a", "a", "c", "c", "c", "b", "b", "b", "b");
  }

  @Test
  void anotherFileOfTheMetricsNameIsLeftAlone() throws IOException {
    Path metrics = Files.writeString(folder.resolve("m.csv"), "frame,price\n");
    quell("denoise", in, out, "--metrics", metrics).assertRefused(1, "--overwrite");
    assertThat(metrics).hasContent("frame,price");
    assertThat(out).doesNotExist();
  }

  @Test
  void damageIsReportedWithItsOwnStatus() throws IOException {
    Files.write(in.resolve("a.y4m"), Arrays.copyOf(TinyClips.bytes(2, 5), 2000));
    assertThat(quell("denoise", in, out, "--method", "none").assertStatus(3).err())
        .contains("a.y4m is damaged", "2 files cleaned (1 from damaged input)");
  }

  @Test
  void aStillWhoseNameLooksLikeAPatternKeepsIt() throws IOException {
    Path stills = Files.createDirectory(folder.resolve("stills"));
    Files.writeString(stills.resolve("my%20dog.pfm"), "Pf\n1 1\n-1.0\n\0\0\0\0");
    quell("denoise", stills, out, "--method", "none").assertStatus(0);
    assertThat(namesIn(out)).containsExactly("my%20dog.pfm");
  }

  @Test
  void aVideosQualityLeavesTheStillsBesideItAlone() throws IOException {
    Path clip = TinyClips.write(folder.resolve("one.y4m"), 1, 20);
    Path stills = Files.createDirectory(folder.resolve("stills"));
    for (Path made :
        List.of(
            in.resolve("p.jpg"),
            in.resolve("p.png"),
            in.resolve("v.mp4"),
            stills.resolve("p.jpg"))) {
      quell("denoise", clip, made, "--method", "none").assertStatus(0);
    }
    Path plain = folder.resolve("plain");
    Path alone = folder.resolve("alone");

    quell("denoise", in, plain, "--method", "none").assertStatus(0);
    quell("denoise", in, out, "--method", "none", "--codec", "mpeg4", "--crf", 23).assertStatus(0);
    quell("denoise", stills, alone, "--method", "none", "--crf", 23).assertStatus(0);

    assertThat(out.resolve("p.jpg")).hasSameBinaryContentAs(plain.resolve("p.jpg"));
    assertThat(Files.readString(out.resolve("v.mp4"), ISO_8859_1)).contains("mp4v");
    assertThat(Files.size(alone.resolve("p.jpg"))).isLessThan(Files.size(plain.resolve("p.jpg")));
  }

  @Test
  void aResumedJobClearsItsPartialFilesAndNoOthers() throws IOException {
    TinyClips.write(in.resolve("a.partial-2.y4m"), 1, 5);
    for (String name :
        List.of("a.partial.y4m", "a.partial-2.y4m", "a.partial-3.y4m", "z.partial.y4m")) {
      TinyClips.write(out.resolve(name), 1, 5);
    }

    assertThat(quell("denoise", in, out, "--method", "none").assertStatus(0).err())
        .contains("1 skipped as already done (--overwrite redoes them)");
    assertThat(namesIn(out))
        .filteredOn(name -> name.contains("partial"))
        .containsExactly("a.partial-2.y4m", "z.partial.y4m");
  }

  @Test
  void twinsInAReferenceFolderAreScored() throws IOException {
    Path clean = TinyClips.write(folder.resolve("clean/a.y4m"), 2, 0).getParent();
    assertThat(quell("denoise", in, out, "--method", "none", "--reference", clean).err())
        .containsOnlyOnce("PSNR")
        .containsOnlyOnce("gets no scores");
  }

  @Test
  void anOutputInsideTheInputIsNotCleanedAgain() throws IOException {
    Path inside = in.resolve("clean");
    for (int run = 0; run < 2; run++) {
      quell("denoise", in, inside, "--method", "none", "--overwrite").assertStatus(0);
    }
    assertThat(namesIn(inside)).containsExactly("a.y4m", "day 2", "day 2/c, 100%d.Y4M");
  }

  @Test
  void noOutputLandsOnAnyInput() throws IOException {
    Path alias = Files.createSymbolicLink(folder.resolve("alias"), in);
    quell("denoise", in, alias, "--overwrite").assertRefused(2, "never written over");

    // With the parent as OUT, in/in/a.y4m would become in/a.y4m.
    TinyClips.write(in.resolve("in/a.y4m"), 7, 5);
    quell("denoise", in, folder, "--method", "none", "--overwrite").assertStatus(1);
    assertThat(in.resolve("a.y4m")).hasBinaryContent(TinyClips.bytes(2, 5));
  }

  @Test
  void namedFilesAndFoldersGoIntoOneFolder() throws IOException {
    Path other = TinyClips.write(folder.resolve("else/b.y4m"), 4, 5);
    Path a = in.resolve("a.y4m");

    Ran ran = quell("denoise", other, a, in.resolve("day 2"), out + "/", "--method", "none");

    // Nine frames of 1158 bytes, and three headers of 41 that each gain a tag of 15.
    assertThat(ran.assertStatus(0).err()).contains("3 files cleaned", "10.5 kB -> 10.6 kB");
    assertThat(namesIn(out)).containsExactly("a.y4m", "b.y4m", "day 2", "day 2/c, 100%d.Y4M");
    assertThat(quell("denoise", a, out).assertStatus(0).err()).contains("1 skipped");
    assertThat(quell("denoise", a, in, "--overwrite").assertStatus(1).err())
        .contains("never written over");
  }

  @Test
  void namedFilesAreCheckedBeforeAnyIsCleaned() throws IOException {
    Path a = in.resolve("a.y4m");
    Path twin = TinyClips.write(folder.resolve("else/a.y4m"), 1, 5);

    quell("denoise", a, twin, out + "/").assertRefused(2, "would both become");
    quell("denoise", a, in.resolve("z.y4m"), out + "/").assertRefused(1, "z.y4m", "no such file");
    quell("denoise", a, twin, out).assertRefused(2, "go into a folder");
    quell("denoise", in, out, "--container", "png").assertRefused(2, "such as mp4");
    quell("denoise", a, out + ".mp4", "--container", "mkv").assertRefused(2, "for a folder");
    assertThat(out).doesNotExist();
  }

  @Test
  void videosChangeTheirContainerAndNoneTakesAnothersName() throws IOException {
    Path clip = TinyClips.write(folder.resolve("one.y4m"), 1, 20);
    for (String name : List.of("a.avi", "p.png")) {
      quell("denoise", clip, in.resolve(name), "--method", "none").assertStatus(0);
    }

    quell("denoise", in, out, "--method", "none", "--container", "MKV").assertStatus(0);

    assertThat(namesIn(out))
        .containsExactly("a.avi.mkv", "a.y4m.mkv", "day 2", "day 2/c, 100%d.mkv", "p.png");
    assertThat(Files.readString(out.resolve("a.y4m.mkv"), ISO_8859_1)).contains("matroska");
    assertThat(quell("denoise", in, out, "--container", ".mkv").err()).contains("4 skipped");
  }

  @Test
  void filesSideBySideGiveWhatTheyGiveInTurn() throws IOException {
    for (int i = 0; i < 12; i++) {
      TinyClips.write(in.resolve("f" + i + ".y4m"), i % 4 == 0 ? 20 + i : 1, 5);
    }
    Files.createFile(in.resolve("f5 is bad.y4m"));
    List<List<String>> results = new ArrayList<>();
    for (int threads : new int[] {1, 4}) {
      Path metrics = folder.resolve(threads + ".csv");
      Ran ran =
          quell("denoise", in, out, "--preset", "fast", "--threads", threads, "--metrics", metrics);
      List<String> result = new ArrayList<>();
      ran.assertStatus(1).err().lines().forEach(line -> result.add(line.split(" in \\d", -1)[0]));
      for (String row : Files.readAllLines(metrics)) {
        result.add(row.replaceAll("[\\d.]+,[\\d.]+(,0,[\"/])", "$1"));
      }
      for (String name : namesIn(out)) {
        if (Files.isRegularFile(out.resolve(name))) {
          result.add(Files.readString(out.resolve(name), ISO_8859_1));
          Files.delete(out.resolve(name));
        }
      }
      results.add(result);
    }
    assertThat(results.get(1)).hasSizeGreaterThan(100).isEqualTo(results.get(0));
  }

  @Test
  void aMistakenRequestMakesNothing() throws IOException {
    quell("denoise", in, folder.resolve("out.mp4")).assertRefused(2, "must be a folder");
    Path empty = Files.createDirectory(folder.resolve("empty"));
    quell("denoise", empty, out).assertRefused(1, "no videos or stills");
    Files.createFile(empty.resolve("bad.y4m"));
    quell("denoise", empty, out, "--metrics", out.resolve("m.csv")).assertStatus(1);

    assertThat(namesIn(folder)).noneMatch(name -> name.startsWith("out"));
  }
}
