package dev.quell.report.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.media.ffmpeg.FilterGraph;
import dev.quell.quality.Quality;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselinesTest {
  private static final double SIGMA = 10;

  static Stream<FrameFormat> formats() {
    return Stream.of(
        FrameFormat.yuv420(67, 65, 8),
        FrameFormat.yuv420(64, 64, 10),
        FrameFormat.gray(64, 64, 8),
        FrameFormat.gray(64, 64, 16),
        FrameFormat.rgb(64, 64, 8),
        FrameFormat.rgb(64, 64, FrameFormat.FLOAT_BITS));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void everyBaselineRemovesNoiseFromEveryPlaneUntuned(FrameFormat format) {
    Excerpt excerpt = Scenes.excerpt("a", format, 6).withAddedNoise(SIGMA);
    List<Frame> noisy = excerpt.noisy().frames();
    Frame clean = excerpt.clean().orElseThrow().frames().get(3);
    for (Baseline baseline : available(excerpt)) {
      Frame result = runner(excerpt).run(baseline.usualFor(SIGMA), noisy).get(3);
      for (int p = 0; p < format.planes(); p++) {
        assertThat(error(clean, result, p))
            .as("%s, plane %d", baseline.usualFor(SIGMA).text(), p)
            .isLessThan(0.85 * error(clean, noisy.get(3), p));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 12, 13})
  void everyShapeGivesBackEveryFrameOfAShortClip(int length) {
    Excerpt excerpt = Scenes.excerpt("a", Scenes.SMALL, length);
    for (Baseline baseline : available(excerpt)) {
      if (length >= 5 || !baseline.name().equals("atadenoise")) {
        for (DoubleFunction<Setup> variant : baseline.variants()) {
          Setup strongest = variant.apply(baseline.strength().max());
          assertThat(runner(excerpt).run(strongest, excerpt.noisy().frames())).hasSize(length);
        }
      }
    }
  }

  @Test
  void tuningIsAsGoodAsAnExhaustiveSearch() {
    Excerpt excerpt = Scenes.excerpt("a", FrameFormat.gray(64, 64, 8), 1).withAddedNoise(SIGMA);
    BaselineTuner tuner =
        new BaselineTuner(
            runner(excerpt), excerpt.noisy().frames(), excerpt.clean().orElseThrow().frames());
    for (Baseline baseline : available(excerpt)) {
      if (baseline.name().equals("atadenoise")) {
        continue;
      }
      double best = 0;
      for (DoubleFunction<Setup> variant : baseline.variants()) {
        for (double s = baseline.strength().min(); s <= baseline.strength().max(); s *= 1.25) {
          best = Math.max(best, psnr(excerpt, variant.apply(s)));
        }
      }
      assertThat(psnr(excerpt, tuner.tune(baseline, SIGMA)))
          .as(baseline.name())
          .isGreaterThan(best - 0.1);
    }
  }

  @Test
  void theMedianIsAMedian() {
    Frame noisy = Scenes.excerpt("a", Scenes.SMALL, 1).withAddedNoise(30).noisy().frames().get(0);
    try (FrameFilter median = OpenCvFilter.median(Scenes.SMALL, 1, 3)) {
      Frame result =
          new Runner(List.of(noisy), () -> false, Clock.system())
              .run(median, List.of(noisy))
              .get(0);
      for (int x = 1; x < 31; x++) {
        int left = x - 1;
        double[] sorted =
            IntStream.range(0, 9)
                .mapToDouble(i -> Scenes.sample(noisy, 1, left + i % 3, 6 + i / 3))
                .sorted()
                .toArray();
        assertThat((double) Scenes.sample(result, 1, x, 7)).isEqualTo(sorted[4]);
      }
    }
  }

  private static List<Baseline> available(Excerpt excerpt) {
    return new Baselines(excerpt.noisy().format(), excerpt.length(), 2)
        .all().stream()
            .filter(r -> r.vendor() == Vendor.OPENCV || FilterGraph.has(r.name()))
            .toList();
  }

  private static Runner runner(Excerpt excerpt) {
    return new Runner(excerpt.noisy().frames(), () -> false, Clock.system());
  }

  private static double psnr(Excerpt excerpt, Setup setup) {
    Frame result = runner(excerpt).run(setup, excerpt.noisy().frames()).get(0);
    return new Quality().of(excerpt.clean().orElseThrow().frames().get(0), result).psnr();
  }

  private static double error(Frame clean, Frame test, int plane) {
    double sum = 0;
    for (int y = 0; y < clean.format().planeHeight(plane); y++) {
      for (int x = 0; x < clean.format().planeWidth(plane); x++) {
        sum += Math.pow(Scenes.sample(clean, plane, x, y) - Scenes.sample(test, plane, x, y), 2);
      }
    }
    return Math.sqrt(sum);
  }
}
