package dev.quell.report.compare;

import dev.quell.image.FrameFormat;
import dev.quell.media.ffmpeg.FilterGraph;
import dev.quell.report.compare.Baseline.Sample;
import dev.quell.report.compare.Baseline.Strength;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * FFmpeg's and OpenCV's denoisers, for one excerpt. Each filters every plane, as Quell does.
 *
 * @param length the excerpt's count of frames
 */
record Baselines(FrameFormat format, int length, int threads) {
  /** The shortest window that atadenoise takes. */
  private static final int MIN_AVERAGED = 5;

  List<Baseline> all() {
    return List.of(
        hqdn3d(),
        atadenoise(),
        fftdnoiz(),
        nlmeans(),
        bm3d(),
        bilateral(),
        median(),
        fastNlMeans());
  }

  private Baseline hqdn3d() {
    return new Baseline(
        Vendor.FFMPEG,
        "hqdn3d",
        Sample.ALL,
        new Strength(2.5, 0.5, 250),
        Stream.of(0.8, 0.4, 0.15, 1.5, 3.0).map(this::hqdn3d).toList());
  }

  private DoubleFunction<Setup> hqdn3d(double spatialRatio) {
    return s -> graph("hqdn3d=%1$s:%1$s:%2$s:%2$s", s * spatialRatio, s);
  }

  private Baseline atadenoise() {
    return new Baseline(
        Vendor.FFMPEG,
        "atadenoise",
        Sample.ALL,
        new Strength(0.017, 0.002, 0.3),
        List.of(atadenoise(2, 9), atadenoise(4, 9), atadenoise(4, 25), atadenoise(12, 25)));
  }

  private DoubleFunction<Setup> atadenoise(double sumRatio, int window) {
    return s -> {
      if (length < MIN_AVERAGED) {
        throw new QuellException("it averages over time, and needs " + MIN_AVERAGED + " frames");
      }
      // It holds back half a window, and never gives out the frames of a clip shorter than that.
      int frames = Math.min(window, 2 * length - 1);
      return graph(
          "atadenoise=0a=%1$s:0b=%2$s:1a=%1$s:1b=%2$s:2a=%1$s:2b=%2$s:s=%3$s",
          s, s * sumRatio, frames);
    };
  }

  private Baseline fftdnoiz() {
    DoubleFunction<Setup> spatial = s -> graph("fftdnoiz=sigma=%s", s);
    DoubleFunction<Setup> temporal = s -> graph("fftdnoiz=sigma=%s:prev=1:next=1", s);
    return new Baseline(
        Vendor.FFMPEG,
        "fftdnoiz",
        Sample.RUN,
        new Strength(4, 0.5, 100),
        length < 3 ? List.of(spatial) : List.of(temporal, spatial));
  }

  private Baseline nlmeans() {
    return new Baseline(
        Vendor.FFMPEG,
        "nlmeans",
        Sample.SPREAD,
        new Strength(0.65, 1, 30),
        List.of(s -> graph("nlmeans=s=%s:p=5:r=7", s), s -> graph("nlmeans=s=%s:p=7:r=15", s)));
  }

  private Baseline bm3d() {
    return new Baseline(
        Vendor.FFMPEG,
        "bm3d",
        Sample.SPREAD,
        new Strength(4, 0.5, 1000),
        List.of(s -> graph("bm3d=sigma=%s", s)));
  }

  private Baseline bilateral() {
    return new Baseline(
        Vendor.OPENCV,
        "bilateral",
        Sample.SPREAD,
        new Strength(2.5, 0.5, 500),
        List.of(bilateral(7, 2), bilateral(5, 1.2), bilateral(11, 3), bilateral(17, 5)));
  }

  private DoubleFunction<Setup> bilateral(int diameter, double sigmaSpace) {
    return s ->
        new Setup(
            fill("bilateralFilter d=%s sigmaColor=%s sigmaSpace=%s", diameter, s, sigmaSpace),
            () -> OpenCvFilter.bilateral(format, threads, diameter, rounded(s), sigmaSpace));
  }

  private Baseline median() {
    Stream<Integer> sizes = format.bits() == 8 ? Stream.of(3, 5, 7, 9) : Stream.of(3, 5);
    return new Baseline(
        Vendor.OPENCV, "median", Sample.SPREAD, Strength.NONE, sizes.map(this::median).toList());
  }

  private DoubleFunction<Setup> median(int size) {
    return ignored ->
        new Setup("medianBlur ksize=" + size, () -> OpenCvFilter.median(format, threads, size));
  }

  private Baseline fastNlMeans() {
    return new Baseline(
        Vendor.OPENCV,
        "nlmeans",
        Sample.SPREAD,
        new Strength(0.9, 0.5, 200),
        List.of(fastNlMeans(7, 21), fastNlMeans(5, 11)));
  }

  private DoubleFunction<Setup> fastNlMeans(int patch, int search) {
    return s ->
        new Setup(
            fill("fastNlMeansDenoising h=%s template=%s search=%s", s, patch, search),
            () -> OpenCvFilter.nonLocalMeans(format, threads, rounded(s), patch, search));
  }

  private Setup graph(String pattern, double... values) {
    String text = fill(pattern, values);
    return new Setup(text, () -> new FfmpegFilter(FilterGraph.open(text, format, threads)));
  }

  private static String fill(String pattern, double... values) {
    return pattern.formatted(
        Arrays.stream(values).mapToObj(value -> Text.number(rounded(value))).toArray());
  }

  /** What runs is exactly what is printed. */
  private static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
  }
}
