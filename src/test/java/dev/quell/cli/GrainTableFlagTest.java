package dev.quell.cli;

import static dev.quell.cli.Ran.quell;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.quell.cli.GrainClip.Shot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The judges are libaom's encoder, which reads the table, and dav1d, which makes the grain. */
class GrainTableFlagTest {
  private static final int SHOT = 8;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"8, 0", "10, 0", "8, 1", "10, 0.7"})
  void eachSceneGetsItsOwnGrainBack(int bits, double blur) throws Exception {
    GrainClip original =
        GrainClip.of(
            bits, new Shot(SHOT, false, 4, 8, 3, blur), new Shot(SHOT, true, 12, 5, 6, blur));
    Path in = original.write(folder.resolve("in.y4m"));
    Path clean = folder.resolve("clean.y4m");
    quell("denoise", in, clean, "--method=temporal", "--grain-table", folder.resolve("grain.tbl"))
        .assertStatus(0);

    run(
        "aomenc clean.y4m -o out.ivf --film-grain-table=grain.tbl --cpu-used=6 --passes=1"
            + " --end-usage=q --cq-level=30 --bit-depth="
            + bits);
    run("dav1d -i out.ivf -o played.y4m");

    GrainClip played = GrainClip.read(folder.resolve("played.y4m"), bits);
    for (int from = 0; from < 2 * SHOT; from += SHOT) {
      for (int plane = 0; plane < 3; plane++) {
        for (int half = 0; half < 2; half++) {
          assertAlike(played, original, from, plane, half);
        }
      }
    }
  }

  @Test
  void autoWritesATableBesideEachVideoOfAFolder() throws IOException {
    Path in = TinyClips.write(folder.resolve("in/a.y4m"), 1, 5);
    quell("denoise", in, folder.resolve("in/b.png"), "--strength=0").assertStatus(0);
    Path config = Files.writeString(folder.resolve("c.toml"), "grain-table = auto");
    Path out = folder.resolve("out");

    quell("denoise", in.getParent(), out, "--grain-table", folder.resolve("one.tbl"))
        .assertRefused(2, "--grain-table auto");
    quell("denoise", in.getParent(), out, "--config", config).assertStatus(0);
    quell("denoise", in, out.resolve("c.y4m"), "--config", config, "--grain-table=none")
        .assertStatus(0);

    assertThat(TinyClips.namesIn(out)).containsExactly("a.y4m", "a.y4m.tbl", "b.png", "c.y4m");
    assertThat(out.resolve("a.y4m.tbl")).content().startsWith("filmgrn1\nE 0 ");
  }

  @Test
  void aTableReplacesNothingUnasked() throws IOException {
    Path in = TinyClips.write(folder.resolve("in.y4m"), 1, 5);
    Path out = folder.resolve("out.y4m");
    Path old = Files.writeString(folder.resolve("old.tbl"), "mine");

    quell("denoise", in, out, "--grain-table", old).assertRefused(1, "--overwrite");
    quell("denoise", in, out, "--grain-table", in, "--overwrite").assertRefused(1, "is the input");
    quell("denoise", in, out, "--grain-table", folder.resolve("./out.y4m"), "--overwrite")
        .assertRefused(2, "a file of its own");

    assertThat(TinyClips.namesIn(folder)).containsExactly("in.y4m", "old.tbl");
    assertThat(old).hasContent("mine");
  }

  private static void assertAlike(
      GrainClip played, GrainClip original, int from, int plane, int half) {
    String where = "from frame %d, plane %d, half %d".formatted(from, plane, half);
    int to = from + SHOT;
    double got = played.covariance(from, to, plane, half, 0, 0);
    double wanted = original.covariance(from, to, plane, half, 0, 0);
    assertThat(Math.sqrt(got)).as(where).isCloseTo(Math.sqrt(wanted), withinPercentage(20));
    for (int dx = 0; dx < 2; dx++) {
      assertThat(played.covariance(from, to, plane, half, dx, 1 - dx) / got)
          .as("the correlation of neighbours " + where)
          .isCloseTo(original.covariance(from, to, plane, half, dx, 1 - dx) / wanted, within(0.15));
    }
  }

  private void run(String line) throws IOException, InterruptedException {
    Process process;
    try {
      process =
          new ProcessBuilder(line.split(" "))
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException missing) {
      process = abort("aomenc and dav1d are not installed");
    }
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
  }
}
