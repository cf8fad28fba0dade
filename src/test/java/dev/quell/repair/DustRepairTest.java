package dev.quell.repair;

import static dev.quell.repair.Reels.GRAY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.FieldOrder;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DustRepairTest {
  private static final Set<Fault> DUST = Set.of(Fault.DUST);
  private static final int FRAMES = 8;
  private static final List<Plane> PAN = Reels.pan(FRAMES, 3, 3);

  /** A dark speck, a bright blotch, a scratch and a dropout, in new places in each frame. */
  static double damage(int t, int x, int y) {
    int across = x - t * 43 % 125;
    int down = y - t * 31 % 85;
    if (Math.hypot(across - 10, down - 12) < 2.5) {
      return -70;
    }
    boolean blotch = Math.hypot(across - 50, down - 15) < 6;
    boolean scratch = across == 20 + down / 9 && down > 35 && down < 60;
    boolean dropout = down == 70 && across > 30 && across < 70;
    return blotch || scratch || dropout ? 80 : 0;
  }

  @ParameterizedTest
  @MethodSource("dev.quell.repair.Reels#formats")
  void mendsEveryFrameOfAPanWithACut(FrameFormat format) {
    List<Plane> sound =
        Reels.clip(FRAMES, t -> TestPlanes.noisy(Reels.view(2 * t / FRAMES, 3 * t), 3, t + 1));
    List<Plane> damaged = Reels.plus(sound, DustRepairTest::damage);
    assertMended(sound, damaged, Reels.repair(DUST, damaged, format));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void mendsFramesThatAreShownTwice(double codecError) {
    List<Plane> sound =
        Reels.clip(FRAMES, t -> TestPlanes.noisy(PAN.get(t / 2), codecError, t + 20));
    List<Plane> damaged = Reels.plus(sound, (t, x, y) -> damage(t / 2, x, y));
    assertMended(sound, damaged, Reels.repair(DUST, damaged, GRAY));
  }

  @Test
  void mendsEachFieldTheSameOnAnyThreads() {
    List<Plane> damaged = Reels.plus(PAN, DustRepairTest::damage);
    List<Frame> frames = Reels.frames(damaged, GRAY);
    frames.forEach(frame -> frame.setFieldOrder(FieldOrder.BOTTOM_FIRST));
    Set<Fault> all = EnumSet.allOf(Fault.class);
    List<Plane> one = Reels.lumas(Reels.repair(all, frames, 1));
    assertMended(PAN, damaged, one);
    assertThat(Reels.error(one, Reels.lumas(Reels.repair(all, frames, 3)))).isZero();
  }

  @Test
  void keepsASmallThingThatMovesByItself() {
    List<Plane> ball =
        Reels.plus(PAN, (t, x, y) -> Math.hypot(x - 40 - 7 * t, y - 30 - 4 * t) < 3 ? 90 : 0);
    List<Plane> mended = Reels.repair(DUST, ball, GRAY);
    for (int t = 1; t < FRAMES - 1; t++) {
      assertThat(Reels.error(ball.get(t), mended.get(t))).as("frame " + t).isLessThan(0.2);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 16, 17, 49})
  void survivesTinyLevelAndBrokenFrames(int side) {
    FrameFormat format = FrameFormat.gray(side + 2, side, FrameFormat.FLOAT_BITS);
    List<Plane> clip =
        Reels.clip(6, t -> TestPlanes.noisy(new Plane(side + 2, side), t < 2 ? 0 : 40, t));
    clip.get(3).set(1, side / 2, Float.NaN);
    List<Plane> mended = Reels.repair(EnumSet.allOf(Fault.class), clip, format);
    assertThat(mended).hasSize(6);
    assertThat(mended.get(0).data()).containsOnly(0);
    assertThat(Reels.error(clip.get(4), mended.get(4))).isLessThan(40);
  }

  private static void assertMended(List<Plane> sound, List<Plane> damaged, List<Plane> mended) {
    for (int t = 0; t < sound.size(); t++) {
      assertThat(Reels.error(sound.get(t), mended.get(t)))
          .as("frame " + t)
          .isLessThan(0.1 * Reels.error(sound.get(t), damaged.get(t)));
    }
  }
}
