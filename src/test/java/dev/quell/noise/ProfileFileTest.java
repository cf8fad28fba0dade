package dev.quell.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileFileTest {
  private static final String SAVED = ProfileFile.render(NoiseProfile.white(3, 7.5));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void opensAsAnEditorSavesIt(String charset) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.json"),
            "\uFEFF" + SAVED.replace("\n", "\r\n"),
            Charset.forName(charset));
    assertThat(ProfileFile.render(ProfileFile.read(file))).isEqualTo(SAVED);
  }

  /** The text is spelled out, since files like it are on users' disks. */
  @Test
  void opensVersionOne() throws IOException {
    String text =
        "{\"format\":\"quell-noise-profile\",\"version\":1,\"planes\":[{\"sigma\":2.5,\"variance_by_level\":[1,2,3,4,5,6,7,8],\"spectrum\":[2"
            + ",1".repeat(62)
            + ",0]}]}";
    PlaneNoise noise = read(text).plane(0);
    assertThat(noise.sigma()).isEqualTo(2.5f);
    assertThat(noise.levelVariance(6)).isEqualTo(7);
    assertThat(noise.spectrum(0)).isEqualTo(2);
    assertThat(noise.spectrum(63)).isZero();
  }

  @Test
  void keepsTheSmallerScales() throws IOException {
    float[] level = new float[64];
    float[] coarse = new float[64];
    Arrays.fill(level, 1);
    Arrays.fill(coarse, 5);
    PlaneNoise noise = new PlaneNoise(2, new float[8], List.of(level, level, coarse));
    PlaneNoise again = read(ProfileFile.render(new NoiseProfile(List.of(noise)))).plane(0);
    assertThat(again.spectrum(1, 9)).isEqualTo(1);
    assertThat(again.spectrum(2, 9)).isEqualTo(5);
  }

  @Test
  void namesDamageAndLaterVersions() {
    assertThatThrownBy(() -> read(SAVED.substring(0, 200))).hasMessageContaining("damaged");
    assertThatThrownBy(() -> read("")).hasMessageContaining("damaged");
    assertThatThrownBy(() -> read(SAVED.replace("7.5", "-1")))
        .hasMessageContainingAll("damaged", "sigma");
    assertThatThrownBy(() -> read(SAVED.replace("\"version\" : 1", "\"version\" : 2")))
        .hasMessageContaining("later version");
  }

  private NoiseProfile read(String text) throws IOException {
    return ProfileFile.read(Files.writeString(folder.resolve("p.json"), text));
  }
}
