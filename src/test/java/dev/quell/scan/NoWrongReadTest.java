package dev.quell.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.Frame;
import dev.quell.scan.core.Symbology;
import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;
import org.junit.jupiter.params.provider.ValueSource;

/** Pictures that tempt a scanner. It may tell the true text, or nothing. */
class NoWrongReadTest {
  private final Random random = new Random(3);

  @ParameterizedTest
  @ValueSource(doubles = {3, 25, 90})
  void noiseGivesNothing(double sigma) {
    Scene wall = new Scene(240, 180).lit(128, 128);
    assertThat(Readings.ofVideo("auto", 6, n -> wall.film(n, sigma, random))).isEmpty();
    assertThat(Readings.ofStill("auto", wall.film(0, sigma, random))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 4.5})
  void evenStripesAndChecksGiveNothing(double width) {
    Scene stripes =
        new Scene(360, 120).paint((x, y) -> x > 40 && x < 320 ? (int) (x / width) % 2 : 0);
    Scene checks = new Scene(160, 160).paint((x, y) -> ((int) (x / width) + (int) (y / width)) % 2);
    for (Scene scene : List.of(stripes, checks)) {
      assertThat(Scene.readStill(scene.clean(0))).isEmpty();
      assertThat(Readings.ofVideo("auto", 4, n -> scene.film(n, 20, random))).isEmpty();
    }
  }

  /** The hardest stripes: they have quiet zones, and the widths of a real format. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void stripesOfRandomWidthsGiveNothing(int widths) {
    for (int trial = 0; trial < 20; trial++) {
      boolean[] bars = new boolean[220];
      int runs = 25 + 2 * random.nextInt(18);
      for (int run = 0, at = 15; run < runs; run++) {
        for (int left = 1 + random.nextInt(widths); left > 0; left--) {
          bars[at++] = run % 2 == 0;
        }
      }
      Scene scene = new Scene(2 * bars.length, 40).paint((x, y) -> bars[(int) x / 2] ? 1 : 0);
      assertThat(Scene.readStill(scene.film(0, 6, random))).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {9, 14, 30})
  void textGivesNothing(int size) {
    String[] lines = {
      "Illinois mill 1111 IIII lill", "||l|I!|1|ll||I|l||!|I|l||1|", "O0o@ 8B ELF 100"
    };
    BufferedImage page = new BufferedImage(420, 150, BufferedImage.TYPE_BYTE_BINARY);
    Font font = new Font(Font.SANS_SERIF, Font.BOLD, size);
    FontRenderContext context = new FontRenderContext(null, false, true);
    for (int line = 0; (line + 1) * size < page.getHeight(); line++) {
      Shape letters =
          font.createGlyphVector(context, lines[line % lines.length])
              .getOutline(20, (line + 1) * size);
      page.createGraphics().fill(letters);
    }
    Scene scene = new Scene(420, 150).paint((x, y) -> page.getRGB((int) x, (int) y) & 1);
    assertThat(Scene.readStill(scene.clean(0))).isEmpty();
    assertThat(Readings.ofVideo("auto", 4, n -> scene.film(n, 20, random))).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(
      mode = Mode.EXCLUDE,
      names = {"QR_CODE", "MICRO_QR_CODE", "DATA_MATRIX", "AZTEC", "MAXICODE", "PDF_417"})
  void aCodeCutByTheFramesEdgeIsNotAShorterOne(Symbology format) {
    Label label = longLabel(format);
    int modules = label.modules().getWidth();
    for (int shown = modules / 3; shown < modules; shown += stepOf(format)) {
      int width = 2 * (shown + 15);
      for (int middle : new int[] {30 + modules, width - 30 - modules}) {
        Frame frame = new Scene(width, 40).put(label, middle, 20, 2, 0).clean(0);
        assertThat(Scene.readStill(frame)).as("%d modules", shown).isSubsetOf(label.said());
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = Mode.EXCLUDE,
      names = {"QR_CODE", "MICRO_QR_CODE", "DATA_MATRIX", "AZTEC", "MAXICODE", "PDF_417"})
  void glareAcrossACodeLeavesNoShorterOne(Symbology format) {
    Label label = longLabel(format);
    int modules = label.modules().getWidth();
    for (int from = 10; from < modules - 20; from += stepOf(format)) {
      Label left = label.columns(0, from);
      Label right = label.columns(from + 10, modules);
      Scene scene = new Scene(2 * modules + 60, 40);
      scene.put(left, 30 + from, 20, 2, 0).put(right, 40 + from + modules, 20, 2, 0);
      assertThat(Scene.readStill(scene.clean(0))).as("at %d", from).isSubsetOf(label.said());
    }
  }

  @Test
  void halfOfAnEan13IsNotAUpcE() {
    for (int trial = 0; trial < 30; trial++) {
      Label half = Label.random(Symbology.EAN_13, random).columns(0, 51);
      assertThat(Scene.readStill(Scene.around(half, 2, 0).clean(0))).isEmpty();
    }
  }

  @Test
  void anItfCodeThatSlidesOutFromUnderPaperIsToldOnlyWhole() {
    Label label = longLabel(Symbology.ITF);
    int modules = label.modules().getWidth();
    List<String> told =
        Readings.ofVideo(
            "none",
            modules / 2,
            n -> {
              int shown = Math.min(modules, 20 + 2 * n);
              Scene scene = new Scene(2 * modules + 60, 40);
              return scene.put(label.columns(0, shown), 30 + shown, 20, 2, 0).clean(n);
            });
    assertThat(told).containsExactly(label.said());
  }

  /** From easy to hopeless, so that many lie where a misread is likeliest. */
  @ParameterizedTest
  @EnumSource
  void blurAndNoiseNeverChangeAText(Symbology format) {
    int trials = 8;
    int read = 0;
    for (int trial = 0; trial < trials; trial++) {
      double harm = (double) trial / trials;
      Label label = Label.random(format, random);
      Scene scene = Scene.around(label, 2.6 - harm, random.nextDouble(-12, 12));
      Frame frame =
          scene
              .blurred(0.4 + 0.8 * harm + 3 * Math.pow(harm, 4))
              .lit(140, 50)
              .film(0, 3 + 14 * harm, random);
      List<String> told = Readings.ofStill("auto", frame);
      assertThat(told).isSubsetOf(label.said());
      read += told.size();
    }
    assertThat(read).isBetween(2, trials - 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 8, 9, 17})
  void aSliverOfAFrameGivesNothing(int side) {
    for (Scene scene : List.of(new Scene(side, side), new Scene(side, 300), new Scene(300, side))) {
      assertThat(Scene.readStill(scene.lit(128, 128).film(0, 60, random))).isEmpty();
    }
  }

  /** ITF is cut at every module, since its start and stop patterns also occur inside it. */
  private static int stepOf(Symbology format) {
    return format == Symbology.ITF ? 1 : 7;
  }

  private Label longLabel(Symbology format) {
    return format == Symbology.ITF
        ? Label.of(format, "3071234508164297")
        : Label.random(format, random);
  }
}
