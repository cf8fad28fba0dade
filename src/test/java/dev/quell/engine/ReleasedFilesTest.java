package dev.quell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.noise.NoiseProfile;
import dev.quell.noise.PlaneNoise;
import dev.quell.noise.ProfileFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Opens files that release 1.0.0 wrote or shipped. Users keep such files, so never make these
 * again: add those of a later release beside them.
 */
class ReleasedFilesTest {
  private static final Path RELEASED = Path.of("src/test/resources/dev/quell/engine/released");

  @ParameterizedTest
  @CsvSource({
    "fast.toml,     motion=coarse blend=cells scales=1 wiener=0 look-ahead=0",
    "balanced.toml, motion=medium blend=cells scales=1 wiener=1 look-ahead=0",
    "best.toml,     motion=medium blend=dct scales=1 wiener=1 look-ahead=24"
  })
  void aCopyOfAPresetKeepsItsValues(String name, String expected) {
    assertValues(read(RELEASED.resolve(name)), "temporal", expected);
  }

  @Test
  void aSavedConfigKeepsItsTopLevelSettings() {
    Settings settings = read(RELEASED.resolve("saved.toml"));
    assertThat(settings.method()).isEqualTo("partition");
    assertThat(settings.preset()).isEqualTo(Preset.BEST);
    assertThat(settings.strength()).isEqualTo(1.25);
    assertThat(settings.sigma()).hasValue(7.5);
    assertThat(settings.cold()).isTrue();
  }

  /** The file is what the window's "Save config" writes, with every parameter of the release. */
  @ParameterizedTest
  @CsvSource({
    "temporal, motion=fine blend=cells scales=2 wiener=3 look-ahead=8",
    "partition, edge-threshold=50 region-threshold=10 contrast=90 smoothing=0.125 iterations=auto"
        + " weight=tukey radius=2 presmooth=on min-region=4 border=periodic safeguards=off",
    "selective, threshold=30 neighbours=2 neighbour-weight=0.2 iterations=40 tolerance=0.01"
        + " scheme=gsam directions=diagonals noise=speckle",
    "diffusion, solver=aos-u criterion=correlation lambda=0.5 time=12 edge-threshold=3"
        + " max-iterations=80",
    "tv, solver=amg criterion=ncp lambda=20 time=0.25 max-iterations=60",
    "texture, reaction=waveatom rule=hard threshold=3 guide=none guide-rule=soft guide-threshold=2"
        + " refresh=1 diffusivity=truncated-tv contrast=5.1 fidelity=0.2 step=0.05 iterations=15",
    "curvelet, rule=hard threshold=2.5",
    "waveatom, rule=wiener threshold=1.5"
  })
  void aSavedConfigKeepsEachMethodsParameters(String method, String expected) {
    assertValues(read(RELEASED.resolve("saved.toml")), method, expected);
  }

  /** The file is from {@code quell analyze demo-videos/texture-noisy.mp4 --save noise.json}. */
  @Test
  void aSavedNoiseProfileKeepsItsValues() {
    assertSavedNoise(ProfileFile.read(RELEASED.resolve("noise.json")));
  }

  @Test
  void aConfigFindsTheSavedProfileBesideIt(@TempDir Path folder) throws IOException {
    Files.copy(RELEASED.resolve("noise.json"), folder.resolve("noise.json"));
    Path config = folder.resolve("camera.toml");
    Files.writeString(config, "version = 1\nprofile = \"noise.json\"\nthreads = 3\n");
    Settings settings = read(config);
    assertThat(settings.threads()).isEqualTo(3);
    assertSavedNoise(settings.profile().orElseThrow());
  }

  private static void assertSavedNoise(NoiseProfile profile) {
    assertThat(profile.planes())
        .extracting(PlaneNoise::sigma)
        .containsExactly(12.202845f, 3.9183388f, 4.2309294f);
    assertThat(profile.planes()).extracting(PlaneNoise::isWhite).containsExactly(true, true, false);
    PlaneNoise luma = profile.plane(0);
    assertThat(luma.levelVariance(0)).isEqualTo(146.46194f);
    assertThat(luma.levelVariance(3)).isEqualTo(154.30647f);
    assertThat(luma.levelVariance(7)).isEqualTo(124.51803f);
    // Entries 3 and 24 would change places if the spectrum were read by columns.
    PlaneNoise correlated = profile.plane(2);
    assertThat(correlated.spectrum(3)).isCloseTo(1.4628798f, within(1e-5f));
    assertThat(correlated.spectrum(24)).isCloseTo(1.4903967f, within(1e-5f));
    assertThat(correlated.spectrum(63)).isCloseTo(0.55514103f, within(1e-5f));
  }

  private static void assertValues(Settings settings, String method, String assignments) {
    Map<String, String> expected =
        Arrays.stream(assignments.split(" "))
            .map(assignment -> assignment.split("=", 2))
            .collect(Collectors.toMap(pair -> method + "." + pair[0], pair -> pair[1]));
    assertThat(settings.values()).containsAllEntriesOf(expected);
  }

  private static Settings read(Path file) {
    return SettingsFile.read(file, Settings.defaults());
  }
}
