package dev.quell.method.texture;

import static dev.quell.image.TestPlanes.noisy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import org.junit.jupiter.api.Test;

class PatternSurveyTest {
  private static final Plane CLOTH = Patterns.sampler(400, 130);
  private static final Plane GRAINY_CLOTH = noisy(CLOTH, 10, 1);

  @Test
  void clothIsPatternedButBlocksAndPlainNoiseAreNot() {
    Plane dice = TestPlanes.uniform(20, 20, 2);
    Plane blocks = TestPlanes.of(130, 130, (x, y) -> dice.get(x / 13, y / 13));
    PlaneNoise noise = PlaneNoise.white(10);
    assertThat(isPatterned(GRAINY_CLOTH, noise)).isTrue();
    assertThat(isPatterned(noisy(blocks, 10, 3), noise)).isFalse();
    assertThat(isPatterned(noisy(new Plane(130, 64), 10, 4), noise)).isFalse();
    assertThat(isPatterned(new Plane(130, 130), PlaneNoise.white(10))).isFalse();
    assertThat(isPatterned(new Plane(1, 1), PlaneNoise.white(10))).isFalse();
  }

  @Test
  void anEstimateThatReadHighComesDownToTheFloor() {
    assertThat(corrected(GRAINY_CLOTH, PlaneNoise.white(25)).sigma())
        .isCloseTo(10, withinPercentage(6));
  }

  @Test
  void aBlackBarIsNoFloor() {
    Plane boxed = TestPlanes.of(400, 200, (x, y) -> y < 130 ? GRAINY_CLOTH.get(x, y) : 80);
    assertThat(corrected(boxed, PlaneNoise.white(20)).sigma()).isCloseTo(10, withinPercentage(10));
  }

  @Test
  void correlatedNoiseHasNoFloor() {
    Plane white = noisy(new Plane(401, 130), 10, 5);
    Plane streaky =
        TestPlanes.of(400, 130, (x, y) -> CLOTH.get(x, y) + white.get(x, y) + white.get(x + 1, y));
    PlaneNoise estimate = PlaneNoise.white(14);
    assertThat(corrected(streaky, estimate)).isSameAs(estimate);
  }

  @Test
  void aSampleIsSharedOnlyWhileItsPlaneStaysTheSame() {
    Plane plane = noisy(new Plane(64, 64), 10, 6);
    AtomSample first = AtomSample.keep(plane, Workers.serial());
    assertThat(AtomSample.keep(plane, Workers.serial())).isSameAs(first);
    plane.data()[100]++;
    assertThat(AtomSample.take(plane, Workers.serial())).isNotSameAs(first);
  }

  private static boolean isPatterned(Plane plane, PlaneNoise noise) {
    return PatternSurvey.isPatterned(plane, noise, Workers.serial());
  }

  private static PlaneNoise corrected(Plane plane, PlaneNoise estimate) {
    return PatternSurvey.noiseUnderPattern(plane, estimate, Workers.serial());
  }
}
