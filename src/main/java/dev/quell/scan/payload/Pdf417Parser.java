package dev.quell.scan.payload;

import com.google.zxing.FormatException;
import dev.quell.scan.core.Payload;
import dev.quell.scan.core.Symbology;
import java.math.BigInteger;
import java.util.Arrays;

/** Parses the data codewords of a PDF417 code, as in ISO/IEC 15438. */
public final class Pdf417Parser {
  private static final int BASE = 900;
  private static final int TEXT = 900;
  private static final int BYTES = 901;
  private static final int NUMERIC = 902;
  private static final int BYTE_SHIFT = 913;
  private static final int READER_PROGRAMMING = 921;
  private static final int WHOLE_GROUPS_OF_BYTES = 924;
  private static final int USER_ECI = 925;
  private static final int GENERAL_ECI = 926;
  private static final int CHARSET_ECI = 927;
  private static final int MACRO_BLOCK = 928;

  // The text tables. A question mark keeps the place of the mixed table's latch to punctuation.
  private static final String UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ ";
  private static final String LOWER = "abcdefghijklmnopqrstuvwxyz ";
  private static final String MIXED = "0123456789&\r\t,:#-.$/+%*=^? ";
  private static final String PUNCTUATION = ";<>@[\\]_`~!\r\t,:\n-.$/\"|*()?{}'";

  private final PayloadBuilder payload = new PayloadBuilder(false);
  private String latched = UPPER;

  private Pdf417Parser() {}

  /** Parses a symbol's codewords, of which the first counts those that are data. */
  public static Payload parse(int[] words) throws FormatException {
    Pdf417Parser parser = new Pdf417Parser();
    int mode = TEXT;
    for (int at = 1; at < words[0] && words[at] != MACRO_BLOCK; ) {
      int end = at;
      while (end < words[0] && words[end] < BASE) {
        end++;
      }
      if (end > at) {
        parser.read(mode, Arrays.copyOfRange(words, at, end));
        at = end;
        continue;
      }
      int control = words[at++];
      switch (control) {
        case TEXT, BYTES, NUMERIC, WHOLE_GROUPS_OF_BYTES -> {
          mode = control;
          parser.latched = UPPER;
        }
        case BYTE_SHIFT -> parser.payload.add(words[at++]);
        case CHARSET_ECI -> parser.payload.declare(words[at++]);
        case USER_ECI -> at++;
        case GENERAL_ECI -> at += 2;
        case READER_PROGRAMMING -> {}
        default -> throw FormatException.getFormatInstance();
      }
    }
    return parser.payload.build(Symbology.PDF_417.identifier());
  }

  private void read(int mode, int[] words) throws FormatException {
    switch (mode) {
      case TEXT -> readText(words);
      case NUMERIC -> readDigits(words);
      default -> readBytes(words, mode == WHOLE_GROUPS_OF_BYTES);
    }
  }

  private void readText(int[] words) {
    String current = latched;
    for (int i = 0; i < 2 * words.length; i++) {
      int value = i % 2 == 0 ? words[i / 2] / 30 : words[i / 2] % 30;
      String table = current;
      if (table.equals(MIXED) && value == 25) {
        latched = PUNCTUATION;
      } else if (value < table.length()) {
        payload.add(table.charAt(value));
      } else if (table.equals(PUNCTUATION)) {
        latched = UPPER;
      } else if (value == 28) {
        latched = table.equals(MIXED) ? UPPER : MIXED;
      } else if (value == 27 && !table.equals(LOWER)) {
        latched = LOWER;
      } else {
        current = value == 27 ? UPPER : PUNCTUATION;
        continue;
      }
      current = latched;
    }
  }

  /** Five codewords hold six bytes. Unless all groups are whole, the last has one byte in each. */
  private void readBytes(int[] words, boolean wholeGroups) {
    int at = 0;
    for (; at + (wholeGroups ? 5 : 6) <= words.length; at += 5) {
      long group = numberOf(words, at, at + 5).longValue();
      for (int shift = 40; shift >= 0; shift -= Byte.SIZE) {
        payload.add((int) (group >> shift));
      }
    }
    for (; at < words.length; at++) {
      payload.add(words[at]);
    }
  }

  private void readDigits(int[] words) throws FormatException {
    for (int at = 0; at < words.length; at += 15) {
      String digits = numberOf(words, at, Math.min(words.length, at + 15)).toString();
      if (!digits.startsWith("1")) {
        throw FormatException.getFormatInstance();
      }
      payload.add(digits.substring(1));
    }
  }

  private static BigInteger numberOf(int[] words, int from, int to) {
    BigInteger number = BigInteger.ZERO;
    for (int i = from; i < to; i++) {
      number = number.multiply(BigInteger.valueOf(BASE)).add(BigInteger.valueOf(words[i]));
    }
    return number;
  }
}
