package dev.quell.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class QualityTest {
  private final Quality quality = new Quality();

  @Test
  void matchesTheDefinitionsWorkedOutDirectly() {
    Plane clean = TestPlanes.of(53, 31, (x, y) -> 120 + 90 * Math.sin(x / 5.0) * Math.cos(y / 3.0));
    Plane test = TestPlanes.noisy(clean, 12, 1);
    double mean = 0;
    for (float sample : clean.data()) {
      mean += sample / (53.0 * 31);
    }
    double signal = 0;
    double error = 0;
    for (int i = 0; i < clean.data().length; i++) {
      signal += Math.pow(clean.data()[i] - mean, 2);
      error += Math.pow(clean.data()[i] - test.data()[i], 2);
    }

    Scores scores = quality.of(clean, test);

    assertThat(scores.psnr()).isCloseTo(TestPlanes.psnr(clean, test), within(1e-4));
    assertThat(scores.snr()).isCloseTo(10 * Math.log10(signal / error), within(1e-4));
    assertThat(scores.ssim()).isCloseTo(directSsim(clean, test), within(1e-5));
  }

  @Test
  void aPerfectCopyHasFiniteTopScores() {
    Plane clean = TestPlanes.uniform(40, 20, 2);
    assertThat(quality.of(clean, clean)).isEqualTo(new Scores(100, 1, 100));
  }

  @Test
  void aFlatPairDiffersOnlyInLuminance() {
    Scores scores =
        quality.of(TestPlanes.of(1, 1, (x, y) -> 100), TestPlanes.of(1, 1, (x, y) -> 110));
    assertThat(scores.ssim())
        .isCloseTo((2 * 100 * 110 + 6.5025) / (100 * 100 + 110 * 110 + 6.5025), within(1e-5));
    assertThat(scores.snr()).isEqualTo(-Scores.MAX_DECIBELS);
  }

  @Property(seed = "41", tries = 40)
  void vectorKernelsAgreeWithScalarOnes(
      @ForAll @IntRange(min = 1, max = 90) int width,
      @ForAll @IntRange(min = 1, max = 16) int height) {
    Plane clean = TestPlanes.uniform(width, height, width);
    Plane test = TestPlanes.noisy(clean, 20, height);
    Scores scalar = new Quality(new ScalarQualityKernels()).of(clean, test);
    Scores vector = new Quality(new VectorQualityKernels()).of(clean, test);
    assertThat(vector.psnr()).isCloseTo(scalar.psnr(), within(1e-4));
    assertThat(vector.ssim()).isCloseTo(scalar.ssim(), within(1e-5));
    assertThat(vector.snr()).isCloseTo(scalar.snr(), within(1e-4));
  }

  @Test
  void yuvIsScoredOnLumaAndRgbOnEveryChannel() {
    assertThat(psnrWithLastPlaneOff(FrameFormat.yuv420(16, 16, 8))).isEqualTo(100);
    assertThat(psnrWithLastPlaneOff(FrameFormat.rgb(16, 16, 8)))
        .isCloseTo(10 * Math.log10(255.0 * 255 * 3 / 81), within(1e-6));
  }

  @Test
  void depthsShareOneScale() {
    Frame shallow = new Frame(FrameFormat.gray(12, 12, 8));
    Frame deep = new Frame(FrameFormat.gray(12, 12, 16));
    Arrays.fill(shallow.bytes(0), (byte) 100);
    Arrays.fill(deep.shorts(0), (short) (101 * 257));
    assertThat(quality.of(shallow, deep).psnr()).isCloseTo(20 * Math.log10(255), within(1e-3));
  }

  @Test
  void unlikeSizesAreRefusedWithBoth() {
    assertThatThrownBy(() -> quality.of(new Plane(4, 3), new Plane(3, 4)))
        .hasMessageContainingAll("4x3", "3x4");
  }

  private double psnrWithLastPlaneOff(FrameFormat format) {
    Frame test = new Frame(format);
    Arrays.fill(test.bytes(2), (byte) 9);
    return quality.of(new Frame(format), test).psnr();
  }

  private static double directSsim(Plane a, Plane b) {
    double total = 0;
    for (int top = 0; top + 11 <= a.height(); top++) {
      for (int left = 0; left + 11 <= a.width(); left++) {
        total += windowSsim(a, b, left, top);
      }
    }
    return total / ((a.width() - 10) * (a.height() - 10));
  }

  private static double windowSsim(Plane a, Plane b, int left, int top) {
    double[] sums = new double[6];
    for (int y = 0; y < 11; y++) {
      for (int x = 0; x < 11; x++) {
        double weight = Math.exp(-((x - 5) * (x - 5) + (y - 5) * (y - 5)) / 4.5);
        double p = a.get(left + x, top + y);
        double q = b.get(left + x, top + y);
        double[] terms = {1, p, q, p * p, q * q, p * q};
        Arrays.setAll(sums, i -> sums[i] + weight * terms[i]);
      }
    }
    double meanA = sums[1] / sums[0];
    double meanB = sums[2] / sums[0];
    double variances = (sums[3] + sums[4]) / sums[0] - meanA * meanA - meanB * meanB;
    double covariance = sums[5] / sums[0] - meanA * meanB;
    return (2 * meanA * meanB + 6.5025)
        * (2 * covariance + 58.5225)
        / ((meanA * meanA + meanB * meanB + 6.5025) * (variances + 58.5225));
  }
}
