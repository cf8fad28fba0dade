package dev.quell.scan.payload;

import com.google.zxing.FormatException;
import com.google.zxing.ReaderException;
import com.google.zxing.common.BitArray;
import com.google.zxing.oned.rss.expanded.decoders.AbstractExpandedDecoder;
import dev.quell.scan.core.Payload;
import dev.quell.scan.core.Symbology;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Parses the bits of a DataBar Expanded symbol, as in ISO/IEC 24724. ZXing departs from that after
 * a field that ends with a letter, so it is given only the forms that hold no such field.
 */
public final class DataBarParser {
  private static final String ALPHANUMERIC = "ABCDEFGHIJKLMNOPQRSTUVWXYZ*,-./";
  private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  private static final String PUNCTUATION = "!\"%&'()*+,-./:;<=>?_ ";

  /** In the numeric scheme, this follows the ten digits. */
  private static final int FNC1 = 10;

  /** What GS1 allows between separators: fields of set lengths, and then one of any length. */
  private static final Pattern FIELDS =
      Pattern.compile(
          "(00\\d{18}|0[1-3]\\d{14}|1[1-35-7]\\d{6}|20\\d{2}|3[1-6]\\d{8}|41\\d{14})*"
              + "((10|2[1-5]|3[079]|4[023]|7\\d|8[0-2]|9\\d).+)?");

  private final BitArray bits;
  private final StringBuilder data = new StringBuilder();
  private int at;

  /** Whether a field has ended where encoders disagree about what follows. */
  private boolean doubtful;

  private enum Scheme {
    NUMERIC,
    ALPHANUMERIC,
    ISO_646
  }

  private DataBarParser(BitArray bits) {
    this.bits = bits;
  }

  public static Payload parse(BitArray bits) throws ReaderException {
    DataBarParser parser = new DataBarParser(bits);
    // The first bit links to a composite part, and the two after a method tell the symbol's size.
    parser.at = 1;
    int method = parser.peek(5);
    if (method >= 0b10000) {
      parser.at = 4;
      parser.readItem(parser.next(4));
    } else if (method < 0b01000) {
      parser.at = 5;
    } else if (method == 0b01100 || method == 0b01101) {
      parser.at = 8;
      parser.readItem(9);
      parser.data.append(method == 0b01100 ? "392" : "393").append(parser.next(2));
      parser.data.append(method == 0b01100 ? "" : threeDigits(parser.next(10)));
    } else {
      String bracketed = AbstractExpandedDecoder.createDecoder(bits).parseInformation();
      return Payload.of(Symbology.DATABAR_EXPANDED, bracketed.replaceAll("[()]", ""));
    }
    for (Scheme scheme = Scheme.NUMERIC; parser.has(4); ) {
      scheme = scheme == Scheme.NUMERIC ? parser.readNumeric() : parser.readCharacter(scheme);
    }
    // A last digit that has no partner is paired with an FNC1.
    String text = parser.data.toString().replaceFirst("\\x1d$", "");
    if (text.isEmpty()
        || (parser.doubtful
            && !Arrays.stream(text.split("\\x1d", -1)).allMatch(FIELDS.asMatchPredicate()))) {
      throw FormatException.getFormatInstance();
    }
    return Payload.of(Symbology.DATABAR_EXPANDED, text);
  }

  private void readItem(int firstDigit) throws FormatException {
    StringBuilder item = new StringBuilder().append(firstDigit);
    for (int i = 0; i < 4; i++) {
      item.append(threeDigits(next(10)));
    }
    data.append("01").append(CheckDigit.appendedTo(item.toString()));
  }

  private Scheme readNumeric() throws FormatException {
    if (peek(4) == 0) {
      at += 4;
      return Scheme.ALPHANUMERIC;
    }
    if (has(7)) {
      int pair = next(7) - 8;
      addDigit(pair / 11);
      addDigit(pair % 11);
    } else {
      addDigit(next(4) - 1);
    }
    return Scheme.NUMERIC;
  }

  private Scheme readCharacter(Scheme scheme) throws FormatException {
    int first = peek(5);
    if (peek(3) == 0) {
      at += 3;
      return Scheme.NUMERIC;
    } else if (first == 4) {
      // The latch between the two schemes, which also pads the symbol.
      at += 5;
      return scheme == Scheme.ISO_646 ? Scheme.ALPHANUMERIC : Scheme.ISO_646;
    } else if (first < 16) {
      addDigit(next(5) - 5);
      if (first - 5 == FNC1) {
        // FNC1 is itself the latch to numeric, but some encoders write the latch after it. Read as
        // digits, that would begin with no application identifier.
        at += peek(7) < 8 || (peek(7) >= 12 && peek(7) < 16) ? 3 : 0;
        doubtful = true;
        return Scheme.NUMERIC;
      }
    } else if (scheme == Scheme.ALPHANUMERIC) {
      data.append(ALPHANUMERIC.charAt(next(6) - 32));
    } else {
      data.append(first < 29 ? LETTERS.charAt(next(7) - 64) : PUNCTUATION.charAt(next(8) - 232));
    }
    return scheme;
  }

  private void addDigit(int value) throws FormatException {
    if (value > FNC1) {
      throw FormatException.getFormatInstance();
    }
    data.append(value == FNC1 ? PayloadBuilder.SEPARATOR : (char) ('0' + value));
  }

  private static String threeDigits(int value) throws FormatException {
    if (value > 999) {
      throw FormatException.getFormatInstance();
    }
    return String.format(Locale.ROOT, "%03d", value);
  }

  private boolean has(int count) {
    return at + count <= bits.getSize();
  }

  /** The next bits, with zeros beyond the end. */
  private int peek(int count) {
    int value = 0;
    for (int i = at; i < at + count; i++) {
      value = 2 * value + (i < bits.getSize() && bits.get(i) ? 1 : 0);
    }
    return value;
  }

  private int next(int count) throws FormatException {
    if (!has(count)) {
      throw FormatException.getFormatInstance();
    }
    int value = peek(count);
    at += count;
    return value;
  }
}
