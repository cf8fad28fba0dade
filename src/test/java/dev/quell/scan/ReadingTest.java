package dev.quell.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.Frame;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.Symbology;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Codes that must be read. Other projects' encoders print them, so the texts are known. */
class ReadingTest {
  private final Random random = new Random(6);

  @ParameterizedTest
  @EnumSource
  void readsEachFormatAtAnyAngle(Symbology format) {
    for (int degrees : new int[] {23, 90, 180, 315}) {
      Label label = Label.random(format, random);
      Frame frame = Scene.around(label, 3, degrees).clean(0);
      assertThat(Scene.readStill(frame)).as("at %d°", degrees).containsExactly(label.said());
    }
  }

  @ParameterizedTest
  @EnumSource
  void readsLightOnDark(Symbology format) {
    Label label = Label.random(format, random);
    Frame frame = Scene.around(label, 3, 8).lit(25, 230).clean(0);
    assertThat(Scene.readStill(frame)).containsExactly(label.said());
  }

  @ParameterizedTest
  @EnumSource
  void readsDimNoisyVideo(Symbology format) {
    Label label = Label.random(format, random);
    Scene scene = Scene.around(label, 3, 4).blurred(0.6).lit(90, 45);
    assertThat(Readings.ofVideo("auto", 10, n -> scene.film(n, 20, random)))
        .containsExactly(label.said());
  }

  @Test
  void aNoisyStillGainsFromTheDenoiser() {
    int gained = 0;
    for (Symbology format : Symbology.values()) {
      Label label = Label.random(format, random);
      Frame frame = Scene.around(label, 3, 4).blurred(0.6).lit(100, 50).film(0, 22, random);
      List<String> plain = Readings.ofStill("none", frame);
      List<String> denoised = Readings.ofStill("auto", frame);
      assertThat(denoised).isSubsetOf(label.said()).containsAll(plain);
      gained += denoised.size() - plain.size();
    }
    assertThat(gained).isGreaterThanOrEqualTo(5);
  }

  @ParameterizedTest
  @EnumSource
  void aDenoiserThatWipesOutTheCodeCostsNoRead(Symbology format) {
    Label label = Label.random(format, random);
    Scene scene = Scene.around(label, 3, 0);
    Frame raw = scene.clean(0);
    Frame wiped = scene.lit(128, 128).clean(0);
    FrameCodes seen = CodeScanner.forStill(CodeScanner.allFormats()).scan(raw, wiped);
    assertThat(Scene.said(seen.appeared())).containsExactly(label.said());
  }

  @Test
  void readsEveryFormatFromOneFrame() {
    Scene scene = new Scene(1260, 840);
    List<String> printed = new ArrayList<>();
    for (Symbology format : Symbology.values()) {
      Label label = Label.random(format, random);
      int place = format.ordinal();
      scene.put(label, 210 + 420 * (place % 3), 70 + 140 * (place / 3), 2.2, 0);
      printed.add(label.said());
    }
    Frame frame = scene.clean(0);
    assertThat(Scene.readStill(frame)).containsExactlyInAnyOrderElementsOf(printed);
    assertThat(Readings.ofVideo("none", 8, scene::clean))
        .containsExactlyInAnyOrderElementsOf(printed);
  }

  @ParameterizedTest
  @EnumSource
  void readsSeveralOfOneFormat(Symbology format) {
    Scene scene = new Scene(840, 280);
    List<String> printed = new ArrayList<>();
    for (int place = 0; place < 4; place++) {
      Label label = Label.random(format, random);
      scene.put(label, 210 + 420 * (place % 2), 70 + 140 * (place / 2), 2.2, 0);
      printed.add(label.said());
    }
    assertThat(Scene.readStill(scene.clean(0))).containsExactlyInAnyOrderElementsOf(printed);
  }

  @ParameterizedTest
  @EnumSource
  void tellsOnlyTheFormatsAskedFor(Symbology format) {
    Label label = Label.random(format, random);
    Frame frame = Scene.around(label, 3, 0).clean(0);
    Set<Symbology> others = EnumSet.complementOf(EnumSet.of(format));
    assertThat(read(frame, Set.of(format))).containsExactly(label.said());
    assertThat(read(frame, others))
        .isEqualTo(format == Symbology.UPC_A ? List.of("EAN_13:0" + label.text()) : List.of());
  }

  @ParameterizedTest
  @CsvSource({"QR_CODE, Grüße 世界", "AZTEC, Grüße 世界", "PDF_417, Grüße", "CODE_128, a(1)~z"})
  void keepsTheTextExactly(Symbology format, String text) {
    Label label = Label.of(format, text);
    assertThat(Scene.readStill(Scene.around(label, 3, 0).clean(0))).containsExactly(label.said());
  }

  @ParameterizedTest
  @EnumSource(names = {"QR_CODE", "DATA_MATRIX", "AZTEC"})
  void cornersGoClockwiseFromTheTopLeft(Symbology format) {
    Label label = Label.of(format, "corners");
    Frame frame = new Scene(300, 200).put(label, 190, 90, 4, 0).clean(0);
    Code code = CodeScanner.forStill(Set.of(format)).scan(frame, frame).appeared().get(0);
    int[][] sides = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    assertThat(code.corners()).hasSameSizeAs(sides);
    for (int i = 0; i < sides.length; i++) {
      Point corner = code.corners().get(i);
      double x = 190 + sides[i][0] * 2.0 * label.modules().getWidth();
      double y = 90 + sides[i][1] * 2.0 * label.modules().getHeight();
      assertThat(Math.hypot(corner.x() - x, corner.y() - y)).as("corner %d", i).isLessThan(4);
    }
  }

  private static List<String> read(Frame frame, Set<Symbology> formats) {
    return Scene.said(CodeScanner.forStill(formats).scan(frame, frame).appeared());
  }
}
