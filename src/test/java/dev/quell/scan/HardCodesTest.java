package dev.quell.scan;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.reedsolomon.GenericGF;
import com.google.zxing.common.reedsolomon.ReedSolomonEncoder;
import com.google.zxing.datamatrix.encoder.DefaultPlacement;
import dev.quell.scan.core.Point;
import dev.quell.scan.core.Symbology;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import uk.org.okapibarcode.backend.DataBar14;
import uk.org.okapibarcode.backend.Pdf417;

/** Codes of unusual shapes, badly printed, or seen badly. */
class HardCodesTest {
  private final Random random = new Random(4);

  @ParameterizedTest
  @EnumSource
  void aStillsEdgeIsAQuietZone(Symbology format) {
    Label label = Label.random(format, random);
    int width = (int) (3 * label.width());
    int height = (int) (3 * label.height());
    assertReads(new Scene(width, height).put(label, width / 2.0, height / 2.0, 3, 0), label);
  }

  @ParameterizedTest
  @EnumSource(names = {"QR_CODE", "MICRO_QR_CODE", "DATA_MATRIX", "AZTEC", "MAXICODE", "PDF_417"})
  void readsACodeThatIsMirroredAndTilted(Symbology format) {
    Label label = Label.random(format, random);
    assertReads(
        warped(
            label,
            3.5,
            (place, size) -> {
              double depth = 1 + 0.2 * place.x() / size.x();
              return new Point(-1.2 * place.x() / depth, (place.y() + 0.15 * place.x()) / depth);
            }),
        label);
  }

  @ParameterizedTest
  @EnumSource(names = {"QR_CODE", "DATA_MATRIX", "PDF_417"})
  void readsACodeOnABottle(Symbology format) {
    Label label =
        Label.of(format, "a label that is wrapped round a bottle, and seen from one side");
    assertReads(
        warped(
            label,
            3.5,
            (place, size) ->
                new Point(place.x() + 0.16 * place.x() * place.x() / size.x(), place.y())),
        label);
  }

  @ParameterizedTest
  @EnumSource(names = {"QR_CODE", "DATA_MATRIX", "AZTEC"})
  void readsDotsAndSpreadInk(Symbology format) {
    Label label = Label.of(format, "printed badly");
    int side = 6 * ((int) label.width() + 8);
    Scene dots = new Scene(side, side);
    dots.paint(
        (x, y) ->
            Math.hypot(x % 6 - 3, y % 6 - 3) < 2.4
                    && label.hasInkAt((x - side / 2.0) / 6, (y - side / 2.0) / 6)
                ? 1
                : 0);
    assertReads(dots, label);
    Scene spread = new Scene(side, side);
    spread.paint(
        (x, y) ->
            IntStream.range(0, 4)
                    .anyMatch(
                        i ->
                            label.hasInkAt(
                                (x - side / 2.0) / 6 + (i % 2 == 0 ? -0.2 : 0.2),
                                (y - side / 2.0) / 6 + (i < 2 ? -0.2 : 0.2)))
                ? 1
                : 0);
    assertReads(spread, label);
  }

  @ParameterizedTest
  @CsvSource({"64, 8, 4, 24", "144, 8, 6, 63", "88, 12, 4, 64"})
  void readsLongDataMatrixEitherWayRound(int columns, int rows, int regions, int dataWords) {
    Label label =
        new Label(
            Symbology.DATA_MATRIX,
            "x".repeat(dataWords),
            dataMatrixOfXs(columns, rows, regions, dataWords),
            1);
    assertReads(Scene.around(label, 2.5, 12), label);
    assertReads(warped(label, 2.5, (place, size) -> new Point(-place.x(), place.y())), label);
  }

  @Test
  void readsStackedDataBar() {
    for (DataBar14.Mode mode : List.of(DataBar14.Mode.STACKED, DataBar14.Mode.OMNI)) {
      DataBar14 symbol = new DataBar14();
      symbol.setMode(mode);
      Label label = Label.of(Symbology.DATABAR, "09501101530003", symbol, "0950110153000");
      assertReads(Scene.around(label, 3, 10), label);
    }
  }

