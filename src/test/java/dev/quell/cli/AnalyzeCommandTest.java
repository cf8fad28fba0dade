package dev.quell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeCommandTest {
  @TempDir Path folder;

  @Test
  void saysWhatAutoWouldDoAndWhy() {
    Ran code =
        Ran.quell("analyze", "demo-videos/qr-noisy.mp4", "--duration", "0.3").assertStatus(0);
    assertThat(code.out()).contains("288x288", "white", "auto takes partition, because");
    Ran landscape =
        Ran.quell("analyze", "demo-videos/texture-noisy.mp4", "--duration", "0.2").assertStatus(0);
    assertThat(landscape.out()).contains("auto takes temporal", "camera footage");
  }

  @Test
  void samplesALongFileFromEndToEnd() throws IOException {
    Path clip = TinyClips.write(folder.resolve("long.y4m"), 2500, 8);
    JsonNode report =
        new ObjectMapper().readTree(Ran.quell("analyze", clip, "--json").assertStatus(0).out());
    assertThat(report.get("frames").asInt()).isLessThan(100);
    assertThat(report.at("/samples/6/time_s").asDouble()).isGreaterThan(80);
    assertThat(report.get("sigma").asDouble()).isCloseTo(8, withinPercentage(25));
    assertThat(report.get("planes"))
        .extracting(plane -> plane.get("name").asText())
        .containsExactly("Y", "U", "V");
    assertThat(report.get("faults")).isEmpty();
  }

  @Test
  void aSavedProfileIsUsedInPlaceOfTheEstimate() throws IOException {
    Path profile = folder.resolve("noise.json");
    Path clip = TinyClips.write(folder.resolve("in.y4m"), 20, 12);
    JsonNode report =
        new ObjectMapper()
            .readTree(
                Ran.quell("analyze", clip, "--json", "--save", profile).assertStatus(0).out());
    Path quiet = TinyClips.write(folder.resolve("quiet.y4m"), 3, 2);
    Ran run =
        Ran.quell("denoise", quiet, folder.resolve("out.y4m"), "--profile", profile)
            .assertStatus(0);
    assertThat(run.err())
        .contains(String.format(Locale.ROOT, "sigma %.1f", report.get("sigma").asDouble()));
  }

  @Test
  void replacesNoFileUnasked() throws IOException {
    Path clip = TinyClips.write(folder.resolve("in.y4m"), 3, 8);
    Path existing = Files.writeString(folder.resolve("noise.json"), "mine");
    assertThat(Ran.quell("analyze", clip, "--save", existing).err()).contains("--overwrite");
    assertThat(Ran.quell("analyze", clip, "--save", clip, "--overwrite").status()).isNotZero();
    assertThat(existing).hasContent("mine");
    assertThat(TinyClips.frames(clip)).isEqualTo(3);
  }
}
