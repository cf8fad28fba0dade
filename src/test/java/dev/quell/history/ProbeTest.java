package dev.quell.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Grid;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import org.junit.jupiter.api.Test;

class ProbeTest {
  private static final Grid GRID = new Grid(160, 120);
  private static final float SIGMA = 8;

  @Test
  void aFadeIsMeasured() {
    Fade fade = fadeTo(waves(0, 0.9));
    assertThat(fade.apply(80)).isCloseTo(72, within(1.5f));
    assertThat(fade.apply(170)).isCloseTo(153, within(1.5f));
  }

  @Test
  void neitherNoiseNorAPanIsALossOfContrast() {
    for (int shift = 0; shift <= 2; shift++) {
      assertThat(fadeTo(waves(shift, 1))).as("a pan of %d", shift).isEqualTo(Fade.NONE);
    }
  }

  private static Fade fadeTo(Plane next) {
    Plane first = TestPlanes.noisy(waves(0, 1), SIGMA, 1);
    float[] mean = GRID.allocate();
    GRID.load(first, mean, 0, GRID.height());
    Probe probe = new Probe(GRID);
    probe.begin(first);
    assertThat(probe.follow(TestPlanes.noisy(next, SIGMA, 2), mean, SIGMA)).isTrue();
    return probe.fade();
  }

  private static Plane waves(int shift, double light) {
    return TestPlanes.of(
        GRID.width(),
        GRID.height(),
        (x, y) -> light * (128 + 60 * Math.sin((x + shift) / 6.0 + y / 2.0)));
  }
}
