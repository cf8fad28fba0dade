package dev.quell.repair;

import static dev.quell.repair.Reels.GRAY;
import static dev.quell.repair.Reels.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.FrameFormat;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FlickerRepairTest {
  private static final Set<Fault> FLICKER = Set.of(Fault.FLICKER);
  private static final int FRAMES = 20;
  private static final List<Plane> PAN = Reels.pan(FRAMES, 2, 3);

  /** A gain that is uneven across the frame, and an offset, each with a period of its own. */
  static List<Plane> flickering(List<Plane> clip) {
    return Reels.plus(
        clip,
        (t, x, y) -> {
          double gain = 0.05 * Math.sin(2.2 * t) + 0.04 * Math.sin(1.5 * t) * (2.0 * x / WIDTH - 1);
          return gain * clip.get(t).get(x, y) + 3 * Math.sin(2.9 * t + 1);
        });
  }

  @ParameterizedTest
  @MethodSource("dev.quell.repair.Reels#formats")
  void steadiesAPan(FrameFormat format) {
    assertSteadied(PAN, format, 0.07);
  }

  @Test
  void steadiesEachSideOfACutApart() {
    List<Plane> sound = Reels.clip(FRAMES, t -> Reels.view(2 * t / FRAMES, 2 * t));
    assertSteadied(Reels.plus(sound, (t, x, y) -> t < FRAMES / 2 ? 30 : -30), GRAY, 0.12);
  }

  @Test
  void steadiesASlowFade() {
    assertSteadied(Reels.plus(PAN, (t, x, y) -> -0.01 * t * PAN.get(t).get(x, y)), GRAY, 0.12);
  }

  @Test
  void keepsChangesThatAreMeant() {
    Map<String, Reels.Extra> changes =
        Map.of(
            "none", (t, x, y) -> 0,
            "a quick fade",
                (t, x, y) -> -Math.max(0, Math.min(1, (t - 6) / 8.0)) * PAN.get(t).get(x, y),
            "a lamp", (t, x, y) -> t > 9 ? 35 : 0,
            "a blinking sign", (t, x, y) -> t % 2 == 0 && x < 40 && y < 40 ? 50 : 0);
    changes.forEach(
        (name, change) -> {
          List<Plane> clip = Reels.plus(PAN, change);
          assertThat(Reels.error(clip, Reels.repair(FLICKER, clip, GRAY))).as(name).isLessThan(0.3);
        });
  }

  @Test
  void leavesBlackBarsAlone() {
    List<Plane> lit = flickering(PAN);
    List<Plane> barred =
        Reels.clip(
            FRAMES,
            t -> TestPlanes.of(WIDTH, Reels.HEIGHT, (x, y) -> y < 30 ? 16 : lit.get(t).get(x, y)));
    List<Plane> mended = Reels.repair(FLICKER, barred, GRAY);
    assertThat(mended).allMatch(plane -> plane.get(100, 10) == 16);
    assertThat(mended.get(5).get(100, 90) - PAN.get(5).get(100, 90)).isBetween(-2f, 2f);
  }

  private static void assertSteadied(List<Plane> sound, FrameFormat format, double share) {
    List<Plane> unsteady = flickering(sound);
    assertThat(Reels.error(sound, Reels.repair(FLICKER, unsteady, format)))
        .isLessThan(share * Reels.error(sound, unsteady));
  }
}
