package dev.quell.motion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.support.Workers;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MovedRowsTest {
  @Property(seed = "1", tries = 30)
  void rowsInAnyOrderAreThoseOfTheWholeWarp(
      @ForAll @IntRange(min = 1, max = 90) int width,
      @ForAll @IntRange(min = 1, max = 70) int height,
      @ForAll int seed) {
    Random random = new Random(seed);
    Plane plane = TestPlanes.uniform(width, height, seed);
    MotionField motion = new MotionField(width, height, 16);
    for (int block = 0; block < motion.dx.length; block++) {
      motion.dx[block] = random.nextInt(-20, 20) / 2f;
      motion.dy[block] = random.nextInt(-20, 20) / 2f;
    }
    Plane warped = new Plane(width, height);
    new Warp(Workers.serial()).apply(plane, motion, warped);
    MovedRows rows = new MovedRows(2);
    rows.start(plane, motion);
    for (int y : random.ints(20, 0, height).toArray()) {
      int at = rows.rowAt(y);
      assertThat(Arrays.copyOfRange(rows.data(), at, at + width))
          .isEqualTo(Arrays.copyOfRange(warped.data(), y * width, (y + 1) * width));
    }
  }
}
