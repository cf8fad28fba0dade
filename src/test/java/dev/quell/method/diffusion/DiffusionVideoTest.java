package dev.quell.method.diffusion;

import static dev.quell.method.diffusion.Scenes.figure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.method.Input;
import dev.quell.method.PictureDenoiser;
import dev.quell.noise.NoiseProfile;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DiffusionVideoTest {
  private static final int WIDTH = 128;
  private static final int HEIGHT = 96;
  private static final Plane SCENE = Scenes.shapes(WIDTH, HEIGHT);
  private static final Plane OTHER_SCENE =
      TestPlanes.of(WIDTH, HEIGHT, (x, y) -> (x / 20 + y / 30) % 2 == 0 ? 70 : 180);

  private final Picture result = Picture.of(new Plane(WIDTH, HEIGHT));

  @ParameterizedTest
  @CsvSource({"PERONA_MALIK, lambda=0.08", "TOTAL_VARIATION, lambda=20"})
  void aWarmStartSavesAThirdOfTheCyclesAndLosesNothing(Model model, String lambda) {
    PictureDenoiser warm = Scenes.denoiser(model, Workers.serial(), lambda);
    PictureDenoiser cold = Scenes.denoiser(model, Workers.serial(), lambda);
    double warmCycles = 0;
    double coldCycles = 0;
    for (int n = 0; n < 10; n++) {
      Input frame = Scenes.frame(SCENE, 15, n);
      cold.reset();
      coldCycles += figure(cold.denoise(frame, result), "(\\d+) cycles");
      double coldPsnr = TestPlanes.psnr(SCENE, result.luma());
      warmCycles += figure(warm.denoise(frame, result), "(\\d+) cycles");

      assertThat(TestPlanes.psnr(SCENE, result.luma())).isGreaterThan(coldPsnr - 0.1);
    }
    assertThat(warmCycles).isLessThan(coldCycles * 2 / 3);
  }

  @Test
  void searchesOnceASceneAndHoldsLambdaThroughAPanAndAFade() {
    PictureDenoiser denoiser = Scenes.denoiser(Model.PERONA_MALIK, Workers.serial());
    Plane wide = Scenes.shapes(2 * WIDTH, HEIGHT);
    FrameReport first = denoiser.denoise(Scenes.frame(SCENE, 15, 0), result);
    assertThat(first.detail()).contains("trials", "convergence factor");
    assertThat(first.warm()).isFalse();
    for (int n = 1; n < 10; n++) {
      int moved = 3 * n;
      Plane scene = TestPlanes.of(WIDTH, HEIGHT, (x, y) -> wide.get(x + moved, y) - moved);
      FrameReport next = denoiser.denoise(Scenes.frame(scene, 15 + n % 2, n), result);

      assertThat(next.warm()).isTrue();
      assertThat(next.detail()).doesNotContain("trials");
      assertThat(lambda(next)).isEqualTo(lambda(first));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BOXMG", "AMG", "AOS_U"})
  void aCutOrAResetGivesTheResultOfANewDenoiser(Solver solver) {
    PictureDenoiser denoiser =
        Scenes.denoiser(Model.PERONA_MALIK, Workers.serial(), "solver=" + solver);
    Input frame = Scenes.frame(OTHER_SCENE, 15, 9);
    FrameReport fresh = denoiser.denoise(frame, result);
    float[] expected = result.luma().data().clone();
    for (int n = 0; n < 3; n++) {
      denoiser.denoise(Scenes.frame(SCENE, 15, n), result);
    }

    assertThat(denoiser.denoise(frame, result)).isEqualTo(fresh);
    assertThat(result.luma().data()).isEqualTo(expected);
    denoiser.reset();
    assertThat(denoiser.denoise(frame, result)).isEqualTo(fresh);
    assertThat(result.luma().data()).isEqualTo(expected);
  }

  @Test
  void aChangeOfGainIsFollowedWithoutAJump() {
    PictureDenoiser denoiser = Scenes.denoiser(Model.PERONA_MALIK, Workers.serial());
    double lambda = lambda(denoiser.denoise(Scenes.frame(SCENE, 6, 0), result));
    int searches = 0;
    for (int n = 1; n < 20; n++) {
      FrameReport next = denoiser.denoise(Scenes.frame(SCENE, 24, n), result);
      searches += next.detail().contains("trials") ? 1 : 0;
      assertThat(lambda(next)).isCloseTo(lambda, within(0.15 * lambda));
      lambda = lambda(next);
    }
    double followed = TestPlanes.psnr(SCENE, result.luma());
    denoiser.reset();
    denoiser.denoise(Scenes.frame(SCENE, 24, 19), result);

    assertThat(searches).isOne();
    assertThat(followed).isGreaterThan(TestPlanes.psnr(SCENE, result.luma()) - 0.3);
  }

  @Test
  void aBetterEstimateOfTheNoiseBringsOneNewSearch() {
    PictureDenoiser denoiser = Scenes.denoiser(Model.PERONA_MALIK, Workers.serial());
    int searches = 0;
    for (int n = 0; n < 20; n++) {
      // One frame's texture reads as noise; later frames put that right.
      NoiseProfile estimate = NoiseProfile.white(1, n == 0 ? 21 : 15);
      Input frame = Input.of(Picture.of(TestPlanes.noisy(SCENE, 15, n)), estimate);
      searches += denoiser.denoise(frame, result).detail().contains("trials") ? 1 : 0;
    }
    assertThat(searches).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource
  void aSmallObjectLeavesNoGhost(Model model) {
    PictureDenoiser denoiser = Scenes.denoiser(model, Workers.serial());
    Plane gray = TestPlanes.of(WIDTH, HEIGHT, (x, y) -> 60);
    Plane withObject =
        TestPlanes.of(WIDTH, HEIGHT, (x, y) -> Math.hypot(x - 40, y - 40) < 3 ? 250 : 60);
    for (Plane scene : new Plane[] {withObject, gray}) {
      Plane framed = TestPlanes.of(WIDTH, HEIGHT, (x, y) -> x > 80 ? 200 : scene.get(x, y));
      // The same noise in both frames, as a codec repeats it.
      assertThat(denoiser.denoise(Scenes.frame(framed, 8, 1), result).warm())
          .isEqualTo(scene == gray);
    }

    assertThat(result.luma().get(40, 40)).isCloseTo(60, within(4f));
  }

  @Test
  void aSceneThatFadesInIsSearchedAgain() {
    PictureDenoiser denoiser = Scenes.denoiser(Model.PERONA_MALIK, Workers.serial());
    double blankLambda =
        lambda(denoiser.denoise(Scenes.frame(new Plane(WIDTH, HEIGHT), 6, 0), result));
    double lambda = blankLambda;
    for (int n = 1; n <= 30; n++) {
      double light = n / 30.0;
      Plane scene = TestPlanes.of(WIDTH, HEIGHT, (x, y) -> light * SCENE.get(x, y));
      FrameReport next = denoiser.denoise(Scenes.frame(scene, 6, n), result);
      assertThat(next.warm()).isTrue();
      lambda = lambda(next);
    }

    assertThat(lambda).isGreaterThan(1.2 * blankLambda);
  }

  @Test
  void noiseAloneIsNoCut() {
    SceneCuts cuts = new SceneCuts();
    Plane dark = new Plane(WIDTH, HEIGHT);
    for (int n = 0; n < 10; n++) {
      assertThat(cuts.next(TestPlanes.noisy(dark, 30, n), 30))
          .isEqualTo(n == 0 ? SceneCuts.Change.CUT : SceneCuts.Change.NONE);
    }
  }

  private static double lambda(FrameReport report) {
    return figure(report, "lambda ([\\d.]+)");
  }
}
