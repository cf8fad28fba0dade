package dev.quell.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestFootage;
import dev.quell.image.TestPlanes;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseEstimatorTest {
  private static final int WIDTH = 320;
  private static final int HEIGHT = 240;
  private static final Plane SCENE = new TestFootage(1).view(WIDTH, HEIGHT, 0, 0);

  private final NoiseEstimator estimator = new NoiseEstimator(Workers.serial());
  private int seed;

  @ParameterizedTest
  @ValueSource(doubles = {2, 5, 10, 25})
  void findsAKnownSigmaFromTheFirstFrameOn(double sigma) {
    for (int frame = 0; frame < 10; frame++) {
      PlaneNoise noise = see(noisy(sigma));
      assertThat((double) noise.sigma()).isCloseTo(sigma, withinPercentage(15));
      assertThat(noise.isWhite()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 10, 25})
  void barsHighlightsAndCaptionsDoNotLowerIt(double sigma) {
    for (int frame = 0; frame < 6; frame++) {
      Plane noisy = noisy(sigma);
      Plane boxed =
          TestPlanes.of(
              WIDTH,
              HEIGHT,
              (x, y) -> {
                if (y < 50 || y >= HEIGHT - 50) {
                  return 16;
                } else if (x < 60 && y < 110) {
                  return 255;
                }
                return y > 160 && x > 100 && x < 220
                    ? (x / 6 % 2 == 0 ? 235 : 110)
                    : noisy.get(x, y);
              });
      assertThat((double) see(boxed).sigma()).isCloseTo(sigma, withinPercentage(15));
    }
  }

  @Test
  void isSteadyAndFollowsAChangeOfGainWithinASecond() {
    List<Float> sigmas = new ArrayList<>();
    for (int frame = 0; frame < 55; frame++) {
      sigmas.add(see(noisy(frame < 30 ? 8 : 10)).sigma());
    }
    assertThat(sigmas.subList(10, 30))
        .allSatisfy(sigma -> assertThat(sigma).isCloseTo(sigmas.get(10), withinPercentage(2)));
    assertThat(sigmas.get(54)).isCloseTo(10, withinPercentage(6));
  }

  @Test
  void aMeasurementThatIsPutOffCountsFromTheNextFrame() {
    NoiseEstimator prompt = new NoiseEstimator(Workers.serial());
    float before = 0;
    int putOff = 0;
    for (int frame = 0; frame < 22; frame++) {
      List<Plane> picture = List.of(noisy(frame < 20 ? 8 : 20));
      float now = prompt.update(picture).plane(0).sigma();
      float glanced = estimator.glance(picture).plane(0).sigma();
      assertThat(glanced).isEqualTo(estimator.isBehind() ? before : now);
      if (frame == 0 || frame == 20) {
        assertThat(estimator.isBehind()).as("at a start or a jump").isFalse();
      }
      putOff += estimator.isBehind() ? 1 : 0;
      before = now;
    }
    assertThat(putOff).isPositive();
  }

  @Test
  void repeatedFramesDoNotPassForCleanOnes() {
    for (int frame = 0; frame < 4; frame++) {
      Plane noisy = noisy(10);
      for (int copy = 0; copy < 5; copy++) {
        assertThat(see(noisy).sigma()).isCloseTo(10, withinPercentage(15));
      }
    }
  }

  @Test
  void fineTextureIsNotNoise() {
    Plane gravel = noisy(20);
    see(TestPlanes.noisy(gravel, 4, 100));
    assertThat(see(TestPlanes.noisy(gravel, 4, 101)).sigma()).isCloseTo(4, withinPercentage(15));
  }

  @Test
  void followsIntensity() {
    Plane unit = TestPlanes.noisy(new Plane(WIDTH, HEIGHT), 1, 1);
    PlaneNoise noise =
        see(
            TestPlanes.of(
                WIDTH, HEIGHT, (x, y) -> 0.75 * x + 8 + Math.sqrt(25 + 0.45 * x) * unit.get(x, y)));
    assertThat(noise.varianceAt(48)).isCloseTo(49, withinPercentage(20));
    assertThat(noise.varianceAt(208)).isCloseTo(145, withinPercentage(20));
  }

  @Test
  void tellsCorrelatedNoise() {
    Plane white = TestPlanes.noisy(new Plane(WIDTH + 1, HEIGHT + 1), 5, 1);
    PlaneNoise noise =
        see(
            TestPlanes.of(
                WIDTH,
                HEIGHT,
                (x, y) ->
                    128
                        + white.get(x, y)
                        + white.get(x + 1, y)
                        + white.get(x, y + 1)
                        + white.get(x + 1, y + 1)));
    assertThat(noise.isWhite()).isFalse();
    assertThat(noise.sigma()).isCloseTo(10, withinPercentage(15));
    // The power of a 2x2 box is 4 cos²(πu) cos²(πv).
    assertThat(noise.power(0.25, 0.125)).isCloseTo(1.71, withinPercentage(25));
  }

  @Test
  void cleanAndConstantPicturesHaveNone() {
    assertThat(see(SCENE).sigma()).isLessThan(0.5f);
    estimator.reset();
    assertThat(see(new Plane(WIDTH, HEIGHT)).sigma()).isZero();
  }

  private Plane noisy(double sigma) {
    return TestPlanes.noisy(SCENE, sigma, ++seed);
  }

  private PlaneNoise see(Plane plane) {
    return estimator.update(Picture.of(plane)).plane(0);
  }
}
