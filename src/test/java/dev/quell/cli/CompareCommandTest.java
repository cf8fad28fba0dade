package dev.quell.cli;

import static dev.quell.cli.Ran.quell;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.engine.Methods;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  private static final int SIDE = 64;

  @TempDir Path folder;

  @Test
  void itRanksEveryoneAndAgreesWithDenoise() throws IOException {
    Path noisy = clip("noisy.y4m", 10);
    Path clean = clip("clean.y4m", 0);
    Path page = folder.resolve("page.html");
    Ran ran = quell("compare", noisy, page, "--reference", clean, "--quiet").assertStatus(0);

    assertThat(ran.out()).startsWith("noisy.y4m: frames 0 to 4, 64x64, 8-bit gray");
    Methods.all().forEach(method -> assertThat(ran.out()).contains("Quell " + method.name()));
    assertThat(ran.out())
        .contains("Quell fast", "Quell best", "FFmpeg atadenoise", "FFmpeg fftdnoiz", "FFmpeg bm3d")
        .contains("FFmpeg nlmeans", "OpenCV bilateral", "OpenCV median", "OpenCV nlmeans");
    assertThat(ran.out() + ran.err()).contains("FFmpeg hqdn3d");
    assertThat(Files.readString(page))
        .contains("Quell ran blind")
        .doesNotContain(folder.toString());

    String psnr = ran.out().split("Quell balanced +", -1)[1].split(" ", -1)[0];
    Ran denoised = quell("denoise", noisy, folder.resolve("out.y4m"), "--reference", clean);
    assertThat(denoised.err()).contains(psnr + " dB");
  }

  @Test
  void wrongUsageIsNamed() {
    quell("compare", "a.mp4", "b.mp4").assertRefused(2, ".html", "--reference");
    quell("compare", "a.mp4", "--reference", "b.mp4", "--add-noise", 5)
        .assertRefused(2, "leave out");
    quell("compare", "a.mp4", "--add-noise", 0).assertRefused(2, "--add-noise");
    quell("compare", "a.mp4", "--threads", 0).assertRefused(2, "threads");
    quell("compare", "-", "--reference", "-").assertRefused(2, "standard input");
    quell("compare", folder).assertRefused(2, "is a folder");
    quell("compare", "").assertRefused(2, "empty");
  }

  @Test
  void aRefusalComesBeforeTheWorkAndHarmsNothing() throws IOException {
    Path noisy = clip("noisy.y4m", 10);
    Path tiny = TinyClips.write(folder.resolve("tiny.y4m"), 2, 5);
    Path old = Files.writeString(folder.resolve("old.html"), "kept");
    Path page = folder.resolve("page.html");

    assertThat(quell("compare", noisy, old).err()).hasLineCount(1).contains("--overwrite");
    quell("compare", tiny, page).assertRefused(1, "32x24", "64 pixels");
    quell("compare", noisy, page, "--reference", tiny).assertRefused(1, "tiny.y4m", "32x24");
    quell("compare", folder.resolve("absent.mp4"), page).assertRefused(1, "absent.mp4");
    assertThat(old).hasContent("kept");
    assertThat(TinyClips.namesIn(folder)).containsExactly("noisy.y4m", "old.html", "tiny.y4m");
  }

  @Test
  void thePageIsNamedAfterAFile() throws IOException {
    assertThat(CompareCommand.defaultPage(clip("a.b.y4m", 0).toString()))
        .hasToString("a.b-compare.html");
    assertThat(CompareCommand.defaultPage("camera:0")).hasToString("compare.html");
  }

  private Path clip(String name, double sigma) throws IOException {
    ByteArrayOutputStream clip = new ByteArrayOutputStream();
    clip.writeBytes(("YUV4MPEG2 W" + SIDE + " H" + SIDE + " F25:1 Ip Cmono\n").getBytes(US_ASCII));
    Random random = new Random(1);
    for (int frame = 0; frame < 5; frame++) {
      clip.writeBytes("FRAME\n".getBytes(US_ASCII));
      for (int i = 0; i < SIDE * SIDE; i++) {
        clip.write((int) Math.round((i % SIDE < 30 ? 80 : 170) + sigma * random.nextGaussian()));
      }
    }
    return Files.write(folder.resolve(name), clip.toByteArray());
  }
}
