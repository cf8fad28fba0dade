package dev.quell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Plane;
import dev.quell.image.TestFootage;
import dev.quell.image.TestPlanes;
import dev.quell.pipeline.Processed;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What someone with a grainy recording expects of each preset, with the noise estimated blind. */
class FootageTest {
  private static final int WIDTH = 192;
  private static final int HEIGHT = 128;
  private static final TestFootage SCENE = new TestFootage(1);
  private static final Plane STILL = SCENE.view(WIDTH, HEIGHT, 0, 0);
  private static final List<Plane> PAN =
      Runs.clip(12, n -> SCENE.view(WIDTH, HEIGHT, 1.7 * n, 0.6 * n));

  @ParameterizedTest
  @EnumSource(Preset.class)
  void earlierFramesHelpAlongAPan(Preset preset) {
    double warm = Runs.psnr(PAN, Runs.noisy(temporal(preset), 15, PAN), 11);
    double cold = Runs.psnr(PAN, Runs.noisy(temporal(preset).withCold(true), 15, PAN), 11);
    assertThat(cold).isGreaterThan(20 * Math.log10(255 / 15.0) + 6);
    assertThat(warm).isGreaterThan(cold + 2);
  }

  @ParameterizedTest
  @EnumSource(Preset.class)
  void theFrameAfterACutIsNoWorseThanCold(Preset preset) {
    Plane other = new TestFootage(2).view(WIDTH, HEIGHT, 0, 0);
    List<Plane> clip = Runs.clip(10, n -> n < 8 ? STILL : other);
    List<Processed> results = Runs.noisy(temporal(preset), 12, clip);
    List<Processed> cold = Runs.noisy(temporal(preset).withCold(true), 12, clip);
    assertThat(results.get(8).report().warm()).isFalse();
    assertThat(results.get(9).report().warm()).isTrue();
    assertThat(Runs.psnr(clip, results, 8)).isGreaterThan(Runs.psnr(clip, cold, 8) - 0.05);
  }

  @ParameterizedTest
  @EnumSource(Preset.class)
  void aFlashDoesNotBleed(Preset preset) {
    Plane lit = TestPlanes.of(WIDTH, HEIGHT, (x, y) -> STILL.get(x, y) + 30);
    List<Plane> clip = Runs.clip(11, n -> n == 8 ? lit : STILL);
    List<Processed> results = Runs.noisy(temporal(preset), 10, clip);
    for (int frame = 7; frame <= 9; frame++) {
      assertThat(meanError(clip.get(frame), Runs.luma(results.get(frame)), 0, 0, HEIGHT))
          .isCloseTo(0, within(0.5));
    }
  }

  @ParameterizedTest
  @EnumSource(Preset.class)
  void aFastSmallObjectLeavesNoTrail(Preset preset) {
    List<Plane> clip =
        Runs.clip(
            14,
            n ->
                TestPlanes.of(
                    WIDTH,
                    HEIGHT,
                    (x, y) ->
                        STILL.get(x, y)
                            + (y >= 60 && y < 66 && x >= 25 * (n - 7) && x < 25 * (n - 7) + 6
                                ? 80
                                : 0)));
    List<Processed> results = Runs.noisy(temporal(preset), 10, clip);
    List<Processed> cold =
        Runs.noisy(temporal(preset).withCold(true).withParameter("network", "off"), 10, clip);
    for (int frame = 9; frame < 14; frame++) {
      Plane result = Runs.luma(results.get(frame));
      // A cold run has the same noise and no history. A network would add errors of its own to it.
      assertThat(meanError(Runs.luma(cold.get(frame)), result, 25 * (frame - 8), 60, 6))
          .as("where it was")
          .isCloseTo(0, within(3.0));
      assertThat(meanError(clip.get(frame), result, 25 * (frame - 7), 60, 6))
          .as("where it is")
          .isCloseTo(0, within(8.0));
    }
  }

