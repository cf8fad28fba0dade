package dev.quell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Plane;
import dev.quell.image.TestFootage;
import dev.quell.image.TestPlanes;
import dev.quell.pipeline.Processed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the learned stage promises, seen through the whole engine. */
class NetworkTest {
  private static final Settings DEFAULT = Settings.defaults().withMethod("temporal");
  private static final Plane[] LEAVES = {deadLeaves(1), deadLeaves(2), deadLeaves(3)};

  @ParameterizedTest
  @CsvSource({
    "BALANCED, YUV, 1, 1, 8", "BALANCED, YUV, 1, 0, 10", "BALANCED, YUV, 2, 0, 8",
        "BALANCED, RGB, 0, 0, 16",
    "BALANCED, GRAY, 0, 0, 32", "BEST, YUV, 1, 1, 10", "BEST, YUV, 0, 0, 8", "BEST, GRAY, 0, 0, 8"
  })
  void itGainsOnTheFilterInEveryLayout(
      Preset preset, ColorModel model, int shiftX, int shiftY, int bits) {
    FrameFormat format = new FrameFormat(133, 101, model, shiftX, shiftY, bits, false);
    Settings settings = DEFAULT.withPreset(preset);
    assertThat(gainOnTheFilter(settings, format, true)).isPositive();
    assertThat(gainOnTheFilter(settings, format, false)).isPositive();
  }

  private static double gainOnTheFilter(Settings settings, FrameFormat format, boolean coarse) {
    List<Frame> clip =
        IntStream.range(0, 8).mapToObj(n -> frame(format, 1.5 * n, 12, coarse, n)).toList();
    Frame with = Runs.frames(settings, clip).get(7).result();
    Frame without = Runs.frames(settings.withParameter("network", "off"), clip).get(7).result();
    Frame truth = frame(format, 1.5 * 7, 0, 0);
    return psnr(truth, with) - psnr(truth, without);
  }

  @ParameterizedTest
  @CsvSource({"RGB, 0", "YUV, 1", "GRAY, 0"})
  void aStillGainsAndBestGainsMore(ColorModel model, int shift) {
    FrameFormat format = new FrameFormat(133, 101, model, shift, shift, 8, false);
    Frame noisy = frame(format, 0, 15, true, 0);
    Frame truth = frame(format, 0, 0, 0);
    double usual = psnr(truth, still(DEFAULT, noisy));
    assertThat(usual)
        .isGreaterThan(psnr(truth, still(DEFAULT.withParameter("network", "off"), noisy)));
    assertThat(psnr(truth, still(DEFAULT.withPreset(Preset.BEST), noisy))).isGreaterThan(usual);
  }

  /** The picture is tall enough for five strips, and floats show any difference. */
  @ParameterizedTest
  @EnumSource(names = {"BALANCED", "BEST"})
  void stripsLeaveNoSeam(Preset preset) {
    FrameFormat format =
        new FrameFormat(50, 390, ColorModel.YUV, 1, 1, FrameFormat.FLOAT_BITS, false);
    List<Frame> clip = IntStream.range(0, 3).mapToObj(n -> frame(format, n, 10, n)).toList();
    Settings one = DEFAULT.withPreset(preset).withThreads(1);
    Settings five = one.withThreads(5);
    assertThat(
            Runs.frames(five, clip)
                .get(2)
                .result()
                .sameSamples(Runs.frames(one, clip).get(2).result()))
        .isTrue();
    assertThat(still(five, clip.get(0)).sameSamples(still(one, clip.get(0)))).isTrue();
  }

  /** The clip has a repeated frame, and a cut to a graphic and back, where auto changes method. */
  @ParameterizedTest
  @CsvSource({"8, 2, auto", "8, 5, temporal", "32, 3, auto", "8, 1, auto"})
  void filteringTheNextFrameBesideTheNetworkChangesNothing(int bits, int threads, String method) {
    FrameFormat format = FrameFormat.yuv420(150, 210, bits);
    List<Frame> clip =
        IntStream.of(0, 1, 2, 2, 3, 4, 5, 6, 7, 8, 9)
            .mapToObj(n -> n == 4 || n == 5 ? graphic(format, n) : frame(format, n, 10, n))
            .toList();
    Settings settings = DEFAULT.withMethod(method);
    List<Processed> plain = Runs.frames(settings.withThreads(1), clip);
    List<Processed> overlapped = Runs.frames(Engine.forFile(settings.withThreads(threads)), clip);

    assertThat(plain.get(5).report().method())
        .isEqualTo(method.equals("auto") ? "partition" : method);
    assertThat(overlapped)
        .zipSatisfy(
            plain,
            (one, other) -> {
              assertThat(one.result().sameSamples(other.result())).isTrue();
              assertThat(one.report().warm()).isEqualTo(other.report().warm());
            });
  }

  private static Frame graphic(FrameFormat format, int seed) {
    Frame frame = frame(format, 0, 10, seed);
    Plane squares =
        TestPlanes.of(format.width(), format.height(), (x, y) -> 50 + (x / 40 + y / 40) % 2 * 150);
    float[] samples = TestPlanes.noisy(squares, 10, seed).data();
    frame.samples(0).write(0, samples, 0, samples.length);
    return frame;
  }

