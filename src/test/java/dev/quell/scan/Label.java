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

/** A printed code for tests: its text, and its modules with no quiet zone. */
public record Label(Symbology format, String text, BitMatrix modules) {
  private static final String DIGITS = "0123456789";
  private static final String CAPITALS = DIGITS + "ABCDEFGHIJKLMNOPQRSTUVWXYZ-.";
  private static final int BAR_HEIGHT = 30;

  public static Label of(Symbology format, String text) {
    try {
      Map<EncodeHintType, Object> hints =
          text.chars().allMatch(c -> c < 128)
              ? Map.of(EncodeHintType.MARGIN, 0)
              : Map.of(EncodeHintType.MARGIN, 0, EncodeHintType.CHARACTER_SET, "UTF-8");
      int height = format.compareTo(Symbology.PDF_417) > 0 ? BAR_HEIGHT : 0;
      BarcodeFormat name = BarcodeFormat.valueOf(format.name());
      int width = format == Symbology.PDF_417 ? 1 : 0;
      return new Label(
          format, text, new MultiFormatWriter().encode(text, name, width, height, hints));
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
    return new Label(format, text, part);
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
