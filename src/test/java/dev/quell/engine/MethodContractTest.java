package dev.quell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.BytePlane;
import dev.quell.image.ColorModel;
import dev.quell.image.Field;
import dev.quell.image.FieldOrder;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Picture;
import dev.quell.image.Pictures;
import dev.quell.image.Plane;
import dev.quell.image.TestFootage;
import dev.quell.image.TestPlanes;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.Target;
import dev.quell.noise.NoiseProfile;
import dev.quell.pipeline.Processed;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every method, and for every preset of the default. */
class MethodContractTest {
  private static final List<FrameFormat> FORMATS =
      List.of(
          FrameFormat.yuv420(1, 1, 8),
          FrameFormat.yuv420(7, 3, 10),
          FrameFormat.rgb(2, 37, 16),
          FrameFormat.gray(67, 41, FrameFormat.FLOAT_BITS),
          new FrameFormat(33, 18, ColorModel.YUV, 1, 0, 8, true));

  static Stream<Settings> settings() {
    Settings defaults = Settings.defaults();
    return Stream.concat(
        Methods.names().stream()
            .filter(name -> !name.equals(Methods.NONE))
            .map(defaults::withMethod),
        Stream.of(Preset.FAST, Preset.BEST).map(defaults::withPreset));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void outputIsTheSameForAnyThreadCount(Settings settings) {
    List<Frame> frames =
        IntStream.range(0, 3)
            .mapToObj(n -> frame(FrameFormat.yuv420(270, 210, 16), 12, n))
            .toList();
    List<Processed> one = Runs.frames(settings.withThreads(1), frames);
    List<Processed> three = Runs.frames(settings.withThreads(3), frames);
    for (int n = 0; n < frames.size(); n++) {
      assertThat(three.get(n).result().sameSamples(one.get(n).result())).isTrue();
    }
    for (int p = 0; p < 3; p++) {
      Plane clean = TestFootage.planeOf(frame(frames.get(2).format(), 0, 2), p);
      assertThat(TestPlanes.psnr(clean, TestFootage.planeOf(one.get(2).result(), p)))
          .isGreaterThan(TestPlanes.psnr(clean, TestFootage.planeOf(frames.get(2), p)) + 2);
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void constantFramesOfAnyShapeComeBackAsTheyWere(Settings settings) {
    List<Frame> frames = new ArrayList<>();
    for (FrameFormat format : FORMATS) {
      for (int level : new int[] {100, 200}) {
        frames.add(
            filled(
                format,
                (width, height, p) -> TestPlanes.of(width, height, (x, y) -> level + 5 * p)));
      }
    }
    for (Processed processed : Runs.frames(settings, frames)) {
      for (int p = 0; p < processed.source().format().planes(); p++) {
        assertThat(TestFootage.planeOf(processed.result(), p).data())
            .containsExactly(TestFootage.planeOf(processed.source(), p).data(), within(0.02f));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void pureNoiseOfAnyShapeStaysFinite(Settings settings) {
    List<Frame> frames =
        IntStream.range(0, 3 * FORMATS.size())
            .mapToObj(
                n ->
                    filled(
                        FORMATS.get(n / 3),
                        (width, height, p) -> TestPlanes.uniform(width, height, 4 * n + p)))
            .toList();
    List<Processed> results = Runs.frames(settings, frames);
    assertThat(results).extracting(Processed::source).containsExactlyElementsOf(frames);
    for (Processed processed : results) {
      for (float sample : Runs.luma(processed).data()) {
        assertThat(sample).isBetween(-100f, 355f);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void aBadFloatDoesNotSpread(Settings settings) {
    FrameFormat format = FrameFormat.gray(96, 64, FrameFormat.FLOAT_BITS);
    Frame frame = frame(format, 8, 0);
    frame.floats(0)[1000] = Float.NaN;
    frame.floats(0)[3000] = Float.POSITIVE_INFINITY;
    Plane result = Runs.luma(Runs.frames(settings, List.of(frame)).get(0));
    assertThat(TestPlanes.psnr(TestFootage.planeOf(frame(format, 0, 0), 0), result))
        .isGreaterThan(30);
  }

  /**
   * Only bytes take the path in whole numbers. Widths lie round those of its vectors and strips.
   */
  @ParameterizedTest
  @CsvSource({"65, 67, 1", "127, 130, 0", "641, 70, 1", "1283, 66, 1"})
  void fastOnBytesIsTheSameForAnyThreadCountAndNearToFloats(int width, int height, int shift) {
    Settings fast = Settings.defaults().withMethod("temporal").withPreset(Preset.FAST);
    FrameFormat bytes = new FrameFormat(width, height, ColorModel.YUV, shift, shift, 8, false);
    FrameFormat deep = new FrameFormat(width, height, ColorModel.YUV, shift, shift, 16, false);
    List<Frame> frames = IntStream.range(0, 5).mapToObj(n -> frame(bytes, 12, n)).toList();
    Frame one = Runs.frames(fast.withThreads(1), frames).get(4).result();
    Frame three = Runs.frames(fast.withThreads(3), frames).get(4).result();
    Frame floats =
        Runs.frames(fast, IntStream.range(0, 5).mapToObj(n -> frame(deep, 12, n)).toList())
            .get(4)
            .result();

    assertThat(three.sameSamples(one)).isTrue();
    for (int p = 0; p < 3; p++) {
      Plane clean = TestFootage.planeOf(frame(bytes, 0, 4), p);
      assertThat(TestPlanes.psnr(clean, TestFootage.planeOf(one, p)))
          .isGreaterThan(TestPlanes.psnr(clean, TestFootage.planeOf(floats, p)) - 1.5);
    }
  }

  @ParameterizedTest
  @CsvSource({"partition, WHOLE", "partition, BOTTOM", "selective, WHOLE", "selective, TOP"})
  void workingOnBytesGivesWhatFloatsGive(String method, Field field) {
    FrameFormat format = FrameFormat.yuv420(101, 150, 8);
    NoiseProfile noise = NoiseProfile.white(3, 12);
    try (Workers workers = new Workers(2)) {
      PictureDenoiser onFloats = Methods.create(method, Settings.defaults(), workers);
      PictureDenoiser onBytes = Methods.create(method, Settings.defaults(), workers);
      Picture noisy = field.allocate(format);
      Picture clean = field.allocate(format);
      for (int n = 0; n < 3; n++) {
        Frame source = frame(format, 12, n);
        Frame expected = new Frame(format);
        Frame actual = new Frame(format);
        Pictures.load(source, field, noisy, workers);
        onFloats.denoise(Input.of(noisy, noise), clean);
        Pictures.store(clean, field, expected, workers);
        Optional<List<BytePlane>> bytes = Optional.of(BytePlane.allOf(source, field));
        Target target = new Target(() -> clean, Optional.of(BytePlane.allOf(actual, field)));

        Outcome outcome =
            onBytes.denoise(
                new Input(() -> noisy, bytes, noise, 1, 1, false, false, List.of()), target);

        assertThat(outcome.written()).isEqualTo(Outcome.Written.BYTES);
        assertThat(actual.sameSamples(expected)).isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FAST", "BALANCED"})
  void fieldsAreNeverMixed(Preset preset) {
    Plane combed = TestPlanes.of(64, 64, (x, y) -> 120 + 6 * (y % 2));
    Frame frame = TestFootage.frameOf(TestPlanes.noisy(combed, 10, 1));
    frame.setFieldOrder(FieldOrder.TOP_FIRST);
    Plane result =
        Runs.luma(
            Runs.frames(Settings.defaults().withPreset(preset).withStrength(3), List.of(frame))
                .get(0));
    double comb =
        IntStream.range(0, 64 * 64)
            .mapToDouble(n -> result.data()[n] * (n / 64 % 2 == 0 ? -2 : 2))
            .average()
            .orElseThrow();
    assertThat(comb).isCloseTo(6, within(1.0));
  }

  @Test
  void aRepeatedFrameGivesARepeatedResultAndNoFalseConfidence() {
    FrameFormat format = FrameFormat.gray(96, 64, 8);
    List<Processed> once =
        Runs.frames(
            Settings.defaults(),
            IntStream.range(0, 4).mapToObj(n -> frame(format, 10, n)).toList());
    List<Processed> twice =
        Runs.frames(
            Settings.defaults(),
            IntStream.range(0, 8).mapToObj(n -> frame(format, 10, n / 2)).toList());
    for (int n = 0; n < 8; n++) {
      assertThat(twice.get(n).result().sameSamples(once.get(n / 2).result())).isTrue();
    }
  }

  private interface Painter {
    Plane paint(int width, int height, int plane);
  }

  private static Frame frame(FrameFormat format, double sigma, int index) {
    return filled(
        format,
        (width, height, p) ->
            TestPlanes.noisy(
                new TestFootage(p + 1)
                    .view(width, height, (double) index * width / format.width(), 0),
                sigma,
                4 * index + p + 1));
  }

  private static Frame filled(FrameFormat format, Painter painter) {
    Frame frame = new Frame(format);
    for (int p = 0; p < format.planes(); p++) {
      float[] data = painter.paint(format.planeWidth(p), format.planeHeight(p), p).data();
      frame.samples(p).write(0, data, 0, data.length);
    }
    return frame;
  }
}
