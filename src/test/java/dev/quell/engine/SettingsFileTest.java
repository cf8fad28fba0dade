package dev.quell.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.noise.NoiseProfile;
import dev.quell.noise.ProfileFile;
import dev.quell.support.UsageException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsFileTest {
  private static final String TOML =
      """
      # For the café
      method = "partition"
      strength = 1.5  # a little more
      cold = true

      [partition]
      edge-threshold = 30
      weight = "tukey"
      """;
  private static final Settings EXPECTED =
      Settings.defaults()
          .withMethod("partition")
          .withStrength(1.5)
          .withCold(true)
          .withParameter("edge-threshold", "30")
          .withParameter("weight", "tukey");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void anyEncodingAndLineEndGivesTheSameSettings(String encoding) throws IOException {
    Charset charset = Charset.forName(encoding);
    String mark = encoding.startsWith("UTF") ? "\uFEFF" : "";
    assertThat(read(TOML.getBytes(charset))).isEqualTo(EXPECTED);
    assertThat(read((mark + TOML.replace("\n", "\r\n")).getBytes(charset))).isEqualTo(EXPECTED);
    assertThat(read(TOML.replace("\n", "\r").getBytes(charset))).isEqualTo(EXPECTED);
  }

  @Test
  void soDoesAnyWayOfTypingIt() throws IOException {
    assertThat(read(TOML.toUpperCase(Locale.ROOT))).isEqualTo(EXPECTED);
    assertThat(read(TOML.replace("\"", ""))).isEqualTo(EXPECTED);
    assertThat(read(TOML.replaceAll("\"(.*)\"", "\u201C$1\u201D"))).isEqualTo(EXPECTED);
    assertThat(read(TOML.replace(' ', '\u00A0').replace('-', '_'))).isEqualTo(EXPECTED);
    assertThat(
            read(
                """
                partition = { edge-threshold = 3e1 }
                partition.weight = 'tukey'
                "method" = 'partition'
                strength = "1.5"
                cold = yes
                """))
        .isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sigma = 1;SIGMA = 2            | 2 | already set on line 1
          ;strength = 1,5                | 2 | write 1.5
          strength = 9                   | 1 | 0 to 4
          strenght = 1                   | 1 | did you mean 'strength'?
          radius = 2                     | 1 | put it under [partition]
          #;[partion]                    | 2 | did you mean 'partition'?
          [partition];radios = 2         | 2 | did you mean 'radius'?
          method: tv                     | 1 | name = value
          method = "tv                   | 1 | name = value
          sigma = [1, 2]                 | 1 | not a list
          cold = perhaps                 | 1 | true or false
          novelty = 1;version = 2        | 2 | needs a newer Quell
          """)
  void aMistakeIsNamedWithItsLine(String lines, int line, String cause) {
    assertThatThrownBy(() -> read(lines.replace(';', '\n')))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("c.toml, line " + line + ": ", cause);
  }

  @Test
  void aProfileIsFoundBesideTheFile() throws IOException {
    Files.writeString(folder.resolve("Noise.json"), ProfileFile.render(NoiseProfile.white(3, 7)));
    assertThat(read("profile = 'Noise.json'").profile().orElseThrow().plane(0).sigma())
        .isCloseTo(7f, within(1e-3f));
  }

  @Test
  void aFileOfAnotherKindIsRefused() {
    for (int size : new int[] {100, 5000, 2 << 20}) {
      byte[] junk = new byte[size];
      new Random(size).nextBytes(junk);
      assertThatThrownBy(() -> read(junk)).isInstanceOf(UsageException.class);
    }
  }

  @Test
  void everyParameterSurvivesBeingSaved() throws IOException {
    Settings settings =
        EXPECTED
            .withPreset(Preset.BEST)
            .withSigma(0.25)
            .withChroma(0)
            .withGrain(0.5)
            .withGrainTable(true);
    for (Method method : Methods.all()) {
      for (Parameter<?> parameter : method.parameters()) {
        settings =
            settings.withParameter(method.name() + "." + parameter.name(), parameter.defaultText());
      }
    }
    assertThat(read(SettingsFile.toToml(settings))).isEqualTo(settings);
  }

  @ParameterizedTest
  @EnumSource(Preset.class)
  void aPresetFileIsAConfigFile(Preset preset) {
    Settings settings =
        SettingsFile.read(Path.of("config", preset.label() + ".toml"), Settings.defaults());
    for (Method method : Methods.all()) {
      assertThat(settings.parametersFor(method).given().keySet())
          .containsAll(preset.valuesFor(method.name()).keySet());
    }
  }

  private Settings read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private Settings read(byte[] bytes) throws IOException {
    return SettingsFile.read(Files.write(folder.resolve("c.toml"), bytes), Settings.defaults());
  }
}
