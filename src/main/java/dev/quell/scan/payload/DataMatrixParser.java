package dev.quell.scan.payload;

import com.google.zxing.FormatException;
import com.google.zxing.common.BitSource;
import dev.quell.scan.core.Payload;
import java.util.ArrayList;
import java.util.List;

/** Parses the data codewords of a Data Matrix code, as in ISO/IEC 16022. */
public final class DataMatrixParser {
  private static final String BASIC = " 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  private static final String X12 = "\r*>" + BASIC;
  private static final String PUNCTUATION = "!\"#$%&'()*+,-./:;<=>?@[\\]^_";
  private static final int PAD = 129;
  private static final int UNLATCH = 254;

  private final BitSource bits;
  private final PayloadBuilder payload = new PayloadBuilder(false);
  private String trailer = "";

  /** What an upper shift adds to the next character. */
  private int raise;

  private DataMatrixParser(byte[] data) {
    bits = new BitSource(data);
  }

  public static Payload parse(byte[] data) throws FormatException {
    DataMatrixParser parser = new DataMatrixParser(data);
    for (int word = parser.nextOrPad(); word != PAD; word = parser.nextOrPad()) {
      parser.readAscii(word);
    }
    parser.payload.add(parser.trailer);
    return parser.payload.build("]d1", "]d2", "]d3");
  }

  private int nextOrPad() {
    return bits.available() > 0 ? next() : PAD;
  }

  private int next() {
    return bits.readBits(Byte.SIZE);
  }

  private void add(int character) {
    payload.add(character + raise);
    raise = 0;
  }

  private void readAscii(int word) throws FormatException {
    switch (word) {
      case 230, 239 -> readShifted(word == 239);
      case 231 -> readBytes();
      case 232 -> payload.addFnc1();
      // The header of a structured append, and the mark of a code that programs a reader.
      case 233 -> bits.readBits(24);
      case 234, UNLATCH -> {}
      case 235 -> raise = 128;
      case 236, 237 -> {
        payload.add("[)>\u001e0" + (word - 231) + PayloadBuilder.SEPARATOR);
        trailer = "\u001e\u0004";
      }
      case 238 -> readTriples().forEach(value -> add(X12.charAt(value)));
      case 240 -> readEdifact();
      case 241 -> readEci();
      default -> {
        if (word == 0 || word > 229) {
          throw FormatException.getFormatInstance();
        } else if (word < PAD) {
          add(word - 1);
        } else {
          payload.addDigits(word - 130, 2);
        }
      }
    }
  }

  /** The values that are packed three to two codewords, up to the return to ASCII. */
  private List<Integer> readTriples() {
    List<Integer> values = new ArrayList<>();
    while (bits.available() >= 2 * Byte.SIZE) {
      int high = next();
      if (high == UNLATCH) {
        break;
      }
      int packed = 256 * high + next() - 1;
      values.addAll(List.of(packed / 1600, packed / 40 % 40, packed % 40));
    }
    return values;
  }

  /** C40, or the Text scheme, which is C40 with the letter cases exchanged. */
  private void readShifted(boolean lowerCase) {
    int shift = 0;
    for (int value : readTriples()) {
      int set = shift;
      shift = set == 0 && value < 3 ? value + 1 : 0;
      if (set == 0 && value >= 3) {
        char basic = BASIC.charAt(value - 3);
        add(lowerCase ? Character.toLowerCase(basic) : basic);
      } else if (set == 1) {
        add(value);
      } else if (set == 2 && value == 27) {
        payload.addFnc1();
      } else if (set == 2 && value == 30) {
        raise = 128;
      } else if (set == 2) {
        add(PUNCTUATION.charAt(value));
      } else if (set == 3) {
        add(lowerCase ? Character.toUpperCase('`' + value) : '`' + value);
      }
    }
    // An encoder may fill its last triple with an upper shift.
    raise = 0;
  }

  private void readEdifact() {
    while (bits.available() > 2 * Byte.SIZE) {
      for (int i = 0; i < 4; i++) {
        int value = bits.readBits(6);
        if (value == 31) {
          if (bits.getBitOffset() > 0) {
            bits.readBits(Byte.SIZE - bits.getBitOffset());
          }
          return;
        }
        add(value < 32 ? value + 64 : value);
      }
    }
  }

  private void readBytes() {
    int count = nextUnscrambled();
    if (count == 0) {
      count = bits.available() / Byte.SIZE;
    } else if (count >= 250) {
      count = 250 * (count - 249) + nextUnscrambled();
    }
    for (int i = 0; i < count; i++) {
      add(nextUnscrambled());
    }
  }

  private int nextUnscrambled() {
    int position = bits.getByteOffset() + 1;
    return (next() - 149 * position % 255 - 1) & 0xff;
  }

  private void readEci() throws FormatException {
    int first = next();
    if (first < 128) {
      payload.declare(first - 1);
    } else if (first < 192) {
      payload.declare((first - 128) * 254 + next() + 126);
    } else {
      payload.declare((first - 192) * 64516 + (next() - 1) * 254 + next() + 16382);
    }
  }
}
