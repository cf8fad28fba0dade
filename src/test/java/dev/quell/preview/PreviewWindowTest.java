package dev.quell.preview;

import static dev.quell.preview.DrivenWindow.ask;
import static dev.quell.preview.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import dev.quell.engine.Settings;
import dev.quell.media.MediaInputs;
import dev.quell.media.Studio;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.preview.ui.Theme;
import java.awt.Color;
import java.awt.Component;
import java.awt.Toolkit;
import java.awt.datatransfer.DataFlavor;
import java.awt.event.KeyEvent;
import java.awt.image.BufferedImage;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.swing.AbstractButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTextField;
import javax.swing.plaf.basic.BasicHTML;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@DisabledIf(value = "java.awt.GraphicsEnvironment#isHeadless", disabledReason = "no display")
@ExtendWith(DisplayLock.class)
class PreviewWindowTest {
  private static final Settings SETTINGS =
      Settings.defaults().withMethod("partition").withThreads(1);

  @TempDir Path folder;

  @Test
  void eachViewShowsWhatItSays() throws Exception {
    try (DrivenWindow window = open(Clips.orange(folder.resolve("in.y4m"), 3))) {
      eventually("the clip ends", () -> window.lastIndex() == 2);
      eventually("only the left is noisy", () -> noisy(window, 0.3) && !noisy(window, 0.6));
      Color clean = colour(window, 0.6);
      assertThat(clean.getRed()).isCloseTo(0xC8, within(5));
      assertThat(clean.getGreen()).isCloseTo(0x78, within(5));
      assertThat(clean.getBlue()).isCloseTo(0x32, within(5));

      window.drag(0.5, 0.8);
      eventually("the split has moved", () -> noisy(window, 0.6) && !noisy(window, 0.9));

      window.press(KeyEvent.VK_2);
      eventually("they are side by side", () -> noisy(window, 0.3) && !noisy(window, 0.6));

      window.click("REMOVED");
      eventually(
          "gray noise shows",
          () ->
              noisy(window, 0.6) && colour(window, 0.6).getRed() == colour(window, 0.6).getBlue());

      window.press(KeyEvent.VK_4);
      window.awaitScene("the held frame has regions", scene -> scene.hasRegions());

      window.press(KeyEvent.VK_Z);
      window.awaitScene("pixels are real", scene -> scene.covered().width == Clips.WIDTH);
      assertThat(window.log.failures).isEmpty();
    }
  }

  @Test
  void settingsChangeAPausedPictureAndAreCopied() throws Exception {
    try (DrivenWindow window = open(Clips.orange(folder.resolve("in.y4m"), 1))) {
      JTextField strength = window.find("strength", JTextField.class);
      window.focus("strength");
      window.press(KeyEvent.VK_9);
      window.press(KeyEvent.VK_ENTER);
      eventually(
          "9 is refused",
          () -> ask(() -> strength.getClientProperty("JComponent.outline") != null));
      window.press(KeyEvent.VK_BACK_SPACE);
      eventually("it is being mended", () -> window.text("strength").isEmpty());
      window.press(KeyEvent.VK_0);
      window.press(KeyEvent.VK_ENTER);
      eventually("nothing is removed", () -> noisy(window, 0.6));

      IntStream.range(0, 12).forEach(n -> window.press(KeyEvent.VK_UP));
      eventually("it is clean again", () -> !noisy(window, 0.6));
      type(window, window.find("partition.radius", JTextField.class), KeyEvent.VK_2);
      IntStream.of(KeyEvent.VK_BACK_SPACE, KeyEvent.VK_M, KeyEvent.VK_P, KeyEvent.VK_Q)
          .forEach(window::press);
      window.click("COPY_COMMAND");
      eventually("it is copied", () -> said(window, "Copied"));

      assertThat(
              (String)
                  Toolkit.getDefaultToolkit().getSystemClipboard().getData(DataFlavor.stringFlavor))
          .endsWith("clean.y4m --method partition --strength 1.2 --set radius=2");
      assertThat(window.rows).hasSize(1);
    }
  }

