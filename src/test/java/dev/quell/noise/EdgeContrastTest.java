package dev.quell.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import org.junit.jupiter.api.Test;

class EdgeContrastTest {
  @Test
  void findsTheLowAndTheHighSteps() {
    double[] stripes = {40, 100, 240, 100};
    EdgeContrast edges = measure(TestPlanes.of(200, 120, (x, y) -> stripes[x / 10 % 4]));
    assertThat(edges.weak()).isCloseTo(60, within(6f));
    assertThat(edges.strong()).isCloseTo(140, within(10f));
    assertThat(edges.soft()).isFalse();
  }

  @Test
  void antiAliasedEdgesAreSoft() {
    Plane stripes = TestPlanes.of(200, 120, (x, y) -> x % 10 == 0 ? 110 : x / 10 % 2 * 140 + 60);
    assertThat(measure(stripes).soft()).isTrue();
  }

  @Test
  void noiseAloneHasNoEdges() {
    assertThat(measure(new Plane(200, 120)).strong()).isZero();
  }

  private static EdgeContrast measure(Plane clean) {
    return EdgeContrast.of(TestPlanes.noisy(clean, 8, 1), PlaneNoise.white(8));
  }
}