  /** The clip is long enough for the forward pass to run beside the network, and has a cut. */
  @Test
  void bestIsTheSameOnAnyNumberOfThreads() {
    FrameFormat format = FrameFormat.yuv420(96, 210, 8);
    List<Frame> clip =
        IntStream.range(0, 14)
            .mapToObj(n -> n == 8 ? graphic(format, n) : frame(format, n, 10, n))
            .toList();
    Settings settings = DEFAULT.withPreset(Preset.BEST).withParameter("look-ahead", "5");
    assertThat(Runs.frames(settings.withThreads(3), clip))
        .zipSatisfy(
            Runs.frames(settings.withThreads(1), clip),
            (one, other) -> assertThat(one.result().sameSamples(other.result())).isTrue());
  }

  /** Bytes are widened in place only where that is safe, and floats never are. */
  @ParameterizedTest
  @CsvSource({"cells, 0, 0", "dct, 0, 0", "dct, 1, 0", "dct, 1, 4", "cells, 1, 4"})
  void everyBlendCleansBytesAsItDoesFloats(String blend, String wiener, String lookAhead) {
    Settings settings =
        DEFAULT
            .withSigma(10)
            .withParameter("blend", blend)
            .withParameter("wiener", wiener)
            .withParameter("look-ahead", lookAhead);
    FrameFormat format = FrameFormat.yuv420(300, 130, 8);
    List<Frame> clip = IntStream.range(0, 6).mapToObj(n -> frame(format, n, 10, n)).toList();
    Frame ofBytes = Runs.frames(settings, clip).get(3).result();
    Frame ofFloats =
        Runs.frames(settings, clip.stream().map(NetworkTest::inFloats).toList()).get(3).result();

    assertThat(psnr(frame(format, 3, 0, 0), ofBytes)).isGreaterThan(38);
    // Rounding with dither leaves about 56 dB.
    assertThat(psnr(ofFloats, inFloats(ofBytes))).isGreaterThan(54);
  }