  @ParameterizedTest
  @EnumSource(Preset.class)
  void aStillSceneSettlesWithoutPumping(Preset preset) {
    List<Plane> clip = Runs.clip(40, n -> STILL);
    List<Processed> results = Runs.noisy(temporal(preset), 10, clip);
    for (int frame = 20; frame < 40; frame++) {
      assertThat(Runs.psnr(clip, results, frame))
          .isGreaterThan(39)
          .isCloseTo(Runs.psnr(clip, results, frame - 1), within(0.7));
    }
  }

  @Test
  void lookingAheadCleansTheFirstFrameAsWellAsTheMiddle() {
    List<Plane> clip = Runs.clip(30, n -> STILL);
    List<Processed> best = Runs.noisy(temporal(Preset.BEST), 15, clip);
    List<Processed> causal = Runs.noisy(temporal(Preset.BALANCED), 15, clip);
    assertThat(Runs.psnr(clip, best, 0))
        .isGreaterThan(Runs.psnr(clip, causal, 0) + 4)
        .isGreaterThan(Runs.psnr(clip, causal, 15) - 0.5);
  }

  @ParameterizedTest
  @EnumSource(Preset.class)
  void cleanVideoIsNearlyUntouched(Preset preset) {
    List<Processed> results = Runs.noisy(Settings.defaults().withPreset(preset), 0, PAN);
    for (int frame = 0; frame < PAN.size(); frame++) {
      assertThat(Runs.psnr(PAN, results, frame)).isGreaterThan(50);
    }
  }

  @ParameterizedTest
  @EnumSource(Preset.class)
  void moreStrengthRemovesMore(Preset preset) {
    List<Double> kept = new ArrayList<>();
    for (double strength : new double[] {0, 0.25, 0.5, 1, 2, 4}) {
      Processed last =
          Runs.noisy(temporal(preset).withStrength(strength), 10, PAN.subList(0, 5)).get(4);
      kept.add(TestPlanes.psnr(TestFootage.planeOf(last.source(), 0), Runs.luma(last)));
    }
    assertThat(kept).isSortedAccordingTo(Comparator.reverseOrder()).doesNotHaveDuplicates();
    assertThat(kept.get(0)).isInfinite();
  }

  @ParameterizedTest
  @EnumSource(names = {"FAST", "BALANCED"})
  void aDarkGradientDoesNotBand(Preset preset) {
    Plane ramp = TestPlanes.of(WIDTH, HEIGHT, (x, y) -> 30 + x / 64.0);
    Plane result = Runs.luma(Runs.noisy(temporal(preset), 2, Runs.clip(20, n -> ramp)).get(19));
    for (int left = 0; left < WIDTH; left += 8) {
      // Plain rounding would be off by nearly half a level at the edge of each band.
      assertThat(meanError(ramp, result, left, 60, 8)).isCloseTo(0, within(0.25));
    }
  }

  /** The launcher turns the vectors' index checks off, so every border case has to be met here. */
  @Property(seed = "11", tries = 120)
  void anySizeAndSettingRemovesNoise(
      @ForAll @IntRange(min = 1, max = 280) int width,
      @ForAll @IntRange(min = 1, max = 70) int height,
      @ForAll Preset preset,
      @ForAll boolean thorough) {
    Settings plain = temporal(preset).withSigma(10);
    Settings settings =
        thorough
            ? plain
                .withParameter("motion", "fine")
                .withParameter("scales", "3")
                .withParameter("wiener", "4")
            : plain;
    List<Plane> clip = Runs.clip(3, n -> SCENE.view(width, height, 3.3 * n, -2.0 * n));
    double noisy = 20 * Math.log10(255 / 10.0);
    assertThat(Runs.psnr(clip, Runs.noisy(settings, 10, clip), 2))
        .isGreaterThan(Math.min(width, height) < 8 ? noisy - 6 : noisy + 2);
  }

  private static Settings temporal(Preset preset) {
    return Settings.defaults().withMethod("temporal").withPreset(preset);
  }

  private static double meanError(Plane clean, Plane result, int left, int top, int side) {
    return IntStream.range(0, side * side)
        .mapToDouble(
            n ->
                result.get(left + n % side, top + n / side)
                    - clean.get(left + n % side, top + n / side))
        .average()
        .orElseThrow();
  }
}
