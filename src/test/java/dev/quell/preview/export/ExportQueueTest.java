package dev.quell.preview.export;

import static dev.quell.preview.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quell.engine.Settings;
import dev.quell.media.Studio;
import dev.quell.media.model.Encoding;
import dev.quell.media.model.ReadOptions;
import dev.quell.preview.Clips;
import dev.quell.preview.NoticeLog;
import dev.quell.preview.export.ExportStatus.Stage;
import dev.quell.preview.playback.Notices;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportQueueTest {
  private static final Settings UNCHANGED = Settings.defaults().withMethod("none").withThreads(1);

  @TempDir Path folder;
  private final ExportQueue queue = new ExportQueue(new Notices(new NoticeLog()));

  @AfterEach
  void closeQueue() {
    queue.close();
  }

  @ParameterizedTest
  @CsvSource({
    "MP4, HIGH, h264",
    "HEVC, MEDIUM, hevc",
    "MKV, LOW, h264",
    "MOV, MEDIUM, h264",
    "WEBM, LOW, vp9",
    "PRORES, LOW, prores",
    "LOSSLESS, CONFIGURED, ffv1",
    "MKV, CONFIGURED, mpeg4"
  })
  void eachFormatIsWhatItSays(ExportFormat format, ExportQuality quality, String codec)
      throws IOException {
    Studio studio = new Studio(folder);
    Path made =
        export(Clips.orange(folder.resolve("in.y4m"), 4), format, quality).request().target();

    JsonNode video =
        studio.probe("-count_frames -show_streams", made.toFile().getName()).at("/streams/0");
    assertThat(video.path("codec_name").asText()).isEqualTo(codec);
    assertThat(video.path("nb_read_frames").asInt()).isEqualTo(4);
  }

  @Test
  void aLowerQualityMakesASmallerFile() throws IOException {
    Path clip = Clips.orange(folder.resolve("in.y4m"), 4);

    assertThat(
            List.of(ExportQuality.LOW, ExportQuality.MEDIUM, ExportQuality.HIGH).stream()
                .map(
                    quality ->
                        export(clip, ExportFormat.MP4, quality)
                            .request()
                            .target()
                            .toFile()
                            .length())
                .toList())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void theReportSaysWhatWasLost() {
    new Studio(folder)
        .ffmpeg(
            "-f lavfi -i testsrc=s=14x14:d=0.1,format=yuv420p10le -f lavfi -i sine=d=0.1 -c:v ffv1 -c:a pcm_s16le in.mkv");

    ExportStatus report =
        export(folder.resolve("in.mkv"), ExportFormat.MP4, ExportQuality.LOW).status();

    assertThat(report.text()).doesNotContain("nothing lost");
    assertThat(report.losses())
        .anyMatch(line -> line.startsWith("the quality is High"))
        .anyMatch(line -> line.startsWith("converted audio track"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void cancellingKeepsAPartUnderItsOwnNameAndSkipsWhatWaits() throws Exception {
    Path clip = Clips.orange(folder.resolve("next.y4m"), 20);
    // A pipe that stays open keeps the first export running.
    Path endless = folder.resolve("endless.y4m");
    assertThat(new ProcessBuilder("mkfifo", endless.toString()).start().waitFor()).isZero();
    plan(ExportFormat.MKV, ExportQuality.HIGH, Set.of())
        .each(ExportSource.within(List.of(endless, clip)), Optional.empty())
        .forEach(queue::add);
    try (OutputStream pipe = Files.newOutputStream(endless)) {
      Files.copy(clip, pipe);
      eventually("it runs", () -> queue.tasks().get(0).status().text().contains("frames"));
      queue.cancelAll();
    }
    eventually("both end", () -> queue.pending().isEmpty());

    assertThat(queue.tasks()).allMatch(task -> task.status().stage() == Stage.CANCELLED);
    assertThat(queue.tasks().get(0).status().text()).endsWith("kept as endless-clean.partial.mkv");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("endless.y4m", "next.y4m", "endless-clean.partial.mkv");
  }

  @Test
  void aFolderGetsNewNamesAndItsPicturesStayPictures() throws IOException {
    for (String name :
        List.of("a.avi", "a.mov", "a-clean.mp4", "100%d.JPEG", "notes.txt", ".b.mp4")) {
      Files.createFile(folder.resolve(name));
    }

    List<ExportRequest> requests =
        plan(ExportFormat.MP4, ExportQuality.LOW, Set.of(folder.resolve("a-clean-2.mp4")))
            .each(ExportSource.within(List.of(folder)), Optional.empty());

    assertThat(requests)
        .noneMatch(ExportRequest::overwrite)
        .extracting(request -> folder.relativize(request.target()).toString())
        .containsExactly("100_d-clean.jpg", "a-clean-clean.mp4", "a-clean-3.mp4", "a-clean-4.mp4");
  }

  @Test
  void aTypedNameNeverReplacesTheInputOrAQueuedFile() throws IOException {
    ExportSource source =
        ExportSource.within(List.of(Files.createFile(folder.resolve("in.mp4")))).get(0);
    Files.createFile(folder.resolve("old.mp4"));
    ExportPlan plan =
        plan(ExportFormat.MP4, ExportQuality.HIGH, Set.of(folder.resolve("soon.mp4")));

    assertThat(plan.named(source, Optional.empty(), " old.mp4").overwrite()).isTrue();
    assertThat(plan.named(source, Optional.empty(), "take.2").target())
        .isEqualTo(folder.resolve("take.2.mp4"));
    assertThatThrownBy(() -> plan.named(source, Optional.empty(), "in"))
        .hasMessageContaining("is the input");
    assertThatThrownBy(() -> plan.named(source, Optional.empty(), "soon"))
        .hasMessageContaining("queue");
    assertThatThrownBy(() -> plan.named(source, Optional.empty(), " "))
        .hasMessageContaining("a name");
    assertThatThrownBy(() -> ExportPlan.folder(folder + "/none")).hasMessageContaining("no folder");
  }

  @Test
  void theTimeLeftForgetsASlowStart() {
    ExportProgress progress = new ExportProgress(OptionalLong.of(3405));
    long nanos = 0;
    for (int frame = 1; frame < 405; frame++) {
      nanos += frame <= 5 ? 3_000_000_000L : 100_000_000;
      progress.step(nanos);
    }

    assertThat(progress.step(nanos + 100_000_000).text())
        .isEqualTo("11%  ·  frame 405 of 3405  ·  about 5 min left");
  }

  private ExportTask export(Path in, ExportFormat format, ExportQuality quality) {
    plan(format, quality, Set.of())
        .each(ExportSource.within(List.of(in)), Optional.empty())
        .forEach(queue::add);
    eventually("it ends", () -> queue.pending().isEmpty());
    ExportTask task = queue.tasks().get(queue.tasks().size() - 1);
    assertThat(task.status().stage()).as(task.status().text()).isEqualTo(Stage.SAVED);
    return task;
  }

  private ExportPlan plan(ExportFormat format, ExportQuality quality, Set<Path> taken) {
    ExportEncoding encoding =
        new ExportEncoding(format, quality, Encoding.DEFAULT.withCodec("mpeg4"));
    return new ExportPlan(UNCHANGED, ReadOptions.DEFAULT, encoding, folder, taken);
  }
}