  private static Frame inFloats(Frame bytes) {
    FrameFormat format = bytes.format();
    Frame floats =
        new Frame(FrameFormat.yuv420(format.width(), format.height(), FrameFormat.FLOAT_BITS));
    for (int p = 0; p < format.planes(); p++) {
      float[] samples = TestFootage.planeOf(bytes, p).data();
      floats.samples(p).write(0, samples, 0, samples.length);
    }
    return floats;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void strengthAndSigmaSayHowMuchIsRemoved(boolean still) {
    // Faint stripes on the left give a stronger setting something more to remove.
    Plane scene =
        TestPlanes.of(
            192, 96, (x, y) -> 120 + (x < 96 ? 9 * (float) Math.sin(x * 0.9 + y * 0.4) : 0));
    Frame noisy = TestFootage.frameOf(TestPlanes.noisy(scene, 12, 1));
    for (List<Settings> rising :
        List.of(
            List.of(
                DEFAULT.withStrength(0.3),
                DEFAULT.withStrength(0.6),
                DEFAULT,
                DEFAULT.withStrength(2)),
            List.of(DEFAULT.withSigma(2), DEFAULT.withSigma(12), DEFAULT.withSigma(60)))) {
      List<Double> removed = new ArrayList<>();
      for (Settings settings : rising) {
        Frame result =
            still
                ? still(settings, noisy)
                : Runs.frames(settings, List.of(noisy.retain())).get(0).result();
        removed.add(255 / Math.pow(10, psnr(noisy, result) / 20));
      }
      assertThat(removed).isSorted();
      assertThat(removed.get(0)).isLessThan(5);
    }
  }

  /** A ramp that spans two 8-bit levels must come back with the steps of 16 bits. */
  @Test
  void deepVideoKeepsItsPrecision() {
    Plane ramp = TestPlanes.of(128, 64, (x, y) -> 100 + x / 64f);
    Frame frame = new Frame(FrameFormat.gray(128, 64, 16));
    frame.samples(0).write(0, TestPlanes.noisy(ramp, 0.05, 1).data(), 0, 128 * 64);
    Plane result = Runs.luma(Runs.frames(DEFAULT, List.of(frame)).get(0));
    assertThat(result.data()).containsExactly(ramp.data(), within(0.15f));
  }

  @ParameterizedTest
  @CsvSource({"small, 10000", "large, 2000"})
  void aFixedSceneNeitherDriftsNorGrowsAPattern(String network, int frames) {
    FrameFormat format = FrameFormat.yuv420(64, 48, 8);
    Frame truth = frame(format, 0, 0, 0);
    List<Frame> noisy = IntStream.range(0, 250).mapToObj(n -> frame(format, 0, 10, n)).toList();
    List<Double> scores = new ArrayList<>();
    try (Engine engine =
        Engine.forVideo(DEFAULT.withParameter("network", network).withSigma(10).withThreads(1))) {
      for (int n = 0; n < frames; n++) {
        boolean scored = n % noisy.size() == 200;
        engine.push(
            noisy.get(n % noisy.size()).retain(),
            done -> {
              if (scored) {
                scores.add(psnr(truth, done.result()));
              }
              done.release();
            });
      }
    }
    assertThat(scores.get(0)).isGreaterThan(psnr(truth, noisy.get(0)) + 10);
    assertThat(scores).allSatisfy(score -> assertThat(score).isGreaterThan(scores.get(0) - 0.1));
  }

  @Test
  void nothingOfASceneOutlivesACut() {
    FrameFormat format = FrameFormat.yuv420(160, 120, 8);
    Frame after = frame(format, 70, 10, 9);
    List<Frame> clip =
        new ArrayList<>(IntStream.range(0, 5).mapToObj(n -> frame(format, 0, 10, n)).toList());
    after
        .samples(0)
        .write(
            0,
            TestPlanes.noisy(new TestFootage(7).view(160, 120, 0, 0), 10, 1).data(),
            0,
            160 * 120);
    clip.add(after);
    Settings settings = DEFAULT.withSigma(10);
    Frame alone = Runs.frames(settings, List.of(after)).get(0).result();
    assertThat(Runs.frames(settings, clip).get(5).result().sameSamples(alone)).isTrue();
  }

  private static Frame frame(FrameFormat format, double left, double sigma, int seed) {
    return frame(format, left, sigma, false, seed);
  }

  /** Colour is a fainter picture than luma, and so are the differences between R, G and B. */
  private static Frame frame(
      FrameFormat format, double left, double sigma, boolean coarse, int seed) {
    Frame frame = new Frame(format);
    Plane luma = view(LEAVES[0], format, left);
    for (int p = 0; p < format.planes(); p++) {
      Plane tint = view(LEAVES[p], format, left);
      int shiftX = p == 0 ? 0 : format.chromaShiftX();
      int shiftY = p == 0 ? 0 : format.chromaShiftY();
      boolean bright = p == 0 || format.model() == ColorModel.RGB;
      Plane clean =
          TestPlanes.of(
              format.planeWidth(p),
              format.planeHeight(p),
              (x, y) ->
                  (bright ? luma.get(x, y) : 128)
                      + (tint.get(x << shiftX, y << shiftY) - luma.get(x << shiftX, y << shiftY))
                          / 8);
      Plane white =
          TestPlanes.noisy(
              new Plane(clean.width() + 1, clean.height() + 1), sigma, 3L * seed + p + 1);
      TestPlanes.Shader noise =
          coarse
              ? (x, y) ->
                  (white.get(x, y)
                          + white.get(x + 1, y)
                          + white.get(x, y + 1)
                          + white.get(x + 1, y + 1))
                      / 2
              : white::get;
      float[] samples =
          TestPlanes.of(clean.width(), clean.height(), (x, y) -> clean.get(x, y) + noise.at(x, y))
              .data();
      frame.samples(p).write(0, samples, 0, samples.length);
    }
    return frame;
  }

  /** Overlapping discs of all sizes, whose edges and statistics are those of a natural picture. */
  private static Plane deadLeaves(int shades) {
    Plane plane = new Plane(480, 800);
    Random places = new Random(5);
    Random levels = new Random(shades);
    Arrays.fill(plane.data(), 120);
    for (int leaf = 0; leaf < 1500; leaf++) {
      int radius = (int) Math.min(90, 10 / Math.sqrt(places.nextDouble()));
      int centreX = places.nextInt(plane.width());
      int centreY = places.nextInt(plane.height());
      float level = 70 + 100 * levels.nextFloat();
      for (int y = Math.max(0, centreY - radius);
          y < Math.min(plane.height(), centreY + radius);
          y++) {
        for (int x = Math.max(0, centreX - radius);
            x < Math.min(plane.width(), centreX + radius);
            x++) {
          if ((x - centreX) * (x - centreX) + (y - centreY) * (y - centreY) < radius * radius) {
            plane.set(x, y, level);
          }
        }
      }
    }
    return plane;
  }

  /** Each pixel is the mean of 2x2 samples, so the view can move by halves. */
  private static Plane view(Plane scene, FrameFormat format, double left) {
    int shift = (int) (2 * left);
    return TestPlanes.of(
        format.width(),
        format.height(),
        (x, y) ->
            (scene.get(2 * x + shift, 2 * y)
                    + scene.get(2 * x + shift + 1, 2 * y)
                    + scene.get(2 * x + shift, 2 * y + 1)
                    + scene.get(2 * x + shift + 1, 2 * y + 1))
                / 4);
  }

  private static Frame still(Settings settings, Frame frame) {
    List<Processed> results = new ArrayList<>();
    try (Engine engine = Engine.forStill(settings)) {
      engine.push(frame.retain(), results::add);
      engine.finish(results::add);
    }
    return results.get(0).result();
  }

  /** The mean over the planes. */
  private static double psnr(Frame truth, Frame test) {
    return IntStream.range(0, truth.format().planes())
        .mapToDouble(
            p -> TestPlanes.psnr(TestFootage.planeOf(truth, p), TestFootage.planeOf(test, p)))
        .average()
        .orElseThrow();
  }
}
