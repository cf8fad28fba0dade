package dev.quell.repair;

import static dev.quell.repair.Reels.GRAY;
import static dev.quell.repair.Reels.HEIGHT;
import static dev.quell.repair.Reels.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.FieldOrder;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SensorRepairTest {
  private static final Set<Fault> SENSOR = Set.of(Fault.HOT_PIXELS, Fault.BANDS);
  private static final int FRAMES = 10;
  private static final Plane DRAWS = TestPlanes.noisy(new Plane(WIDTH, FRAMES + 1), 1, 99);
  private static final Reels.Extra BANDS =
      (t, x, y) -> 2.5 * DRAWS.get(y, t) + 2 * DRAWS.get(x, FRAMES);
  private static final Reels.Extra HOT = (t, x, y) -> x % 37 == 20 && y % 29 == 11 ? 80 : 0;
  private static final List<Plane> STILL = Reels.pan(FRAMES, 0, 5);

  @ParameterizedTest
  @MethodSource("dev.quell.repair.Reels#formats")
  void removesBandsAndHotPixelsFromAPan(FrameFormat format) {
    List<Plane> sound = Reels.pan(FRAMES, 2, 5);
    List<Plane> faulty = Reels.plus(Reels.plus(sound, BANDS), HOT);
    List<Plane> mended = Reels.repair(SENSOR, faulty, format);
    assertThat(Reels.error(sound.get(FRAMES - 1), mended.get(FRAMES - 1)))
        .isLessThan(0.3 * Reels.error(sound, faulty));
  }

  @Test
  void changesNothingButTheHotPixels() {
    Plane mended = Reels.repair(SENSOR, Reels.plus(STILL, HOT), GRAY).get(FRAMES - 1);
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        float change = Math.abs(mended.get(x, y) - STILL.get(FRAMES - 1).get(x, y));
        assertThat(change).isLessThan(HOT.at(0, x, y) > 0 ? 25 : 0.51f);
      }
    }
  }

  @Test
  void leavesRealThingsAlone() {
    Random random = new Random(5);
    double[] places = random.doubles(200).toArray();
    Map<String, Reels.Extra> things =
        Map.of(
            "nothing", (t, x, y) -> 0,
            "sharp stars", (t, x, y) -> star(x, y, places),
            "snow", (t, x, y) -> HOT.at(t, x + 2 * t, y + 5 * t),
            "blinking light", (t, x, y) -> t % 4 < 2 ? HOT.at(t, x, y) : 0,
            "thin lines", (t, x, y) -> x % 61 == 7 || y % 43 == 9 ? 8 : 0,
            "faint grid", (t, x, y) -> x % 4 == 0 || y % 3 == 0 ? 4 : 0,
            "combing", (t, x, y) -> (y + t) % 2 * 4,
            "barcode", (t, x, y) -> DRAWS.get(x, 0) > 0 ? 30 : -30);
    things.forEach(
        (name, thing) -> {
          List<Frame> frames = Reels.frames(Reels.plus(STILL, thing), GRAY);
          assertThat(Reels.repair(SENSOR, frames, 1)).as(name).isEqualTo(frames);
        });
  }

  @Test
  void leavesCleanFootageAlone() {
    List<Plane> clean = Reels.clip(FRAMES, t -> TestPlanes.of(WIDTH, HEIGHT, (x, y) -> 90 + t));
    List<Frame> frames = Reels.frames(Reels.plus(Reels.plus(clean, HOT), BANDS), GRAY);
    assertThat(Reels.repair(SENSOR, frames, 1)).isEqualTo(frames);
  }

  @Test
  void keepsALineAndABlackBarAmongBands() {
    List<Plane> faulty = Reels.plus(Reels.plus(STILL, BANDS), (t, x, y) -> y == 70 ? 30 : 0);
    faulty = Reels.plus(faulty, (t, x, y) -> y < 20 ? -999 : 0);
    Plane mended = Reels.repair(SENSOR, faulty, GRAY).get(FRAMES - 1);
    double line = 0;
    for (int x = 0; x < WIDTH; x++) {
      line += (mended.get(x, 70) - STILL.get(FRAMES - 1).get(x, 70)) / WIDTH;
      assertThat(mended.get(x, 10)).isZero();
    }
    // The line hides its own row's offset, which therefore stays.
    assertThat(line - 2.5 * DRAWS.get(70, FRAMES - 1)).isBetween(28.0, 32.0);
  }

  @Test
  void mendsEachFieldTheSameOnAnyThreads() {
    List<Plane> faulty = Reels.plus(STILL, BANDS);
    List<Frame> frames = Reels.frames(faulty, FrameFormat.rgb(WIDTH, HEIGHT, 8));
    frames.forEach(frame -> frame.setFieldOrder(FieldOrder.TOP_FIRST));
    List<Plane> one = Reels.lumas(Reels.repair(SENSOR, frames, 1));
    assertThat(Reels.error(STILL, one)).isLessThan(0.6 * Reels.error(STILL, faulty));
    assertThat(Reels.error(one, Reels.lumas(Reels.repair(SENSOR, frames, 3)))).isZero();
  }

  /** One star in each square of 20, anywhere between the samples, through a very sharp lens. */
  private static double star(int x, int y, double[] places) {
    int n = 2 * (y / 20 * 10 + x / 20);
    double distance = Math.hypot(x % 20 - 5 - 10 * places[n], y % 20 - 5 - 10 * places[n + 1]);
    return 110 * Math.exp(-distance * distance / (2 * 0.6 * 0.6));
  }
}
