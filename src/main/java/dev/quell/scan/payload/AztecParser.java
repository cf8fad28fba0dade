package dev.quell.scan.payload;

import com.google.zxing.FormatException;
import com.google.zxing.common.BitSource;
import dev.quell.scan.core.Payload;
import java.util.List;
import java.util.Locale;

/** Parses the bit stream of an Aztec code, as in ISO/IEC 24778. */
public final class AztecParser {
  private static final String LETTERS = "? ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  private static final List<String> PAIRS = List.of("\r\n", ". ", ", ", ": ");
  private static final int BINARY_SHIFT = 31;

  /** A table's characters. Where it has a control or a pair, a question mark keeps the place. */
  private enum Table {
    UPPER(LETTERS),
    LOWER(LETTERS.toLowerCase(Locale.ROOT)),
    MIXED("? \1\2\3\4\5\6\7\b\t\n\13\f\r\33\34\35\36\37@\\^_`|~\177"),
    PUNCTUATION("?\r????!\"#$%&'()*+,-./:;<=>?[]{}"),
    DIGIT("? 0123456789,.");

    final String characters;

    Table(String characters) {
      this.characters = characters;
    }

    int bits() {
      return this == DIGIT ? 4 : 5;
    }
  }

  private final BitSource bits;
  private final int spare;
  private final PayloadBuilder payload = new PayloadBuilder(false);
  private Table latched = Table.UPPER;
  private Table current = Table.UPPER;

  private AztecParser(byte[] data, int length) {
    bits = new BitSource(data);
    spare = bits.available() - length;
  }

  /** Parses the first {@code length} bits of the data. */
  public static Payload parse(byte[] data, int length) throws FormatException {
    AztecParser parser = new AztecParser(data, length);
    while (parser.has(parser.current.bits())) {
      parser.readCode();
    }
    return parser.payload.build("]z0", "]z1", "]z2");
  }

  private boolean has(int count) {
    return bits.available() - spare >= count;
  }

  private void readCode() throws FormatException {
    Table table = current;
    int code = bits.readBits(table.bits());
    current = latched;
    if (code >= table.characters.length() || (code == 0 && table != Table.PUNCTUATION)) {
      obey(table, code);
    } else if (code == 0) {
      readFlag();
    } else if (table == Table.PUNCTUATION && code >= 2 && code < 2 + PAIRS.size()) {
      payload.add(PAIRS.get(code - 2));
    } else {
      payload.add(table.characters.charAt(code));
    }
  }

  /** A shift ends in the table that it was made from, even if that was itself a shift. */
  private void obey(Table table, int code) {
    boolean shift = code == 0 || code == 15 || (code == 28 && table == Table.LOWER);
    current =
        switch (code) {
          case 0 -> Table.PUNCTUATION;
          case 28 -> shift ? Table.UPPER : Table.LOWER;
          case 29 -> table == Table.MIXED ? Table.UPPER : Table.MIXED;
          case 30 -> table == Table.MIXED ? Table.PUNCTUATION : Table.DIGIT;
          case BINARY_SHIFT -> table == Table.PUNCTUATION ? Table.UPPER : table;
          default -> Table.UPPER;
        };
    latched = shift ? table : current;
    if (code == BINARY_SHIFT && table != Table.PUNCTUATION) {
      readBytes();
    }
  }

  /** The ones that pad the last word look like this shift, so the data may end within it. */
  private void readBytes() {
    int count = has(5) ? bits.readBits(5) : 1;
    if (count == 0 && has(11)) {
      count = bits.readBits(11) + 31;
    }
    for (; count > 0 && has(Byte.SIZE); count--) {
      payload.add(bits.readBits(Byte.SIZE));
    }
    while (count > 0 && has(1)) {
      bits.readBits(1);
    }
  }

  private void readFlag() throws FormatException {
    int digits = bits.readBits(3);
    int eci = 0;
    for (int i = 0; i < digits; i++) {
      eci = 10 * eci + bits.readBits(4) - 2;
    }
    if (digits == 0) {
      payload.addFnc1();
    } else {
      payload.declare(eci);
    }
  }
}
