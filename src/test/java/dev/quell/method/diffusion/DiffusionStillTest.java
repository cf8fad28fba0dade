package dev.quell.method.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.method.Input;
import dev.quell.noise.NoiseProfile;
import dev.quell.noise.PlaneNoise;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class DiffusionStillTest {
  private static final Plane CLEAN = Scenes.shapes(96, 80);
  private static final Plane NOISY = TestPlanes.noisy(CLEAN, 20, 1);

  private record Result(Plane plane, FrameReport report) {}

  static Stream<Arguments> modelsAndSolvers() {
    return Arrays.stream(Model.values())
        .flatMap(m -> Arrays.stream(Solver.values()).map(s -> Arguments.of(m, "solver=" + s)));
  }

  @ParameterizedTest
  @MethodSource("modelsAndSolvers")
  void gainsSevenDecibelsByEitherCriterion(Model model, String solver) {
    for (Criterion criterion : Criterion.values()) {
      Result result = denoise(model, NOISY, 20, 1, solver, "criterion=" + criterion);

      assertThat(TestPlanes.psnr(CLEAN, result.plane()))
          .isGreaterThan(TestPlanes.psnr(CLEAN, NOISY) + 7);
      assertThat(result.report().warning()).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("modelsAndSolvers")
  void keepsTinyAndPrimeSizedPicturesWithinTheirRange(Model model, String solver) {
    for (int[] size : new int[][] {{1, 1}, {1, 53}, {53, 1}, {2, 2}, {31, 17}}) {
      Plane random = TestPlanes.uniform(size[0], size[1], 1);
      Plane constant = TestPlanes.of(size[0], size[1], (x, y) -> 77);
      for (double sigma : new double[] {0, 0.02, 30}) {
        assertThat(denoise(model, constant, sigma, 1, solver).plane().data())
            .containsExactly(constant.data(), within(0.01f));
        for (float value : denoise(model, random, sigma, 1, solver).plane().data()) {
          assertThat(value).isBetween(0f, 255f);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void leavesAPictureWithoutNoiseAlone(Model model) {
    assertThat(denoise(model, CLEAN, 0, 1).plane().data()).isEqualTo(CLEAN.data());
  }

  /** Each half of a step of width 2w moves by 1/(λw), with the picture scaled from 0 to 1. */
  @Test
  void totalVariationShrinksAStepAsTheTheorySays() {
    Plane step = TestPlanes.of(8, 5, (x, y) -> x < 4 ? 20 : 220);
    double shift = 255.0 / (10 * 4);

    Plane result = denoise(Model.TOTAL_VARIATION, step, 0, 1, "lambda=10").plane();

    assertThat((result.get(0, 2) + result.get(1, 2) + result.get(2, 2) + result.get(3, 2)) / 4.0)
        .isCloseTo(20 + shift, within(0.1));
  }

  @ParameterizedTest
  @MethodSource("modelsAndSolvers")
  void theReportedChoiceCanBeSet(Model model, String solver) {
    Result searched = denoise(model, NOISY, 20, 1, solver);
    String setting = searched.report().detail().replaceFirst("(\\w+) ([\\d.]+).*", "$1=$2");

    Result fixed = denoise(model, NOISY, 20, 1, solver, setting);

    assertThat(fixed.report().detail()).doesNotContain("trials");
    assertThat(TestPlanes.psnr(searched.plane(), fixed.plane())).isGreaterThan(50);
  }

  @ParameterizedTest
  @EnumSource
  void greaterStrengthRemovesMore(Model model) {
    double likeness = Double.POSITIVE_INFINITY;
    for (double strength : new double[] {0.1, 0.5, 1, 2}) {
      double next = TestPlanes.psnr(NOISY, denoise(model, NOISY, 20, strength).plane());
      assertThat(next).isLessThan(likeness - 0.2);
      likeness = next;
    }
  }

  @Test
  void stopsAtTheCapAndSaysSo() {
    for (String solver : List.of("solver=boxmg", "solver=amg", "solver=aos-r")) {
      FrameReport report =
          denoise(Model.PERONA_MALIK, NOISY, 20, 1, solver, "max-iterations=2").report();

      assertThat(report.iterations()).hasValue(2);
      assertThat(report.warning()).contains("did not converge", "cap of 2 iterations");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BOXMG", "AOS_U"})
  void cleansEachColourPlaneForItsOwnNoiseOnAnyThreads(Solver solver) {
    Plane luma = Scenes.shapes(150, 170);
    Plane chroma = Scenes.shapes(75, 85);
    Picture noisy =
        Picture.of(TestPlanes.noisy(luma, 20, 1), TestPlanes.noisy(chroma, 8, 2), chroma);
    NoiseProfile noise =
        new NoiseProfile(List.of(PlaneNoise.white(20), PlaneNoise.white(8), PlaneNoise.white(0)));
    Input input = Scenes.still(noisy, noise, 1);
    Picture alone = noisy.blank();
    Picture shared = noisy.blank();

    Scenes.denoiser(Model.PERONA_MALIK, Workers.serial(), "solver=" + solver).denoise(input, alone);
    try (Workers workers = new Workers(3)) {
      Scenes.denoiser(Model.PERONA_MALIK, workers, "solver=" + solver).denoise(input, shared);
    }

    assertThat(TestPlanes.psnr(chroma, alone.plane(1)))
        .isGreaterThan(TestPlanes.psnr(chroma, noisy.plane(1)) + 5);
    assertThat(alone.plane(2).data()).isEqualTo(chroma.data());
    for (int p = 0; p < 3; p++) {
      assertThat(shared.plane(p).data()).isEqualTo(alone.plane(p).data());
    }
  }

  private static Result denoise(
      Model model, Plane noisy, double sigma, double strength, String... settings) {
    Picture result = Picture.of(noisy).blank();
    Input input = Scenes.still(Picture.of(noisy), NoiseProfile.white(1, sigma), strength);
    FrameReport report = Scenes.denoiser(model, Workers.serial(), settings).denoise(input, result);
    return new Result(result.luma(), report);
  }
}
