package dev.quell.cli;

import static dev.quell.cli.Ran.quell;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.engine.Methods;
import dev.quell.engine.Preset;
import dev.quell.engine.Settings;
import dev.quell.engine.SettingsFile;
import dev.quell.method.Method;
import dev.quell.support.Times;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          denoize a b                                        | did you mean 'denoise'?
          denoise a                                          | OUT
          denoise a b c                                      | unexpected argument 'c'
          denoise a b --metod=tv                             | did you mean '--method'?
          help denoize                                       | did you mean 'denoise'?
          denoise a b -y                                     | did you mean '--overwrite'?
          denoise a b -crf 20                                | did you mean '--crf'?
          denoise -ss 5 a b                                  | did you mean '--start'?
          denoise a b -x                                     | see 'quell denoise --help'
          denoise -i a b                                     | as in 'quell denoise IN OUT'
          denoise -i a                                       | as in 'quell denoise IN OUT'
          -i a b                                             | start with a command
          denoise a b --chroma 5                             | 0 to 4
          denoise a b --grain 30                             | 0 to 1
          denoise a b --method                               | --method
          denoise a b --method partion                       | did you mean 'partition'?
          denoise a b --preset slow                          | balanced
          denoise a b --strength 9                           | 0 to 4
          denoise a b --strength NaN                         | 0 to 4
          denoise a b --strength 1,5                         | write 1.5
          denoise a b --sigma -1                             | 0 to 255
          denoise a b --threads 0                            | from 1
          denoise a b --set radius                           | NAME=VALUE
          denoise a b --method partition --set radios=2      | did you mean 'radius'?
          denoise a b --method partition --set radius=99     | not '99'
          denoise a b --start soon                           | [H:]M:S
          denoise a b --start 1:75                           | [H:]M:S
          denoise a b --duration 0                           | more than 0
          denoise a b --size big                             | WxH
          denoise a b --size 99999x99999                     | too large
          denoise a b --fps 0                                | --fps
          denoise . udp://127.0.0.1:9                        | is no folder
          denoise a b --crf 900                              | --crf
          denoise a b --crf 20 --bitrate 8M                  | not both
          denoise a b --encoder-speed veryfast               | fastest
          denoise a b --encoder-option tune                  | NAME=VALUE
          denoise - b --reference -                          | standard input
          """)
  void wrongUsageGetsOneLineThatSuggestsTheFix(String line, String fix) {
    quell((Object[]) line.split(" ")).assertRefused(2, fix);
  }

  @Test
  void noCommandShowsTheCommandsButIsWrongUsage() {
    assertThat(quell().assertStatus(2).err()).contains("denoise", "preview", "scan");
  }

  @ParameterizedTest
  @ValueSource(strings = {"denoise", "preview", "scan", "analyze", "compare", "methods", "devices"})
  void everyCommandHasHelpOnStandardOutput(String command) {
    Ran help = quell(command, "--help").assertStatus(0);
    assertThat(help.out()).startsWith("Usage: quell " + command);
    assertThat(help.err()).isEmpty();
    assertThat(quell("help", command)).isEqualTo(help);
    assertThat(quell("help")).isEqualTo(quell("--help"));
    assertThat(quell("--help").out()).contains("  " + command + " ");
    assertThat(Completion.script()).contains("_picocli_quell_" + command);
  }

  @Test
  void methodsListsEveryParameterWithItsRange() {
    String listing = quell("methods").assertStatus(0).out();
    Methods.names().forEach(name -> assertThat(listing).contains(name + ": "));
    for (Method method : Methods.all()) {
      method.parameters().forEach(p -> assertThat(listing).contains(p.name(), p.range(), p.help()));
    }
  }

  @ParameterizedTest
  @CsvSource({"90,90", "1.5s,1.5", "250ms,0.25", "1:30,90", "75:00,4500", "1:01:01.5,3661.5"})
  void timesAreReadAsPeopleWriteThem(String text, double seconds) {
    assertThat(Times.seconds("--start", text)).isEqualTo(seconds);
  }

  @Test
  void flagsWinOverTheConfigFileInAnyOrder(@TempDir Path folder) throws IOException {
    String toml =
        """
        method = "tv"
        preset = "fast"
        strength = 2
        sigma = 9
        cold = true
        [partition]
        radius = 2
        min-region = 3
        """;
    String config = Files.writeString(folder.resolve("c.toml"), toml).toString();

    Settings settings =
        settings(
            "--set",
            "radius=3",
            "--strength",
            "1",
            "--sigma",
            "auto",
            "--cold=false",
            "--config",
            config,
            "--method",
            "partition");

    assertThat(settings)
        .isEqualTo(
            Settings.defaults()
                .withMethod("partition")
                .withPreset(Preset.FAST)
                .withParameter("radius", "3")
                .withParameter("min-region", "3"));
    assertThat(settings.values())
        .isEqualTo(Map.of("partition.radius", "3", "partition.min-region", "3"));
  }

  @Test
  void settingsSurviveBeingWrittenAsFlags() {
    Settings settings =
        Settings.defaults()
            .withMethod("partition")
            .withSigma(7.5)
            .withCold(true)
            .withParameter("weight", "tukey");
    assertThat(settings(SettingsFile.toArguments(settings).toArray(String[]::new)))
        .isEqualTo(settings);
    assertThat(SettingsFile.toArguments(Settings.defaults())).isEmpty();
  }

  @Test
  void aNameCannotActOnTheTerminal() {
    Ran ran = quell("denoise", "a\u001b[2J\nb.y4m", "out.y4m");
    ran.assertRefused(1, "a\\u001b[2J\\nb.y4m");
  }

  @Test
  void warningsComeOnceAndRunningOutOfMemoryIsPlain() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Messages messages = new Messages(new PrintStream(err, true, UTF_8), Messages.Level.QUIET);
    messages.info("hidden");
    messages.warn("twice");
    messages.warn("twice");
    messages.failure(new OutOfMemoryError("Java heap space"));
    assertThat(err.toString(UTF_8)).hasLineCount(2).contains("twice", "out of memory", "-Xmx");
  }

  private static Settings settings(String... flags) {
    return CommandLine.populateCommand(new SettingsOptions(), flags)
        .settings(new Messages(System.err, Messages.Level.QUIET));
  }
}