  @Test
  void thePanelIsPlainUntilAConfigNeedsAdvanced() throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("a.toml"), "method = 'partition'\ngrain = 0.5\ncrf = 20\n");
    Path wrong = Files.writeString(folder.resolve("b.toml"), "grain = 0.1\nstrength = 99\n");
    try (DrivenWindow window = new DrivenWindow(Settings.defaults(), folder)) {
      assertThat(List.of("drop", "preset.best", "strength", "chroma", "grain", "repair.dust"))
          .allMatch(window::shows);
      assertThat(List.of("method", "temporal.motion", "REGIONS", "Latency"))
          .noneMatch(window::shows);

      window.drop(config);
      eventually("it is loaded", () -> window.text("grain").equals("0.5"));
      assertThat(ask(window.find("partition.radius", JTextField.class)::isShowing)).isTrue();
      assertThatThrownBy(() -> window.find("temporal.motion", Component.class))
          .isInstanceOf(NoSuchElementException.class);
      window.drop(wrong);
      eventually("the other is refused", () -> !window.log.failures.isEmpty());

      window.clickUntil(
          "repair.flicker",
          () -> ask(window.find("repair.flicker", AbstractButton.class)::isSelected));
      window.focus("chroma");
      window.press(KeyEvent.VK_2);
      window.clickUntil("COPY_COMMAND", () -> said(window, "Copied"));
      assertThat(window.log.lines)
          .contains(
              "Copied: quell denoise in.mp4 clean.mp4 --method partition --chroma 2 --grain 0.5 --repair flicker --crf 20");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theCleanPictureGoesToAVirtualCamera() throws Exception {
    Path entry = Files.createDirectories(folder.resolve("sys/devices/virtual/video4linux/video7"));
    Files.writeString(entry.resolve("name"), "Mock\n");
    // A named pipe stands for the device. It gets Y4M, and BroadcastTest has the real format.
    Path device = Files.createDirectory(folder.resolve("dev")).resolve("video7");
    assertThat(new ProcessBuilder("mkfifo", device.toString()).start().waitFor()).isZero();
    try (DrivenWindow window = open(Clips.orange(folder.resolve("in.y4m"), 600))) {
      window.press(KeyEvent.VK_V);
      eventually(
          "it is named", () -> window.log.lines.stream().anyMatch(line -> line.endsWith("'Mock'")));
      try (MediaInput call = MediaInputs.open(device.toString(), ReadOptions.DEFAULT)) {
        byte[] luma = call.next().bytes(0);
        double error =
            IntStream.range(0, luma.length)
                .map(i -> Math.abs((luma[i] & 0xFF) - 133))
                .average()
                .orElseThrow();
        assertThat(error).as("the source's is 6.4").isLessThan(3);

        window.press(KeyEvent.VK_V);
        Studio.pump(call, frame -> {}, Integer.MAX_VALUE);
      }
      eventually("it says how that went", () -> said(window, "Stopped sending after"));
      assertThat(window.log.failures).isEmpty();
    }
  }

  @Test
  void closingFinishesARecordingAndAccountsForEveryFrame() throws Exception {
    try (DrivenWindow window = open(Clips.orange(folder.resolve("in.y4m"), 600))) {
      window.press(KeyEvent.VK_S);
      window.press(KeyEvent.VK_R);
      AbstractButton record = window.find("RECORD", AbstractButton.class);
      eventually("it records", () -> ask(record::getText).equals("Stop"));
      int before = window.rows.size();
      eventually("frames pass", () -> window.rows.size() > before + 3);

      Preview.Result result = window.closeByButton();

      assertThat(result.failed()).isFalse();
      assertThat(result.totals().delivered()).isEqualTo(window.rows.size());
      assertThat(window.rows.stream().mapToLong(row -> 1 + row.dropped()).sum())
          .isEqualTo(window.lastIndex() + 1)
          .isLessThanOrEqualTo(result.totals().captured());
      assertThat(window.frame.isDisplayable()).isFalse();
    }
    assertThat(ImageIO.read(only(".png")).getWidth()).isEqualTo(Clips.WIDTH);
    try (MediaInput recorded = MediaInputs.open(only(".mkv").toString(), ReadOptions.DEFAULT)) {
      assertThat(Arrays.asList(recorded.next(), recorded.next())).doesNotContainNull();
    }
  }

  @Test
  void aDroppedFileOpensAndABadOneLeavesTheOldPlaying() throws Exception {
    Path second = Clips.write(folder.resolve("<html><b>x.y4m"), 2, (x, y) -> 60, 128, 128);
    try (DrivenWindow window = open(Clips.orange(folder.resolve("in.y4m"), 2))) {
      window.drop(folder.resolve("missing.mp4"));
      eventually("it is refused", () -> !window.log.failures.isEmpty());
      assertThat(window.log.failures.get(0)).hasMessageContaining("missing.mp4");
      assertThat(ask(window.frame::getTitle)).contains("in.y4m");

      window.drop(second);
      eventually("the other shows", () -> colour(window, 0.6).getRed() < 80);
      eventually("it is named", () -> ask(window.frame::getTitle).contains("<html><b>x.y4m"));
      assertThat(window.closeByButton().failed()).isFalse();
    }
  }

  @Test
  void labelsNeverRenderHtml() {
    JLabel label =
        ask(
            () -> {
              Theme.install();
              return new JLabel("<html><b>name");
            });

    assertThat(label.getClientProperty(BasicHTML.propertyKey)).isNull();
  }

  @Test
  void scanningOutlinesACode() throws Exception {
    BitMatrix code =
        new QRCodeWriter().encode("<html>hi", BarcodeFormat.QR_CODE, Clips.WIDTH, Clips.HEIGHT);
    Path clip =
        Clips.write(folder.resolve("qr.y4m"), 3, (x, y) -> code.get(x, y) ? 60 : 180, 128, 128);
    try (DrivenWindow window = new DrivenWindow(clip, SETTINGS, true, folder)) {
      eventually(
          "an outline crosses the middle row",
          () -> {
            BufferedImage screen = window.capture();
            return IntStream.range(0, screen.getWidth())
                .anyMatch(x -> screen.getRGB(x, screen.getHeight() / 2) == Theme.ACCENT.getRGB());
          });
    }
  }

  private DrivenWindow open(Path clip) throws Exception {
    return new DrivenWindow(clip, SETTINGS, false, folder);
  }

  private File only(String extension) {
    File[] files = folder.toFile().listFiles(file -> file.getName().endsWith(extension));
    assertThat(files).hasSize(1);
    return files[0];
  }

  private static void type(DrivenWindow window, JTextField field, int key) {
    ask(
        () -> {
          ((JComponent) field.getParent()).scrollRectToVisible(field.getBounds());
          return true;
        });
    window.focus(field.getName());
    window.press(key);
    window.press(KeyEvent.VK_ENTER);
    eventually("the field lets go", () -> !ask(field::isFocusOwner));
  }

  private static boolean said(DrivenWindow window, String start) {
    return window.log.lines.stream().anyMatch(line -> line.startsWith(start));
  }

  private static Color colour(DrivenWindow window, double across) {
    BufferedImage screen = window.capture();
    return new Color(screen.getRGB((int) (across * screen.getWidth()), screen.getHeight() / 3));
  }

  /** Whether the screen's green varies much down a column, between the labels and the notices. */
  private static boolean noisy(DrivenWindow window, double across) {
    BufferedImage screen = window.capture();
    int x = (int) (across * screen.getWidth());
    int[] greens =
        IntStream.range(screen.getHeight() / 5, screen.getHeight() * 2 / 3)
            .map(y -> new Color(screen.getRGB(x, y)).getGreen())
            .toArray();
    double mean = Arrays.stream(greens).average().orElseThrow();
    return Arrays.stream(greens)
            .mapToDouble(green -> Math.abs(green - mean))
            .average()
            .orElseThrow()
        > 3.5;
  }
}
