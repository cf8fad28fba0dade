package dev.quell.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quell.engine.Settings;
import dev.quell.media.model.EncoderSpeed;
import dev.quell.media.model.Encoding;
import dev.quell.support.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigTest {
  private static final String TOML =
      """
      chroma = 2
      codec = "hevc"
      bitrate = "2.5M"
      encoder-speed = "slow"

      [encoder-options]
      sc_threshold = 0
      forced-idr = 1

      [temporal]
      scales = 2
      """;
  private static final Config EXPECTED =
      new Config(
          Settings.defaults().withChroma(2).withParameter("temporal.scales", "2"),
          Encoding.DEFAULT
              .withCodec("hevc")
              .withBitrate(2_500_000)
              .withSpeed(EncoderSpeed.SLOW)
              .withOption("sc_threshold", "0")
              .withOption("forced-idr", "1"));

  @TempDir Path folder;

  @Test
  void outputOptionsAreReadHoweverTheyAreTyped() throws IOException {
    assertThat(read(TOML)).isEqualTo(EXPECTED);
    assertThat(read(TOML.replace("\"", ""))).isEqualTo(EXPECTED);
    assertThat(read(TOML.toUpperCase(Locale.ROOT))).isEqualTo(EXPECTED);
    assertThat(read(TOML.replace("encoder-", "encoder_"))).isEqualTo(EXPECTED);
    assertThat(read("codec = auto\ncrf = auto")).isEqualTo(Config.defaults());
    assertThat(read("grain_table = TRUE").settings().grainTable()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "aq-mode=3:deblock=1,1",
        "007",
        "1_0",
        "",
        "C:\\a \"b\" # c",
        "\u201Cx\u00A0\n\uD83C\uDF9E"
      })
  void anyOptionSurvivesBeingSaved(String value) throws IOException {
    Config config =
        new Config(
            EXPECTED.settings(),
            EXPECTED.encoding().withCrf(20.5).withOption("x265-params", value));
    assertThat(read(config.toToml())).isEqualTo(config);
  }

  @Test
  void theFlagsSayTheSame() {
    assertThat(String.join(" ", EXPECTED.toArguments()))
        .isEqualTo(
            "--chroma 2 --set temporal.scales=2 --codec hevc --bitrate 2500k --encoder-speed slow"
                + " --encoder-option sc_threshold=0 --encoder-option forced-idr=1");
  }

  @Test
  void defaultsAreSavedWithOnlyTheKeysOfTheFirstRelease() {
    assertThat(Config.defaults().toToml().lines().skip(1))
        .containsExactly(
            "version = 1",
            "method = \"auto\"",
            "preset = \"balanced\"",
            "strength = 1",
            "cold = false");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          crf = 20;bitrate = 8M          | 2 | not both
          crf = 99                       | 1 | 0 to 63
          bitrate = 2500                 | 1 | 2500k
          encoder-speed = veryslow       | 1 | slowest
          grain-table = "a.tbl"          | 1 | takes auto
          codec = ""                     | 1 | such as hevc
          codek = hevc                   | 1 | did you mean 'codec'?
          encoder-option = "tune=film"   | 1 | under [encoder-options]
          [encoder-option]               | 1 | did you mean 'encoder-options'?
          [temporal];crf = 20            | 2 | above the first [table]
          """)
  void aMistakeIsNamedWithItsLine(String lines, int line, String cause) {
    assertThatThrownBy(() -> read(lines.replace(';', '\n')))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("c.toml, line " + line + ": ", cause);
  }

  private Config read(String text) throws IOException {
    return Config.read(Files.writeString(folder.resolve("c.toml"), text));
  }
}