  @Test
  void readsPdf417WithTheLeastCorrection() {
    Pdf417 symbol = new Pdf417();
    symbol.setPreferredEccLevel(0);
    Label label = Label.of(Symbology.PDF_417, "two check words", symbol, "two check words");
    assertReads(Scene.around(label, 2, 5), label);
  }

  @Test
  void readsPdf417WhoseLastRowsAreTornOff() {
    Pdf417 symbol = new Pdf417();
    symbol.setPreferredEccLevel(4);
    symbol.setDataColumns(3);
    Label label = Label.of(Symbology.PDF_417, "torn off", symbol, "torn off");
    // More is lost than could be corrected without knowing where.
    double kept = 0.45 * label.height() - label.height() / 2;
    assertReads(warped(label, 2.5, (place, size) -> place.y() < kept ? place : size), label);
  }

  @Test
  void readsASheetOfMixedCodes() {
    List<Symbology> kinds =
        List.of(Symbology.QR_CODE, Symbology.DATA_MATRIX, Symbology.AZTEC, Symbology.MICRO_QR_CODE);
    int pitch = 56;
    List<Label> labels =
        IntStream.range(0, 100).mapToObj(i -> Label.of(kinds.get(i % 7 % 4), "ITEM " + i)).toList();
    Scene sheet = new Scene(10 * pitch, 10 * pitch);
    sheet.paint(
        (x, y) ->
            labels
                    .get((int) y / pitch * 10 + (int) x / pitch)
                    .hasInkAt((x % pitch - 27) / 2, (y % pitch - 27) / 2)
                ? 1
                : 0);
    assertThat(Scene.readStill(sheet.clean(0)))
        .containsExactlyInAnyOrderElementsOf(labels.stream().map(Label::said).toList());
  }

  @Test
  void readsAnEanCodeWhoseNarrowBarsAreBlurredAway() {
    Label label = Label.random(Symbology.EAN_13, random);
    Scene scene = Scene.around(label, 2, 3).blurred(1.4).lit(90, 45);
    assertThat(Readings.ofVideo("auto", 10, n -> scene.film(n, 6, random)))
        .containsExactly(label.said());
  }

  /** Neither encoder writes the sizes of ISO/IEC 21471, so this joins ZXing's parts into one. */
  private static BitMatrix dataMatrixOfXs(int columns, int rows, int regions, int dataWords) {
    int inner = columns - 2 * regions;
    int[] words = new int[inner * (rows - 2) / Byte.SIZE];
    Arrays.fill(words, 0, dataWords, 'x' + 1);
    new ReedSolomonEncoder(GenericGF.DATA_MATRIX_FIELD_256).encode(words, words.length - dataWords);
    DefaultPlacement placement =
        new DefaultPlacement(new String(words, 0, words.length), inner, rows - 2);
    placement.place();
    BitMatrix modules = new BitMatrix(columns, rows);
    int width = columns / regions;
    for (int y = 0; y < rows; y++) {
      for (int x = 0; x < columns; x++) {
        boolean solid = x % width == 0 || y == rows - 1;
        boolean dashed = y == 0 || x % width == width - 1;
        if (solid
            || (dashed ? (x + y) % 2 == 0 : placement.getBit(x - 1 - 2 * (x / width), y - 1))) {
          modules.set(x, y);
        }
      }
    }
    return modules;
  }

  /** A label whose modules are looked up through a map, which also gets the label's size. */
  private static Scene warped(Label label, double module, BinaryOperator<Point> map) {
    Point size = new Point(label.width(), label.height());
    int width = (int) (module * (1.1 * size.x() + 12));
    int height = (int) (module * (1.1 * size.y() + 0.2 * size.x() + 12));
    return new Scene(width, height)
        .paint(
            (x, y) -> {
              Point place =
                  map.apply(
                      new Point((x - width / 2.0) / module, (y - height / 2.0) / module), size);
              return label.hasInkAt(place.x(), place.y()) ? 1 : 0;
            });
  }

  private static void assertReads(Scene scene, Label label) {
    assertThat(Scene.readStill(scene.clean(0))).containsExactly(label.said());
  }
}
