package dev.quell.cli;

import static dev.quell.cli.Ran.quell;
import static dev.quell.cli.TinyClips.namesIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DenoiseCommandTest {
  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void writeInput() throws IOException {
    in = TinyClips.write(folder.resolve("in.y4m"), 5, 10);
    out = folder.resolve("out.y4m");
  }

  @Test
  void cleansAClipAndSaysSoInOneLine() throws IOException {
    Path clean = TinyClips.write(folder.resolve("clean.y4m"), 5, 0);

    Ran ran = quell("denoise", in, out, "--method", "partition", "--reference", clean);

    ran.assertStatus(0);
    assertThat(ran.out()).isEmpty();
    assertThat(ran.err()).hasLineCount(1).contains("5 frames", "partition");
    double psnr = Double.parseDouble(ran.err().replaceAll("(?s).*PSNR (\\S+).*", "$1"));
    assertThat(psnr).as("up from the input's 28 dB").isGreaterThan(34);
    assertThat(TinyClips.frames(out)).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({
    "--method=temporal --set=diffusion.lambda=2, on method temporal; it is for --method diffusion",
    "--method=none --set=temporal.wiener=0, on method none",
    "--strength=0 --set=wiener=0, at strength 0",
    "--set=radius=2, auto chose another method; it is for --method partition",
    "--set=tv.lambda=2, it is for --method tv",
    "--set=wiener=0, ''",
    "--method=partition --set=radius=2, ''",
    "--method=none --set=sensor.bands=on, ''"
  })
  void aSetWithNoEffectIsWarnedOfAndStillRuns(String flags, String warning) throws IOException {
    Stream<Object> words = Stream.of("denoise", in, out, "--quiet");
    Ran ran = quell(Stream.concat(words, Stream.of(flags.split(" ", -1))).toArray());

    assertThat(ran.assertStatus(0).err()).hasLineCount(warning.isEmpty() ? 0 : 1).contains(warning);
    assertThat(TinyClips.frames(out)).isEqualTo(5);
  }

  @Test
  void metricsHaveTheSameColumnsAndPointsInAGermanLocale() throws IOException {
    Path metrics = folder.resolve("m.CSV");
    Locale usual = Locale.getDefault();
    try {
      Locale.setDefault(Locale.GERMANY);
      assertThat(copy("--metrics", metrics, "--sigma", "2.5", "--quiet").assertStatus(0).err())
          .isEmpty();
    } finally {
      Locale.setDefault(usual);
    }

    List<String> lines = Files.readAllLines(metrics);
    assertThat(lines).hasSize(6);
    assertThat(lines.get(0))
        .isEqualTo(
            "frame,time_s,method,sigma,warm,iterations,regions,denoise_ms,latency_ms,dropped");
    assertThat(lines.get(2)).matches("1,0\\.040000,none,2\\.500,false,,,[\\d.]+,[\\d.]+,0");
  }

  @Test
  void aRangeKeepsTheSourcesIndexesAndItsReferenceInStep() throws IOException {
    Path metrics = folder.resolve("m.jsonl");

    copy("--metrics", metrics, "--reference", in, "--start", "0.08", "--duration", "80ms")
        .assertStatus(0);

    List<JsonNode> rows = rows(metrics);
    assertThat(rows).extracting(row -> row.get("frame").asInt()).containsExactly(2, 3);
    for (JsonNode row : rows) {
      assertThat(row.get("ssim").asDouble()).isEqualTo(1);
      assertThat(row.get("regions").isNull()).isTrue();
      assertThat(row.get("latency_ms").asDouble()).isGreaterThan(row.get("denoise_ms").asDouble());
    }
  }

  @Test
  void aShortReferenceLeavesLaterScoresEmptyAndSaysSo() throws IOException {
    Path clean = TinyClips.write(folder.resolve("clean.y4m"), 2, 0);
    Path metrics = folder.resolve("m.jsonl");

    Ran ran = copy("--metrics", metrics, "--reference", clean).assertStatus(0);

    assertThat(ran.err()).containsOnlyOnce("the reference ends before frame 2");
    assertThat(rows(metrics).get(1).get("psnr").asDouble()).isCloseTo(28.1, within(0.7));
    assertThat(rows(metrics).get(2).get("psnr").isNull()).isTrue();
  }

  @Test
  void aDamagedInputIsSavedAsFarAsItGoes() throws IOException {
    byte[] whole = Files.readAllBytes(in);
    Files.write(in, Arrays.copyOf(whole, whole.length - 100));

    assertThat(copy().assertStatus(3).err()).contains("in.y4m is damaged at 0.16 s");
    assertThat(TinyClips.frames(out)).isEqualTo(4);
  }

  @Test
  void aRefusedRunLeavesNothingBehind() throws IOException {
    Path metrics = folder.resolve("m.csv");
    quell("denoise", folder.resolve("gone.mp4"), out, "--metrics", metrics)
        .assertRefused(1, "gone.mp4", "no such file");
    quell("denoise", in, folder.resolve("no/out.y4m"), "--metrics", metrics)
        .assertRefused(1, "cannot write", "out.y4m");
    copy("--metrics", folder.resolve("no/m.csv")).assertRefused(1, "cannot write", "m.csv");
    copy("--metrics", folder.resolve("m.txt")).assertRefused(2, ".csv or .jsonl");
    copy("--metrics", metrics, "--reference", "gone.y4m").assertRefused(1, "gone.y4m");
    copy("--config", "gone.toml").assertRefused(1, "gone.toml", "no such file");

    assertThat(namesIn(folder)).containsExactly("in.y4m");
  }

  @Test
  void nothingIsReplacedWithoutOverwrite() throws IOException {
    Path metrics = Files.writeString(folder.resolve("m.csv"), "precious");
    copy("--metrics", metrics).assertRefused(1, "m.csv", "--overwrite");
    Files.writeString(out, "precious");
    copy().assertRefused(1, "out.y4m", "--overwrite");
    assertThat(List.of(metrics, out)).allSatisfy(file -> assertThat(file).hasContent("precious"));

    copy("--metrics", metrics, "--overwrite").assertStatus(0);
    assertThat(TinyClips.frames(out)).isEqualTo(5);
    assertThat(Files.readAllLines(metrics)).hasSize(6);
  }

  @Test
  void noInputIsEverReplaced() throws IOException {
    Path alias = Files.createLink(folder.resolve("alias.csv"), in);
    copy("--metrics", alias, "--overwrite").assertRefused(1, "never written over");
    Path clean = TinyClips.write(folder.resolve("clean.y4m"), 5, 0);
    Files.createSymbolicLink(out, clean);
    copy("--reference", clean, "--overwrite").assertRefused(1, "never written over");

    assertThat(in).hasBinaryContent(TinyClips.bytes(5, 10));
    assertThat(clean).hasBinaryContent(TinyClips.bytes(5, 0));
  }

  @Test
  void onlyVerboseShowsTheKernelsAndAStackTrace() {
    assertThat(copy("--verbose").assertStatus(0).err()).contains("vector kernels", "32x24");
    assertThat(copy("--verbose").assertStatus(1).err()).contains("\tat dev.quell");
  }

  private Ran copy(Object... options) {
    List<Object> words = new ArrayList<>(List.of("denoise", in, out, "--method", "none"));
    words.addAll(List.of(options));
    return quell(words.toArray());
  }

  private static List<JsonNode> rows(Path file) throws IOException {
    List<JsonNode> rows = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      rows.add(new ObjectMapper().readTree(line));
    }
    return rows;
  }
}
