package dev.quell.cli;

import static dev.quell.cli.Ran.quell;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A config file's output options, judged by the settings that x264 writes into its stream. */
class ConfigFlagTest {
  @TempDir Path folder;
  private Path in;
  private Path config;

  @BeforeEach
  void writeFiles() throws IOException {
    in = TinyClips.write(folder.resolve("in.y4m"), 1, 5);
    config =
        Files.writeString(
            folder.resolve("c.toml"), "strength = 0\ncrf = 30\n[encoder-options]\ng = 77\n");
  }

  @Test
  void theyReachTheEncoderAndFlagsWin() throws IOException {
    Path out = folder.resolve("out.mp4");
    quell("denoise", in, out, "--config", config).assertStatus(0);
    assertThat(textOf(out)).contains(" crf=30.0 ", " keyint=77 ");

    quell("denoise", in, out, "--config", config, "--bitrate", "90k", "--overwrite")
        .assertStatus(0);
    assertThat(textOf(out)).contains(" bitrate=90 ", " keyint=77 ");
  }

  @Test
  void theyReachTheVideosOfAFolder() throws IOException {
    Path videos = Files.createDirectory(folder.resolve("videos"));
    quell("denoise", in, videos.resolve("a.mp4"), "--strength", "0").assertStatus(0);
    quell("denoise", videos, folder.resolve("clean"), "--config", config).assertStatus(0);
    assertThat(textOf(folder.resolve("clean/a.mp4"))).contains(" crf=30.0 ");
  }

  @Test
  void theyLeaveStillsAndY4mAlone() throws IOException {
    quell("denoise", in, folder.resolve("out.y4m"), "--config", config).assertStatus(0);
    Path stills = Files.createDirectory(folder.resolve("stills"));
    quell("denoise", in, stills.resolve("a.jpg"), "--config", config).assertStatus(0);
    quell("denoise", stills, folder.resolve("with"), "--config", config).assertStatus(0);
    quell("denoise", stills, folder.resolve("without"), "--strength", "0").assertStatus(0);
    assertThat(folder.resolve("with/a.jpg"))
        .hasSameBinaryContentAs(folder.resolve("without/a.jpg"));
  }

  private static String textOf(Path file) throws IOException {
    return Files.readString(file, ISO_8859_1);
  }
}
