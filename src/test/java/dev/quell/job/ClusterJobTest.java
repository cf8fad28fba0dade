package dev.quell.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.cli.ClusterMain;
import dev.quell.job.cluster.Cluster;
import dev.quell.job.cluster.ClusterTask;
import dev.quell.job.cluster.StepReport;
import dev.quell.media.Studio;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The driver and its steps, on made-up clusters that do what a real one does only by chance. */
class ClusterJobTest {
  private final List<String> stages = new ArrayList<>();
  private Archive archive;
  private Studio studio;

  @BeforeEach
  void fillFolder(@TempDir Path folder) throws IOException {
    archive = new Archive(folder);
    studio = archive.studio;
    Files.createDirectories(studio.file("in/day"));
    studio.ffmpeg(
        "-f lavfi -i testsrc2=s=48x32:r=25:d=3 in/long.y4m -frames:v 2 in/day/a.y4m -frames:v 1 in/p.png");
  }

  @Test
  void twinsOfEveryTaskLeaveOneResultAndABadFileFailsAlone() throws IOException {
    Files.writeString(studio.file("in/bad.mp4"), "not a video");
    Cluster speculative =
        each(
            task -> {
              CompletableFuture<List<StepReport>> twin =
                  CompletableFuture.supplyAsync(() -> task.run(1, 1, new Cancellation()));
              task.run(0, 1, new Cancellation());
              return twin.join();
            });

    assertThat(run(speculative)).isEqualTo(1);

    assertThat(stages).containsExactly("planning 4", "cleaning 4", "joining 1");
    assertFinished();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cleaning", "joining"})
  void aDriverThatDiesAfterAStageLosesAndRepeatsNothing(String last) throws IOException {
    Cluster plain = each(task -> task.run(0, 1, new Cancellation()));
    Cluster dying =
        (stage, tasks, cancellation) -> {
          List<StepReport> reports = plain.run(stage, tasks, cancellation);
          if (stage.equals(last)) {
            throw new IllegalStateException("killed");
          }
          return reports;
        };
    assertThat(run(dying)).isEqualTo(1);
    stages.clear();

    assertThat(run(plain)).isZero();

    assertThat(stages).noneMatch(stage -> stage.startsWith("cleaning"));
    assertFinished();
    stages.clear();
    assertThat(run(plain)).isZero();
    assertThat(stages).isEmpty();
    assertFinished();
  }

  @Test
  void aTaskThatIsGivenUpFailsOnlyWhatItLeftUndone() throws IOException {
    Cluster losing =
        each(
            task -> {
              List<StepReport> reports = task.run(0, 1, new Cancellation());
              return stages.size() == 2 ? task.giveUp("lost") : reports;
            });

    assertThat(run(losing)).isEqualTo(1);
    assertThat(studio.file("out/p.png")).exists();
    assertThat(studio.file("out/long.y4m")).doesNotExist();
    assertThat(Files.readAllLines(studio.file("m.csv"))).hasSize(1 + 2 + 1);
  }

  private Cluster each(Function<ClusterTask, List<StepReport>> attempt) {
    return (stage, tasks, cancellation) -> {
      stages.add(stage + " " + tasks.size());
      return tasks.stream().map(attempt).flatMap(List::stream).toList();
    };
  }

  private int run(Cluster cluster) {
    Stream<Object> words =
        Stream.of(
            studio.file("in"),
            studio.file("out"),
            "--metrics",
            studio.file("m.csv"),
            "--method=none",
            "--segment=1",
            "--quiet");
    return ClusterMain.run(cluster, words.map(String::valueOf).toArray(String[]::new));
  }

  private void assertFinished() throws IOException {
    assertThat(archive.namesIn("out")).containsExactly("day", "day/a.y4m", "long.y4m", "p.png");
    assertThat(studio.file("out/long.y4m")).hasSameBinaryContentAs(studio.file("in/long.y4m"));
    List<String> rows = Files.readAllLines(studio.file("m.csv"));
    assertThat(rows).hasSize(1 + 2 + 75 + 1);
    assertThat(rows.get(2 + 75)).startsWith("74,2.960000,none,").contains("long.y4m");
  }
}
