package dev.quell.method.texture;

import static dev.quell.image.TestPlanes.noisy;
import static dev.quell.image.TestPlanes.psnr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.method.Input;
import dev.quell.method.Parameters;
import dev.quell.noise.NoiseProfile;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import java.util.List;
import org.junit.jupiter.api.Test;

class PatternSurveyTest {
  private static final Plane CLOTH = Patterns.sampler(400, 130);
  private static final Plane GRAINY_CLOTH = noisy(CLOTH, 10, 1);

  @Test
  void clothIsPatternedButBlocksAndPlainNoiseAreNot() {
    Plane dice = TestPlanes.uniform(20, 20, 2);
    Plane blocks = TestPlanes.of(130, 130, (x, y) -> dice.get(x / 13, y / 13));
    PlaneNoise noise = PlaneNoise.white(10);
    assertThat(survey(GRAINY_CLOTH, noise).isPatterned()).isTrue();
    assertThat(survey(noisy(blocks, 10, 3), noise).isPatterned()).isFalse();
    assertThat(survey(noisy(new Plane(130, 64), 10, 4), noise).isPatterned()).isFalse();
    assertThat(survey(new Plane(130, 130), measured(10)).isPatterned()).isFalse();
    assertThat(survey(new Plane(1, 1), measured(10)).isPatterned()).isFalse();
  }

  @Test
  void anEstimateThatReadHighComesDownToTheFloor() {
    assertThat(survey(GRAINY_CLOTH, measured(25)).noise().sigma())
        .isCloseTo(10, withinPercentage(6));
  }

  @Test
  void aBlackBarIsNoFloor() {
    Plane boxed = TestPlanes.of(400, 200, (x, y) -> y < 130 ? GRAINY_CLOTH.get(x, y) : 80);
    assertThat(survey(boxed, measured(20)).noise().sigma()).isCloseTo(10, withinPercentage(10));
  }

  @Test
  void aStatedSigmaStands() {
    assertThat(survey(GRAINY_CLOTH, PlaneNoise.white(25)).noise().sigma()).isEqualTo(25);
  }

  @Test
  void correlatedNoiseHasNoFloor() {
    Plane white = noisy(new Plane(401, 130), 10, 5);
    Plane streaky =
        TestPlanes.of(400, 130, (x, y) -> CLOTH.get(x, y) + white.get(x, y) + white.get(x + 1, y));
    PlaneNoise estimate = measured(14);
    assertThat(survey(streaky, estimate).noise()).isSameAs(estimate);
  }

  @Test
  void aStillIsFilteredByTheFloorTimesTheStrength() {
    double corrected = score(measured(25), 1);
    assertThat(corrected).isGreaterThan(score(PlaneNoise.white(25), 1) + 1);
    assertThat(corrected).isGreaterThan(score(measured(25).scaled(3), 3) + 1);
  }

  private static double score(PlaneNoise noise, double strength) {
    Picture clean = Picture.of(CLOTH).blank();
    Input still =
        new Input(
            Picture.of(GRAINY_CLOTH),
            new NoiseProfile(List.of(noise)),
            strength,
            0,
            true,
            List.of());
    new WaveAtomMethod().create(Parameters.DEFAULTS, Workers.serial()).denoise(still, clean);
    return psnr(CLOTH, clean.luma());
  }

  private static PatternSurvey survey(Plane plane, PlaneNoise noise) {
    return PatternSurvey.of(plane, noise, Workers.serial());
  }

  /** White noise whose levels differ a little, as those of any estimate do. */
  private static PlaneNoise measured(float sigma) {
    float[] variances = TestPlanes.of(8, 1, (level, y) -> sigma * sigma + level).data();
    return new PlaneNoise(sigma, variances, TestPlanes.of(8, 8, (u, v) -> 1).data());
  }
}
