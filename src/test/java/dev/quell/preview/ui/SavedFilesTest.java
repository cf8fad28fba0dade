package dev.quell.preview.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quell.engine.Settings;
import dev.quell.job.Config;
import dev.quell.media.model.Encoding;
import dev.quell.preview.FakeInput;
import dev.quell.preview.playback.PlayerStatus;
import dev.quell.support.QuellException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedFilesTest {
  private static final Settings SETTINGS =
      Settings.defaults().withMethod("partition").withStrength(1.5);
  private static final Config CONFIG = new Config(SETTINGS, Encoding.DEFAULT.withCrf(20));

  @TempDir Path folder;

  @Test
  void aFileNameStaysOneWordInAShell() {
    assertThat(command("-it's $(me).MP4", FakeInput.file(1)))
        .isEqualTo(
            "quell denoise './-it'\\''s $(me).MP4' clean.mp4 --method partition --strength 1.5 --crf 20");
  }

  @Test
  void aPictureIsSparedTheQualityThatIsMeantForVideo() {
    assertThat(command("a.jpg", FakeInput.file(1)))
        .endsWith("clean.jpg --method partition --strength 1.5");
  }

  @Test
  void aCopiedCommandHasNoPassword() {
    assertThat(command("rtsp://me:secret@localhost/door", FakeInput.camera()))
        .doesNotContain("secret")
        .contains("localhost/door' clean.mkv");
  }

  @Test
  void aSavedConfigReadsBackButNeverReplacesTheInput() throws IOException {
    Path config = folder.resolve("quell.toml");
    Path video = Files.writeString(folder.resolve("in.mp4"), "video");

    SavedFiles.saveConfig(CONFIG, config, List.of(video));

    assertThat(Config.read(config)).isEqualTo(CONFIG);
    assertThatThrownBy(() -> SavedFiles.saveConfig(CONFIG, video, List.of(video)))
        .isInstanceOf(QuellException.class);
    assertThat(video).hasContent("video");
  }

  @Test
  void quickSnapshotsGetNamesOfTheirOwn() throws IOException {
    for (int n = 0; n < 3; n++) {
      Files.createFile(SavedFiles.freeName(folder, "png"));
    }
    assertThat(folder.toFile().list()).hasSize(3);
  }

  private static String command(String source, FakeInput input) {
    PlayerStatus status =
        new PlayerStatus(
            source, input, PlayerStatus.State.PAUSED, 0, false, false, false, false, false);
    return SavedFiles.commandLine(Optional.of(status), CONFIG, List.of(), false);
  }
}
