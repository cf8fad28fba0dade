package dev.quell.method.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.noise.NoiseProfile;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CriteriaTest {
  private static final double SIGMA = 12;

  /** The share of each neighbour in smoothed noise, as after demosaicing. */
  private static final double SPREAD = 0.25;

  @ParameterizedTest
  @CsvSource({"256, 256", "64, 64", "101, 37", "1, 997"})
  void ncpAcceptsWhiteNoiseAndRejectsASmoothedOne(int width, int height) {
    Periodogram periodogram = new Periodogram(width, height, PlaneNoise.white(SIGMA));
    Plane zero = new Plane(width, height);

    Periodogram.Verdict white = periodogram.judge(TestPlanes.noisy(zero, SIGMA, 1), zero);
    Periodogram.Verdict smoothed = periodogram.judge(smoothedNoise(width, height), zero);

    assertThat(white.likeNoise()).isTrue();
    assertThat(smoothed.likeNoise()).isFalse();
    assertThat(smoothed.distance()).isGreaterThan(5 * white.distance());
  }

  @Test
  void ncpComparesWithTheMeasuredSpectrum() {
    Periodogram periodogram = new Periodogram(128, 128, smoothedProfile());
    Plane zero = new Plane(128, 128);

    assertThat(periodogram.judge(smoothedNoise(128, 128), zero).likeNoise()).isTrue();
    assertThat(periodogram.judge(TestPlanes.noisy(zero, SIGMA, 1), zero).likeNoise()).isFalse();
  }

  @Test
  void transformsStartNoThreads() {
    Plane large = TestPlanes.uniform(20_000, 64, 1);
    List<Thread> before = List.copyOf(Thread.getAllStackTraces().keySet());

    new Periodogram(20_000, 64, PlaneNoise.white(1)).judge(large, large);

    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> !thread.isDaemon())
        .isSubsetOf(before);
  }

  @Test
  void correlationIsPearsonsOfTheMisfitAndTheResult() {
    Plane noisy = TestPlanes.uniform(31, 7, 1);
    Plane result = TestPlanes.noisy(noisy, 40, 2);
    double[] after = IntStream.range(0, 31 * 7).mapToDouble(i -> result.data()[i]).toArray();
    double[] misfit =
        IntStream.range(0, 31 * 7).mapToDouble(i -> after[i] - noisy.data()[i]).toArray();

    assertThat(Correlation.of(noisy, result))
        .isCloseTo(Math.abs(new PearsonsCorrelation().correlation(misfit, after)), within(1e-6));
    assertThat(Correlation.of(noisy, noisy)).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void theSearchComesNearTheBestLambdaOnCorrelatedNoise(Model model) {
    Plane clean = Scenes.shapes(128, 128);
    Plane noise = smoothedNoise(128, 128);
    Plane noisy = TestPlanes.of(128, 128, (x, y) -> clean.get(x, y) + noise.get(x, y));
    double best = 0;
    double least = model == Model.PERONA_MALIK ? 0.02 : 8;
    for (double lambda = least; lambda < 8 * least; lambda *= 1.3) {
      best = Math.max(best, restoredPsnr(model, clean, noisy, "lambda=" + lambda));
    }

    assertThat(best).isGreaterThan(TestPlanes.psnr(clean, noisy) + 5);
    assertThat(restoredPsnr(model, clean, noisy, "lambda=auto")).isGreaterThan(best - 0.5);
  }

  private static double restoredPsnr(Model model, Plane clean, Plane noisy, String setting) {
    Picture result = Picture.of(noisy).blank();
    Scenes.denoiser(model, Workers.serial(), setting)
        .denoise(
            Scenes.still(Picture.of(noisy), new NoiseProfile(List.of(smoothedProfile())), 1),
            result);
    return TestPlanes.psnr(clean, result.luma());
  }

  private static Plane smoothedNoise(int width, int height) {
    Plane white = TestPlanes.noisy(new Plane(width + 2, height + 2), SIGMA, 2);
    double[] taps = {SPREAD, 1, SPREAD};
    return TestPlanes.of(
        width,
        height,
        (x, y) ->
            IntStream.range(0, 9)
                    .mapToDouble(k -> taps[k % 3] * taps[k / 3] * white.get(x + k % 3, y + k / 3))
                    .sum()
                / (1 + 2 * SPREAD * SPREAD));
  }

  private static PlaneNoise smoothedProfile() {
    float[] variances = new float[PlaneNoise.LEVELS];
    Arrays.fill(variances, (float) (SIGMA * SIGMA));
    float[] spectrum = new float[64];
    for (int k = 0; k < spectrum.length; k++) {
      spectrum[k] = (float) (gain(k % 8) * gain(k / 8));
    }
    return new PlaneNoise((float) SIGMA, variances, spectrum);
  }

  private static double gain(int frequency) {
    return Math.pow(1 + 2 * SPREAD * Math.cos(Math.PI * frequency / 8), 2)
        / (1 + 2 * SPREAD * SPREAD);
  }
}
