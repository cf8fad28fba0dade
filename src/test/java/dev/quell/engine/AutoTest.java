package dev.quell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quell.image.Plane;
import dev.quell.image.TestFootage;
import dev.quell.image.TestPlanes;
import dev.quell.pipeline.FrameReport;
import dev.quell.pipeline.Processed;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AutoTest {
  private static final Plane WHORL =
      TestPlanes.of(
          192, 192, (x, y) -> 128 + 50 * Math.sin(0.9 * Math.hypot(x + 40, 1.2 * y + 30)));
  private static final Plane GRAPHIC = TestFootage.graphic(256, 192);
  private static final Plane FOOTAGE = new TestFootage(1).view(256, 192, 0, 0);

  @ParameterizedTest
  @EnumSource(Preset.class)
  void choosesAgainAtEachCutAndHoldsItsChoiceBetween(Preset preset) {
    List<Plane> clip = Runs.clip(18, n -> n / 6 == 1 ? FOOTAGE : GRAPHIC);
    List<Processed> results = Runs.noisy(Settings.defaults().withPreset(preset), 15, clip);
    for (int frame = 0; frame < clip.size(); frame++) {
      assertThat(results.get(frame).report().method())
          .as("frame %d", frame)
          .isEqualTo(frame / 6 == 1 ? "temporal" : "partition");
      assertThat(Runs.psnr(clip, results, frame)).isGreaterThan(30);
    }
  }

  @Test
  void leavesATitleThatDissolvesIntoFootage() {
    List<Plane> clip =
        Runs.clip(
            20,
            n ->
                TestPlanes.of(
                    256,
                    192,
                    (x, y) -> (GRAPHIC.get(x, y) * (19 - n) + FOOTAGE.get(x, y) * n) / 19));
    String methods =
        Runs.noisy(Settings.defaults(), 10, clip).stream()
            .map(result -> result.report().method().substring(0, 1))
            .collect(Collectors.joining());
    assertThat(methods).matches("p{1,10}t+");
  }

  @Test
  void barsDoNotMakeFootageAGraphic() {
    Plane boxed =
        TestPlanes.of(256, 400, (x, y) -> y < 104 || y >= 296 ? 16 : FOOTAGE.get(x, y - 104));
    assertThat(Runs.noisy(Settings.defaults(), 6, List.of(boxed)).get(0).report().method())
        .isEqualTo("temporal");
  }

  @Test
  void takesTextureForAPatternedStillOnly() {
    assertThat(reportForStill(WHORL).method()).isEqualTo("texture");
    assertThat(reportForStill(GRAPHIC).method()).isEqualTo("partition");
    assertThat(Runs.noisy(Settings.defaults(), 15, List.of(WHORL, WHORL)).get(1).report().method())
        .isEqualTo("temporal");
  }

  @Test
  void aPatternAllOverAStillIsNotNoise() {
    assertThat(reportForStill(WHORL).sigma()).isCloseTo(15, withinPercentage(15));
  }

  private static FrameReport reportForStill(Plane clean) {
    List<Processed> results = new ArrayList<>();
    try (Engine engine = Engine.forStill(Settings.defaults())) {
      engine.push(TestFootage.frameOf(TestPlanes.noisy(clean, 15, 1)), results::add);
    }
    return results.get(0).report();
  }
}
