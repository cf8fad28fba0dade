package dev.quell.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.engine.Engine;
import dev.quell.engine.Settings;
import dev.quell.image.Frame;
import dev.quell.pipeline.Filter;
import dev.quell.pipeline.Processed;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.Symbology;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FlickerLevellerTest {
  private static final int SIDE = 160;
  private static final int FRAMES = 12;
  private static final Label LABEL = Label.of(Symbology.QR_CODE, "under a mains lamp");

  private final Random random = new Random(2);
  private final Scene scene = new Scene(SIDE, SIDE).put(LABEL, 80, 80, 3, 6).lit(90, 50);

  @Test
  void theDenoiserGetsSteadyLightAndTheScannerTheFilmedFrame() {
    List<Frame> filmed = film(0.3, 0);
    List<Frame> given = new ArrayList<>();
    List<Processed> results = run("none", filmed, given);
    assertThat(results).extracting(Processed::source).containsExactlyElementsOf(filmed);
    assertThat(results).extracting(Processed::result).containsExactlyElementsOf(filmed);
    assertThat(change(filmed)).isGreaterThan(20);
    assertThat(change(given)).isLessThan(3);
  }

  @Test
  void steadyLightIsLeftAlone() {
    List<Frame> filmed = film(0, 16);
    List<Frame> given = new ArrayList<>();
    run("none", filmed, given);
    assertThat(given).containsExactlyElementsOf(filmed);
  }

  @Test
  void aDimCodeIsReadThroughFlicker() {
    CodeScanner scanner = CodeScanner.forVideo(Set.of(Symbology.QR_CODE));
    List<Code> codes = new ArrayList<>();
    run("auto", film(0.3, 20), new ArrayList<>())
        .forEach(result -> codes.addAll(scanner.scan(result).appeared()));
    assertThat(Scene.said(codes)).containsExactly(LABEL.said());
  }

  /** Light of 100 Hz at 30 frames a second, whose bands cross each frame twice. */
  private List<Frame> film(double depth, double sigma) {
    List<Frame> frames = new ArrayList<>();
    for (int index = 0; index < FRAMES; index++) {
      Frame frame = scene.clean(index);
      byte[] levels = frame.bytes(0);
      for (int i = 0; i < SIDE * SIDE; i++) {
        int row = i / SIDE;
        double light = 1 + depth * Math.sin(2 * Math.PI * (index * 100 / 30.0 + 2.0 * row / SIDE));
        levels[i] =
            (byte) Math.max(0, Math.round(light * levels[i] + sigma * random.nextGaussian()));
      }
      frames.add(frame);
    }
    return frames;
  }

  /** The results of a method behind the leveller. The frames that it was given are noted. */
  private static List<Processed> run(String method, List<Frame> frames, List<Frame> given) {
    List<Processed> results = new ArrayList<>();
    Settings settings =
        CodeScanner.forReading(Settings.defaults().withMethod(method).withThreads(1));
    try (Engine engine = Engine.forVideo(settings)) {
      Filter leveller =
          new FlickerLeveller(
              (frame, out) -> {
                given.add(frame.retain());
                engine.push(frame, out);
              });
      frames.forEach(frame -> leveller.push(frame.retain(), results::add));
    }
    return results;
  }

  /** The mean difference between the last two frames. */
  private static double change(List<Frame> frames) {
    byte[] last = frames.get(FRAMES - 1).bytes(0);
    byte[] before = frames.get(FRAMES - 2).bytes(0);
    return IntStream.range(0, SIDE * SIDE)
        .map(i -> Math.abs((last[i] & 0xff) - (before[i] & 0xff)))
        .average()
        .orElseThrow();
  }
}
