package dev.quell.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Field;
import dev.quell.image.FieldOrder;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Picture;
import dev.quell.image.Pictures;
import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.pipeline.Processed;
import dev.quell.support.Workers;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChromaAndGrainTest {
  private static final Settings TEMPORAL = Settings.defaults().withMethod("temporal");
  private static final FrameFormat BYTES = FrameFormat.yuv420(83, 68, 8);

  record Case(Settings settings, FrameFormat format, FieldOrder order) {
    Processed run(Settings changed) {
      List<Frame> frames = IntStream.range(0, 3).mapToObj(this::frame).toList();
      return Runs.frames(changed, frames).get(1);
    }

    /** The most that rounding to the format moves a sample of a picture. */
    float rounding() {
      return format.equals(BYTES) ? 0 : format.quantum() + 1e-3f;
    }

    private Frame frame(int index) {
      Frame frame = new Frame(format);
      frame.setFieldOrder(order);
      for (int p = 0; p < 3; p++) {
        Plane flat = TestPlanes.of(format.planeWidth(p), format.planeHeight(p), (x, y) -> 110);
        float[] data = TestPlanes.noisy(flat, 10, 3 * index + p + 1).data();
        frame.samples(p).write(0, data, 0, data.length);
      }
      return frame;
    }
  }

  /** One for each way in which a result reaches its frame. */
  static Stream<Case> cases() {
    return Stream.of(
        new Case(TEMPORAL, BYTES, FieldOrder.PROGRESSIVE),
        new Case(TEMPORAL.withPreset(Preset.FAST), BYTES, FieldOrder.PROGRESSIVE),
        new Case(TEMPORAL.withPreset(Preset.BEST), BYTES, FieldOrder.TOP_FIRST),
        new Case(TEMPORAL.withMethod("partition"), BYTES, FieldOrder.BOTTOM_FIRST),
        new Case(TEMPORAL, FrameFormat.yuv420(83, 68, 10), FieldOrder.PROGRESSIVE),
        new Case(TEMPORAL, FrameFormat.rgb(83, 68, 8), FieldOrder.PROGRESSIVE),
        new Case(TEMPORAL, FrameFormat.rgb(83, 68, FrameFormat.FLOAT_BITS), FieldOrder.TOP_FIRST));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aStrengthOfZeroLeavesItsPlanesAndCleansTheOthers(Case given) {
    Processed usual = given.run(given.settings());
    Processed onlyLuma = given.run(given.settings().withChroma(0));
    Processed onlyColour = given.run(given.settings().withStrength(0).withChroma(1));

    assertSame(given, 0, onlyLuma.result(), usual.result());
    assertSame(given, 0, onlyColour.result(), usual.source());
    for (int p = 1; p < 3; p++) {
      assertSame(given, p, onlyLuma.result(), usual.source());
      assertSame(given, p, onlyColour.result(), usual.result());
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void grainReturnsToLumaAlone(Case given) {
    Processed usual = given.run(given.settings());
    Frame grainy = given.run(given.settings().withGrain(0.5).withThreads(3)).result();

    double removed = distance(0, usual.source(), usual.result());
    assertThat(distance(0, grainy, usual.result()) / removed).isCloseTo(0.5, within(0.06));
    // It is the frame's own grain, so the result moves as far towards the source.
    assertThat(distance(0, grainy, usual.source()) / removed).isCloseTo(0.5, within(0.06));
    assertSame(given, 1, grainy, usual.result());
    assertSame(given, 2, grainy, usual.result());
  }

  @Test
  void halfTheChromaRemovesHalfAsMuch() {
    Case given = new Case(TEMPORAL, BYTES, FieldOrder.PROGRESSIVE);
    Processed usual = given.run(TEMPORAL);
    Frame half = given.run(TEMPORAL.withChroma(0.5)).result();
    assertThat(distance(1, half, usual.source()) / distance(1, usual.result(), usual.source()))
        .isCloseTo(0.5, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"temporal", "partition", "selective", "diffusion", "curvelet"})
  void colourGetsWhatThatStrengthWouldGiveIt(String method) {
    Settings settings = TEMPORAL.withMethod(method).withPreset(Preset.FAST);
    Case given = new Case(settings, BYTES, FieldOrder.PROGRESSIVE);
    Frame weak = given.run(settings.withStrength(0.4)).result();
    Frame strong = given.run(settings.withStrength(2)).result();
    Frame mixed = given.run(settings.withStrength(0.4).withChroma(2)).result();

    assertSame(given, 0, mixed, weak);
    assertThat(distance(1, mixed, strong)).isLessThan(distance(1, weak, strong) / 3);
  }

  private static void assertSame(Case given, int plane, Frame actual, Frame expected) {
    assertThat(pictureOf(actual).plane(plane).data())
        .containsExactly(pictureOf(expected).plane(plane).data(), within(given.rounding()));
  }

  private static double distance(int plane, Frame first, Frame second) {
    double psnr = TestPlanes.psnr(pictureOf(first).plane(plane), pictureOf(second).plane(plane));
    return 255 * Math.pow(10, -psnr / 20);
  }

  private static Picture pictureOf(Frame frame) {
    Picture picture = Picture.allocate(frame.format());
    Pictures.load(frame, Field.WHOLE, picture, Workers.serial());
    return picture;
  }
}
