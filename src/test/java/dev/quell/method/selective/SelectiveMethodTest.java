package dev.quell.method.selective;

import static dev.quell.image.TestPlanes.noisy;
import static dev.quell.image.TestPlanes.psnr;
import static dev.quell.method.FlatScenes.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.method.FlatMethodContract;
import dev.quell.method.FlatScenes;
import dev.quell.method.Input;
import dev.quell.method.Method;
import dev.quell.noise.NoiseProfile;
import dev.quell.support.UsageException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SelectiveMethodTest extends FlatMethodContract {
  @Override
  protected Method method() {
    return new SelectiveMethod();
  }

  @Test
  void aSegmentOfFiveHasMatrixEighteen() {
    float p = 0.2f;
    float[][] matrix = {
      {1 - 2 * p, p, p, 0, 0},
      {2 * p, 1 - 4 * p, p, p, 0},
      {p, p, 1 - 4 * p, p, p},
      {0, p, p, 1 - 4 * p, 2 * p},
      {0, 0, p, p, 1 - 2 * p}
    };
    for (int column = 0; column < 5; column++) {
      float[] line = {50, 50, 50, 0, 0, 0, 0, 0, 90, 90};
      line[3 + column] = 1;
      for (Plane signal : List.of(new Plane(10, 1, line), new Plane(1, 10, line))) {
        float[] result =
            still(
                    signal,
                    1,
                    "threshold=10 neighbours=2 neighbour-weight=0.2 iterations=1 noise=gaussian")
                .data();
        for (int row = 0; row < 5; row++) {
          assertThat(result[3 + row]).isCloseTo(matrix[row][column], within(1e-6f));
        }
      }
    }
  }

  @Property(seed = "41", tries = 20)
  void cleanStepsAreAFixedPoint(
      @ForAll @IntRange(min = 1, max = 64) int neighbours,
      @ForAll @IntRange(min = 1, max = 9) int length,
      @ForAll boolean diagonals) {
    Plane steps = TestPlanes.of(45, 37, (x, y) -> 40 * ((x / length + 2 * (y / 7)) % 5));
    String settings =
        "threshold=39 iterations=2 neighbours="
            + neighbours
            + (diagonals ? " directions=diagonals" : "");
    assertThat(still(steps, 10, settings).data()).isEqualTo(steps.data());
  }

  @Test
  void gsamIsEquationOne() {
    float[] line = TestPlanes.uniform(70, 1, 3).data();
    Plane expected =
        TestPlanes.of(
            70,
            1,
            (x, y) -> {
              double value = line[x];
              for (int j = Math.max(0, x - 1); j <= Math.min(69, x + 1); j++) {
                value += Math.abs(line[j] - line[x]) <= 80 ? 0.49 * (line[j] - line[x]) : 0;
              }
              return value;
            });
    Plane result =
        still(
            new Plane(70, 1, line),
            1,
            "scheme=gsam threshold=80 neighbour-weight=0.49 iterations=1 directions=axes");
    assertThat(result.data()).containsExactly(expected.data(), within(1e-3f));
  }

  @Test
  void theScanKeepsANeighbourThatThePerPixelSetsWouldDrop() {
    // The last two are 16 apart, but both are near the first, which starts their segment.
    Plane line = new Plane(3, 1, new float[] {0, 8, -8});
    assertThat(
            still(line, 1, "threshold=10 neighbours=2 neighbour-weight=0.25 iterations=1")
                .get(1, 0))
        .isEqualTo(8 + 0.25f * (2 * -8 + 2 * -16));
  }

  @Test
  void colourGoesByTheEuclideanDistance() {
    Plane step = TestPlanes.of(8, 1, (x, y) -> x < 4 ? 100 : 110);
    Picture colour = Picture.of(step, step, step);
    assertThat(still(colour, 1, "threshold=17 iterations=1").luma().data()).isEqualTo(step.data());
    assertThat(still(colour, 1, "threshold=18 iterations=1").plane(2).get(3, 0)).isGreaterThan(102);
  }

  @Test
  void aStillCodeIsRestoredAndTheDiagonalsHelp() {
    Plane code = code(8, 0, 255, 1);
    double axes = psnr(code, still(noisy(code, 15, 1), 15, "iterations=100 directions=axes"));
    assertThat(axes).isGreaterThan(48);
    assertThat(psnr(code, still(noisy(code, 15, 1), 15, "iterations=100"))).isGreaterThan(axes);
  }

  @Test
  void speckleGetsAThresholdThatGrowsWithBrightness() {
    Plane clean = TestPlanes.of(96, 64, (x, y) -> x >= 48 ? 230 : x / 8 % 2 == 0 ? 4 : 40);
    Random random = new Random(1);
    Plane speckled =
        TestPlanes.of(
            96,
            64,
            (x, y) -> clean.get(x, y) + Math.sqrt(clean.get(x, y)) * 1.5 * random.nextGaussian());
    double sigma = 1.5 * Math.sqrt(126);
    assertThat(psnr(clean, still(speckled, sigma, "noise=speckle")))
        .isGreaterThan(psnr(clean, still(speckled, sigma, "noise=gaussian")) + 2);
  }

  @Test
  void settingsThatContradictEachOtherAreRefused() {
    assertThatThrownBy(() -> FlatScenes.denoiser(method(), "neighbours=4 neighbour-weight=0.2"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("1/8");
    assertThatThrownBy(() -> FlatScenes.denoiser(method(), "neighbours=4 scheme=gsam"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("gsam");
  }

  private Plane still(Plane plane, double sigma, String settings) {
    return still(Picture.of(plane), sigma, settings).luma();
  }

  private Picture still(Picture picture, double sigma, String settings) {
    Picture clean = picture.blank();
    NoiseProfile noise = NoiseProfile.white(picture.planeCount(), sigma);
    FlatScenes.denoiser(method(), settings).denoise(new Input(picture, noise, 1, true), clean);
    return clean;
  }
}
