package dev.quell.scan;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.MultiFormatWriter;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import dev.quell.scan.core.Symbology;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import uk.org.okapibarcode.backend.DataBar14;
import uk.org.okapibarcode.backend.DataBarExpanded;
import uk.org.okapibarcode.backend.HumanReadableLocation;
import uk.org.okapibarcode.backend.MaxiCode;
import uk.org.okapibarcode.backend.MicroQrCode;
import uk.org.okapibarcode.backend.Symbol;
import uk.org.okapibarcode.graphics.Circle;
import uk.org.okapibarcode.graphics.Hexagon;
import uk.org.okapibarcode.graphics.Rectangle;

/**
 * A printed code for tests, from encoders that are not ours: ZXing's, or else Okapi's.
 *
 * @param modules its ink, with no quiet zone
 * @param detail the cells of that to a module, which is more than 1 only for hexagons
 */
public record Label(Symbology format, String text, BitMatrix modules, int detail) {
  /** A hexagon is drawn two modules wide, and is so many of Okapi's units. */
  private static final double HEXAGON = 2.46;

  private static final String DIGITS = "0123456789";
  private static final String CAPITALS = DIGITS + "ABCDEFGHIJKLMNOPQRSTUVWXYZ-.";
  private static final int BAR_HEIGHT = 30;

  public static Label of(Symbology format, String text) {
    return switch (format) {
      case MICRO_QR_CODE -> of(format, text, new MicroQrCode(), text);
      case MAXICODE -> maxiCode(text);
      case DATABAR -> of(format, text, new DataBar14(), text.substring(0, 13));
      case DATABAR_EXPANDED -> {
        DataBarExpanded symbol = new DataBarExpanded();
        symbol.setStacked(false);
        yield of(format, text, symbol, "[" + text.substring(0, 2) + "]" + text.substring(2));
      }
      default -> byZxing(format, text);
    };
  }

  /** What one of Okapi's encoders makes of some content, which is to be read as a text. */
  static Label of(Symbology format, String text, Symbol symbol, String content) {
    symbol.setHumanReadableLocation(HumanReadableLocation.NONE);
    if (format != Symbology.PDF_417) {
      symbol.setBarHeight(BAR_HEIGHT);
    }
    symbol.setContent(content);
    BitMatrix modules = new BitMatrix(symbol.getWidth(), symbol.getHeight());
    for (Rectangle ink : symbol.getRectangles()) {
      modules.setRegion((int) ink.x, (int) ink.y, (int) ink.width, (int) ink.height);
    }
    return new Label(format, text, modules, 1);
  }

  private static Label maxiCode(String text) {
    MaxiCode symbol = new MaxiCode();
    symbol.setMode(4);
    symbol.setContent(text);
    int detail = 4;
    double cell = HEXAGON / 2 / detail;
    BitMatrix ink = new BitMatrix(61 * detail, 59 * detail);
    for (Hexagon hexagon : symbol.getHexagons()) {
      flipDisc(ink, hexagon.centreX / cell, hexagon.centreY / cell, 0.95 * detail);
    }
    for (Circle ring : symbol.getTarget()) {
      flipDisc(ink, ring.centreX / cell, ring.centreY / cell, ring.radius / cell);
    }
    return new Label(Symbology.MAXICODE, text, ink, detail);
  }

  private static void flipDisc(BitMatrix ink, double middleX, double middleY, double radius) {
    for (int y = (int) (middleY - radius); y < middleY + radius; y++) {
      for (int x = (int) (middleX - radius); x < middleX + radius; x++) {
        if (Math.hypot(x + 0.5 - middleX, y + 0.5 - middleY) < radius) {
          ink.flip(x, y);
        }
      }
    }
  }

  private static Label byZxing(Symbology format, String text) {
    try {
      Map<EncodeHintType, Object> hints =
          text.chars().allMatch(c -> c < 128)
              ? Map.of(EncodeHintType.MARGIN, 0)
              : Map.of(EncodeHintType.MARGIN, 0, EncodeHintType.CHARACTER_SET, "UTF-8");
      int height = format.compareTo(Symbology.PDF_417) > 0 ? BAR_HEIGHT : 0;
      BarcodeFormat name = BarcodeFormat.valueOf(format.name());
      int width = format == Symbology.PDF_417 ? 1 : 0;
      return new Label(
          format, text, new MultiFormatWriter().encode(text, name, width, height, hints), 1);
    } catch (WriterException refused) {
      throw new IllegalArgumentException(refused);
    }
  }

  public static Label random(Symbology format, Random random) {
    return of(
        format,
        switch (format) {
          case EAN_13 -> checked((1 + random.nextInt(9)) + pick(DIGITS, 11, random));
          case UPC_A -> checked(pick(DIGITS, 11, random));
          case EAN_8 -> checked(pick(DIGITS, 7, random));
          case DATABAR -> checked(pick(DIGITS, 13, random));
          case DATABAR_EXPANDED -> "10" + pick(CAPITALS, 2 + random.nextInt(3), random);
          case MICRO_QR_CODE -> pick(CAPITALS, 1 + random.nextInt(16), random);
          case UPC_E -> upcE(random);
          case ITF -> pick(DIGITS, 6 + 2 * random.nextInt(5), random);
          case CODABAR -> pick(DIGITS + "-$", 4 + random.nextInt(7), random);
          case CODE_39, CODE_93, CODE_128 -> pick(CAPITALS, 2 + random.nextInt(7), random);
          default -> pick(CAPITALS + "abcdef /:", 1 + random.nextInt(40), random);
        });
  }

  /** The same label with only the columns from one up to, but without, another. */
  Label columns(int from, int to) {
    BitMatrix part = new BitMatrix(to - from, modules.getHeight());
    for (int y = 0; y < part.getHeight(); y++) {
      for (int x = from; x < to; x++) {
        if (modules.get(x, y)) {
          part.set(x - from, y);
        }
      }
    }
    return new Label(format, text, part, detail);
  }

  /** In modules. */
  double width() {
    return modules.getWidth() / (double) detail;
  }

  double height() {
    return modules.getHeight() / (double) detail;
  }

  /** Whether there is ink at a place, in modules from the middle. */
  boolean hasInkAt(double x, double y) {
    double column = x * detail + modules.getWidth() / 2.0;
    double row = y * detail + modules.getHeight() / 2.0;
    return column >= 0
        && row >= 0
        && column < modules.getWidth()
        && row < modules.getHeight()
        && modules.get((int) column, (int) row);
  }

  /** The form in which tests compare reads. */
  String said() {
    return format + ":" + text;
  }

  /** With a last digit of 5 to 9, the long form has four zeros before that digit. */
  private static String upcE(Random random) {
    String maker = "0" + pick(DIGITS, 5, random);
    int item = 5 + random.nextInt(5);
    return maker + item + checked(maker + "0000" + item).charAt(11);
  }

  private static String checked(String digits) {
    int sum = 0;
    for (int i = 0; i < digits.length(); i++) {
      sum += (digits.charAt(digits.length() - 1 - i) - '0') * (i % 2 == 0 ? 3 : 1);
    }
    return digits + (10 - sum % 10) % 10;
  }

  private static String pick(String alphabet, int length, Random random) {
    return random
        .ints(length, 0, alphabet.length())
        .mapToObj(i -> alphabet.substring(i, i + 1))
        .collect(Collectors.joining());
  }
}
