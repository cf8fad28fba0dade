package dev.quell.preview;

import static dev.quell.preview.DrivenWindow.ask;
import static dev.quell.preview.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.quell.engine.Settings;
import dev.quell.media.Studio;
import java.awt.event.KeyEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@DisabledIf(value = "java.awt.GraphicsEnvironment#isHeadless", disabledReason = "no display")
@ExtendWith(DisplayLock.class)
class ExportWindowTest {
  private static final Settings SETTINGS = Settings.defaults().withThreads(1);

  @TempDir Path folder;

  @Test
  void fromAnEmptyStartToAnMp4WithItsSoundAndEveryFrame() throws Exception {
    Studio studio = new Studio(folder);
    studio.ffmpeg(
        "-f lavfi -i color=gray:s=96x64:r=25:d=1,noise=alls=24:allf=t -f lavfi -i sine=d=1"
            + " -crf 8 -metadata title=Dusk in.mp4");
    try (DrivenWindow window = new DrivenWindow(SETTINGS, folder)) {
      assertThat(window.shows("drop")).isTrue();

      window.drop(folder.resolve("in.mp4"));
      eventually("it plays", () -> !window.rows.isEmpty() && !window.shows("drop"));
      window.clickUntil("EXPORT", () -> window.shows("export.start"));
      window.clickUntil("export.start", () -> !window.shows("export.start"));
      eventually("it is saved", () -> window.shows("export.folder"));

      String size =
          String.format(Locale.ROOT, " %.1f kB", Files.size(folder.resolve("in-clean.mp4")) / 1e3);
      assertThat(window.text("export.status"))
          .contains("Saved in " + folder, size, "25 frames", "nothing lost");
      assertThat(window.closeByButton().failed()).isFalse();
    }
    JsonNode made = studio.probe("-count_frames -show_streams -show_format", "in-clean.mp4");
    assertThat(made.at("/streams/0/nb_read_frames").asInt()).isEqualTo(25);
    assertThat(made.at("/format/tags/title").asText()).isEqualTo("Dusk");
    assertThat(studio.ffmpeg("-i in-clean.mp4 -vn -f s16le -"))
        .isNotEmpty()
        .isEqualTo(studio.ffmpeg("-i in.mp4 -vn -f s16le -"));
    assertThat(roughness(studio, "in-clean.mp4")).isLessThan(roughness(studio, "in.mp4") / 3);
  }

  @Test
  void aRefusedTimeKeepsTheFocusAndAPartIsExported() throws Exception {
    Studio studio = new Studio(folder);
    Path clip = Clips.orange(folder.resolve("in.y4m"), 15);
    try (DrivenWindow window = new DrivenWindow(clip, SETTINGS, false, folder)) {
      window.clickUntil("EXPORT", () -> window.shows("export.from"));
      window.focus("export.from");
      window.press(KeyEvent.VK_9);
      window.clickUntil("export.start", () -> !window.text("export.problem").isEmpty());
      assertThat(window.text("export.problem")).isEqualTo("The video ends at 0:01.5");
      eventually(
          "it has the focus",
          () -> ask(window.find("export.from", JTextField.class)::isFocusOwner));

      IntStream.of(KeyEvent.VK_END, KeyEvent.VK_BACK_SPACE, KeyEvent.VK_1, KeyEvent.VK_ENTER)
          .forEach(window::press);
      eventually("it is saved", () -> window.shows("export.folder"));
    }
    assertThat(
            studio
                .probe("-count_frames -show_streams", "in-clean.mp4")
                .at("/streams/0/nb_read_frames")
                .asInt())
        .isEqualTo(5);
  }

  @Test
  void aFileIsReplacedOnlyIfTheUserAgrees() throws Exception {
    Path old = Files.writeString(folder.resolve("old.mp4"), "old");
    try (DrivenWindow window =
        new DrivenWindow(Clips.orange(folder.resolve("in.y4m"), 3), SETTINGS, false, folder)) {
      window.clickUntil("EXPORT", () -> window.shows("export.name"));
      JTextField name = window.find("export.name", JTextField.class);
      SwingUtilities.invokeAndWait(() -> name.setText("old"));

      window.clickUntil("export.start", () -> window.shows("OptionPane.button"));
      assertThat(old).hasContent("old");
      // With no window manager, the pointer does not always reach a dialog.
      SwingUtilities.invokeLater(window.find("OptionPane.button", JButton.class)::doClick);
      eventually("it is saved", () -> window.shows("export.folder"));
    }
    assertThat(Files.size(old)).isGreaterThan(500);
  }

  @Test
  void filesThatAreDroppedTogetherAreQueuedAndOneFailureStopsNoOther() throws Exception {
    Path first = Clips.orange(folder.resolve("a.y4m"), 2);
    Path broken = Files.writeString(folder.resolve("b.mp4"), "no video");
    Path last = Clips.orange(folder.resolve("c.y4m"), 2);
    try (DrivenWindow window = new DrivenWindow(SETTINGS, folder)) {
      window.drop(first, broken, last);
      eventually("the first plays", () -> !window.rows.isEmpty());
      window.clickUntil("EXPORT", () -> window.shows("export.start"));
      window.clickUntil("export.start", () -> !window.shows("export.start"));

      JLabel tally = window.find("export.tally", JLabel.class);
      eventually("all have ended", () -> ask(tally::getText).matches("2 of 3 saved.*1 failed"));
      assertThat(window.closeByButton().failed()).isTrue();
    }
    assertThat(folder.toFile().list((in, name) -> name.contains("clean")))
        .containsExactlyInAnyOrder("a-clean.mp4", "c-clean.mp4");
  }

  /** The mean step between neighbours in the luma. */
  private static double roughness(Studio studio, String name) {
    byte[] luma = studio.ffmpeg("-i " + name + " -pix_fmt gray -f rawvideo -");
    return IntStream.range(1, luma.length)
        .map(i -> Math.abs((luma[i] & 0xFF) - (luma[i - 1] & 0xFF)))
        .average()
        .orElseThrow();
  }
}
