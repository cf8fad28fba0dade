package dev.quell.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MotionFieldTest {
  /** In a zoom by a tenth, what lies at x came from x / 1.1, and goes on to 1.1 x. */
  @Test
  void theInverseOfAZoomLeadsBack() {
    MotionField back = new MotionField(640, 480, 16);
    for (int block = 0; block < back.dx.length; block++) {
      back.dx[block] = (block % back.columns * 16 + 8) * (1 / 1.1f - 1);
      back.dy[block] = (block / back.columns * 16 + 8) * (1 / 1.1f - 1);
    }
    MotionField onward = new MotionField(640, 480, 16);
    onward.invert(back);

    // Turning each block's own vector round would be out by 4.5 and 3.6 samples here.
    int block = onward.blockAt(504, 392);
    assertThat(onward.horizontal(block)).isCloseTo(50.4f, within(1f));
    assertThat(onward.vertical(block)).isCloseTo(39.2f, within(1f));
  }
}
