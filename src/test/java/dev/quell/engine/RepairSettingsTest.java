package dev.quell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quell.image.Frame;
import dev.quell.image.Plane;
import dev.quell.image.TestFootage;
import dev.quell.image.TestPlanes;
import dev.quell.pipeline.Processed;
import dev.quell.repair.Reels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RepairSettingsTest {
  private static final int FRAMES = 6;
  private static final Settings DEFAULTS = Settings.defaults().withThreads(1);
  private static final List<Plane> SOUND = Reels.pan(FRAMES, 0, 5);
  private static final Reels.Extra HOT = (t, x, y) -> x == 50 && y == 40 ? 100 : 0;

  @ParameterizedTest
  @EnumSource(Preset.class)
  void everyPresetRemovesAHotPixelUnlessToldNotTo(Preset preset) {
    Settings settings = DEFAULTS.withPreset(preset);
    assertThat(heatLeft(settings)).isLessThan(30);
    assertThat(heatLeft(settings.withParameter("sensor.hot-pixels", "off"))).isGreaterThan(60);
  }

  @Test
  void whatChangesNothingMendsOnlyWhenAsked() {
    for (Settings settings : List.of(DEFAULTS.withMethod("none"), DEFAULTS.withStrength(0))) {
      assertThat(run(settings, Reels.plus(SOUND, HOT)))
          .allMatch(frame -> frame.result().sameSamples(frame.source()));
      assertThat(heatLeft(settings.withParameter("sensor.hot-pixels", "on"))).isLessThan(30);
    }
  }

  @ParameterizedTest
  @EnumSource(Preset.class)
  void aNoisyGraphicKeepsItsDots(Preset preset) {
    Plane graphic = TestFootage.graphic(Reels.WIDTH, Reels.HEIGHT);
    List<Plane> clip = Runs.clip(FRAMES, t -> TestPlanes.noisy(graphic, 6, t + 1));
    clip = Reels.plus(clip, (t, x, y) -> x == 20 && y == 20 ? 130 : 0);
    Plane last = Runs.luma(run(DEFAULTS.withPreset(preset), clip).get(FRAMES - 1));
    Settings off = DEFAULTS.withPreset(preset).withParameter("sensor.hot-pixels", "off");
    assertThat(last.data()).isEqualTo(Runs.luma(run(off, clip).get(FRAMES - 1)).data());
  }

  @Test
  void aMisplacedNameSaysWhereItBelongs() {
    assertThatThrownBy(() -> DEFAULTS.withParameter("bands", "off"))
        .hasMessageContaining("write sensor.bands");
    assertThatThrownBy(() -> DEFAULTS.withParameter("sensor.bands", "maybe"))
        .hasMessageContaining("on | off");
  }

  @Test
  void dustGoesOnlyWhenAskedAndEveryFrameComesOutInOrder() {
    List<Plane> dusty =
        Reels.plus(SOUND, (t, x, y) -> t == 2 && Math.hypot(x - 90, y - 70) < 3 ? 100 : 0);
    float sound = SOUND.get(2).get(90, 70);
    assertThat(Runs.luma(run(DEFAULTS, dusty).get(2)).get(90, 70)).isGreaterThan(sound + 70);
    for (Settings settings : List.of(DEFAULTS, DEFAULTS.withMethod("none"))) {
      List<Frame> frames = dusty.stream().map(TestFootage::frameOf).toList();
      List<Processed> results = Runs.frames(settings.withRepairs("all"), frames);
      assertThat(results.stream().map(Processed::source)).containsExactlyElementsOf(frames);
      assertThat(Runs.luma(results.get(2)).get(90, 70)).isLessThan(sound + 20);
      results.forEach(Processed::release);
    }
  }

  @Test
  void repairsSurviveAFileAndACommandLine(@TempDir Path folder) throws IOException {
    Settings settings =
        Settings.defaults().withRepairs("Flicker, dust").withParameter("sensor.bands", "off");
    Path file = Files.writeString(folder.resolve("a.toml"), SettingsFile.toToml(settings));
    assertThat(SettingsFile.read(file, Settings.defaults())).isEqualTo(settings);
    assertThat(SettingsFile.toArguments(settings))
        .containsExactly("--repair", "dust,flicker", "--set", "sensor.bands=off");
    assertThat(settings.withRepairs("all")).isEqualTo(settings);
    assertThat(settings.withRepairs("none").repairs()).isEmpty();
    for (String wrong : List.of("", "dirt", "dust,", "none,dust", "bands")) {
      assertThatThrownBy(() -> settings.withRepairs(wrong)).hasMessageContaining("repair takes");
    }
  }

  private static float heatLeft(Settings settings) {
    Processed last = run(settings, Reels.plus(SOUND, HOT)).get(FRAMES - 1);
    float sound = SOUND.get(FRAMES - 1).get(50, 40);
    assertThat(TestFootage.planeOf(last.source(), 0).get(50, 40)).isGreaterThan(sound + 99);
    return Runs.luma(last).get(50, 40) - sound;
  }

  private static List<Processed> run(Settings settings, List<Plane> clip) {
    List<Frame> frames = clip.stream().map(TestFootage::frameOf).toList();
    return Runs.frames(settings, frames);
  }
}
