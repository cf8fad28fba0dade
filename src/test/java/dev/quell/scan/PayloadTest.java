package dev.quell.scan;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.common.BitMatrix;
import dev.quell.image.Frame;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.Payload;
import dev.quell.scan.core.Symbology;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import uk.org.okapibarcode.backend.AztecCode;
import uk.org.okapibarcode.backend.Code128;
import uk.org.okapibarcode.backend.DataBarExpanded;
import uk.org.okapibarcode.backend.DataMatrix;
import uk.org.okapibarcode.backend.Ean;
import uk.org.okapibarcode.backend.MicroQrCode;
import uk.org.okapibarcode.backend.Pdf417;
import uk.org.okapibarcode.backend.QrCode;
import uk.org.okapibarcode.backend.Symbol;

/** What a code holds comes out exactly: its text, its bytes and its symbology identifier. */
class PayloadTest {
  private static final List<String> ALPHABETS =
      List.of(
          "0123456789",
          "ABCXYZ 019",
          "abcxyz 019",
          "AB*>\r12",
          "@[]^A1.-/:",
          "\t\n\u001b~{}`_|\\",
          ". , : \r\n",
          "éÿ\u0080");

  private final Random random = new Random(8);

  /** Runs from different alphabets take the encoders through all their modes and shifts. */
  @ParameterizedTest
  @EnumSource(names = {"QR_CODE", "DATA_MATRIX", "AZTEC", "PDF_417"})
  void keepsEveryByte(Symbology format) {
    for (int trial = 0; trial < 25; trial++) {
      StringBuilder content = new StringBuilder();
      for (int run = 0; run < 4; run++) {
        String alphabet = ALPHABETS.get(random.nextInt(ALPHABETS.size()));
        random
            .ints(1 + random.nextInt(16), 0, alphabet.length())
            .forEach(i -> content.append(alphabet.charAt(i)));
      }
      assertThat(read(format, encoderOf(format), content.toString()).octets())
          .isEqualTo(content.toString());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"QR_CODE", "MICRO_QR_CODE", "DATA_MATRIX", "AZTEC", "MAXICODE", "PDF_417"})
  void knowsUtf8WithoutAnEci(Symbology format) {
    byte[] bytes = "Grüße ¢".getBytes(StandardCharsets.UTF_8);
    String octets = new String(bytes, StandardCharsets.ISO_8859_1);
    Payload payload =
        format == Symbology.MAXICODE
            ? read(Label.of(format, octets))
            : read(format, encoderOf(format), octets);
    assertThat(payload.text()).isEqualTo("Grüße ¢");
    assertThat(payload.bytes()).isEqualTo(bytes);
  }

  @ParameterizedTest
  @EnumSource(names = {"QR_CODE", "DATA_MATRIX", "AZTEC", "PDF_417"})
  void anEciChangesTheTextButNotTheBytes(Symbology format) {
    Payload payload = read(format, encoderOf(format), "Привет");
    assertThat(payload.text()).isEqualTo("Привет");
    assertThat(payload.bytes()).isEqualTo("Привет".getBytes(Charset.forName("ISO-8859-5")));
  }

  @ParameterizedTest
  @CsvSource({
    "QR_CODE, ]Q3",
    "DATA_MATRIX, ]d2",
    "AZTEC, ]z1",
    "CODE_128, ]C1",
    "DATABAR_EXPANDED, ]e0"
  })
  void gs1DataReadsAlike(Symbology format, String identifier) {
    Symbol symbol = encoderOf(format);
    symbol.setDataType(Symbol.DataType.GS1);
    Payload payload = read(format, symbol, "[01]09501101530003[10]AB[21]123");
    assertThat(payload.text()).isEqualTo("010950110153000310AB\u001d21123");
    assertThat(payload.identifier()).isEqualTo(identifier);
  }

  /** One for each way in which the format packs its data. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[01]90012345678908[3103]001750",
        "[01]90012345678908[3202]000156",
        "[01]90012345678908[3103]012233[15]991231",
        "[01]90012345678908[3922]795",
        "[01]90012345678908[3932]9781234",
        "[01]00012345678905[10]abc%_12345",
        "[11]250101[10]1234567"
      })
  void readsEachMethodOfDataBarExpanded(String content) {
    Symbology format = Symbology.DATABAR_EXPANDED;
    assertThat(read(format, encoderOf(format), content).text())
        .isEqualTo(content.replaceAll("[\\[\\]]", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"AB-12", "1234567890123456", "lower", "ABCDEFGHIJKLMNOPQRS", "点茗"})
  void readsEachSizeAndModeOfMicroQr(String text) {
    assertThat(read(Label.of(Symbology.MICRO_QR_CODE, text)).text()).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"07", "54495"})
  void anAddOnComesBesideTheText(String digits) {
    Payload payload = read(Symbology.EAN_13, new Ean(), "978020131005+" + digits);
    assertThat(payload.text()).isEqualTo("9780201310054");
    assertThat(payload.addOn()).isEqualTo(digits);
  }

  @Test
  void readsTheSmallestMicroQrAsZintWritesIt() {
    int[] rows = {0x7f5, 0x416, 0x5d4, 0x5d0, 0x5d7, 0x413, 0x7f4, 0x003, 0x673, 0x28c, 0x783};
    BitMatrix modules = new BitMatrix(rows.length);
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows.length; x++) {
        if (((rows[y] >> (rows.length - 1 - x)) & 1) == 1) {
          modules.set(x, y);
        }
      }
    }
    assertThat(read(new Label(Symbology.MICRO_QR_CODE, "12345", modules, 1)).text())
        .isEqualTo("12345");
  }

  /** Between them, these have every value of check character, FNC1's too. */
  @Test
  void code128sCheckCharacterIsNeverPartOfTheText() {
    for (int value = 0; value < 103; value++) {
      String text = value < 95 ? (char) (' ' + value) + " a" : (char) (' ' + value - 20) + "*a";
      assertThat(read(Label.of(Symbology.CODE_128, text)).text()).isEqualTo(text);
    }
  }

  private static Symbol encoderOf(Symbology format) {
    return switch (format) {
      case QR_CODE -> new QrCode();
      case MICRO_QR_CODE -> new MicroQrCode();
      case DATA_MATRIX -> new DataMatrix();
      case AZTEC -> new AztecCode();
      case PDF_417 -> new Pdf417();
      case CODE_128 -> new Code128();
      default -> new DataBarExpanded();
    };
  }

  private static Payload read(Symbology format, Symbol symbol, String content) {
    return read(Label.of(format, content, symbol, content));
  }

  private static Payload read(Label label) {
    Frame frame = Scene.around(label, 2, 0).clean(0);
    List<Code> codes = CodeScanner.forStill(Set.of(label.format())).scan(frame, frame).appeared();
    assertThat(codes).as(label.text()).hasSize(1);
    return codes.get(0).payload();
  }
}
