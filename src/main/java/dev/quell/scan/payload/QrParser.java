package dev.quell.scan.payload;

import com.google.zxing.FormatException;
import com.google.zxing.common.BitSource;
import com.google.zxing.qrcode.decoder.Mode;
import com.google.zxing.qrcode.decoder.Version;
import dev.quell.scan.core.Payload;
import dev.quell.scan.payload.PayloadBuilder.Application;
import java.nio.charset.Charset;
import java.util.List;

/** Parses the bit stream of a QR or Micro QR code, as in ISO/IEC 18004. */
public final class QrParser {
  private static final String ALPHANUMERIC = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";
  private static final List<Mode> MICRO_MODES =
      List.of(Mode.NUMERIC, Mode.ALPHANUMERIC, Mode.BYTE, Mode.KANJI);

  /** The bits of each of those modes' counts, less the version. */
  private static final int[] MICRO_COUNT_BITS = {2, 1, 1, 0};

  private final BitSource bits;
  private final PayloadBuilder payload = new PayloadBuilder(true);

  private QrParser(byte[] data) {
    bits = new BitSource(data);
  }

  public static Payload parse(byte[] data, Version version) throws FormatException {
    QrParser parser = new QrParser(data);
    for (Mode mode = parser.nextMode(); mode != Mode.TERMINATOR; mode = parser.nextMode()) {
      parser.readSegment(mode, version);
    }
    return parser.build();
  }

  /**
   * Parses a Micro QR code.
   *
   * @param version from 1 to 4; the data of 1 and 3 ends with half a byte
   */
  public static Payload parseMicro(byte[] data, int version) throws FormatException {
    QrParser parser = new QrParser(data);
    int spare = version % 2 * 4;
    while (parser.bits.available() - spare >= 2 * version + 1) {
      int mode = version == 1 ? 0 : parser.bits.readBits(version - 1);
      int count = parser.bits.readBits(version + MICRO_COUNT_BITS[mode]);
      if (mode == 0 && count == 0) {
        break;
      }
      parser.readCharacters(MICRO_MODES.get(mode), count);
    }
    return parser.build();
  }

  private Payload build() throws FormatException {
    return payload.build("]Q1", "]Q3", "]Q5");
  }

  private Mode nextMode() {
    return bits.available() < 4 ? Mode.TERMINATOR : Mode.forBits(bits.readBits(4));
  }

  private void readSegment(Mode mode, Version version) throws FormatException {
    switch (mode) {
      case FNC1_FIRST_POSITION -> payload.follow(Application.GS1);
      case FNC1_SECOND_POSITION -> {
        payload.follow(Application.AIM);
        int name = bits.readBits(8);
        if (name < 100) {
          payload.addDigits(name, 2);
        } else {
          payload.add(name - 100);
        }
      }
      case STRUCTURED_APPEND -> bits.readBits(16);
      case ECI -> {
        int length = bits.readBits(1) == 0 ? 7 : bits.readBits(1) == 0 ? 14 : 22;
        payload.declare(bits.readBits(length));
      }
      default -> {
        if (mode == Mode.HANZI && bits.readBits(4) != 1) {
          throw FormatException.getFormatInstance();
        }
        readCharacters(mode, bits.readBits(mode.getCharacterCountBits(version)));
      }
    }
  }

  private void readCharacters(Mode mode, int count) throws FormatException {
    switch (mode) {
      case NUMERIC -> {
        for (int left = count; left > 0; left -= 3) {
          int digits = Math.min(3, left);
          payload.addDigits(bits.readBits(3 * digits + 1), digits);
        }
      }
      case ALPHANUMERIC -> readAlphanumeric(count);
      case BYTE -> {
        for (int i = 0; i < count; i++) {
          payload.add(bits.readBits(8));
        }
      }
      case KANJI ->
          payload.add(readPairs(count, 0xc0, 0x1f00, 0x8140, 0xc140), Charset.forName("Shift_JIS"));
      default ->
          payload.add(readPairs(count, 0x60, 0xa00, 0xa1a1, 0xa6a1), Charset.forName("GB2312"));
    }
  }

  private void readAlphanumeric(int count) {
    StringBuilder letters = new StringBuilder();
    for (int left = count; left > 0; left -= 2) {
      int value = bits.readBits(left > 1 ? 11 : 6);
      if (left > 1) {
        letters.append(ALPHANUMERIC.charAt(value / ALPHANUMERIC.length()));
      }
      letters.append(ALPHANUMERIC.charAt(left > 1 ? value % ALPHANUMERIC.length() : value));
    }
    for (int i = 0; i < letters.length(); i++) {
      char letter = letters.charAt(i);
      // In an application's data, % ends a field, and %% is a percent sign.
      if (letter == '%' && payload.followsAnApplication()) {
        boolean doubled = i + 1 < letters.length() && letters.charAt(i + 1) == '%';
        letter = doubled ? '%' : PayloadBuilder.SEPARATOR;
        i += doubled ? 1 : 0;
      }
      payload.add(letter);
    }
  }

  /** Characters of two bytes, packed in 13 bits from two ranges. */
  private byte[] readPairs(int count, int radix, int split, int lowStart, int highStart) {
    byte[] bytes = new byte[2 * count];
    for (int i = 0; i < count; i++) {
      int packed = bits.readBits(13);
      int pair = (packed / radix << 8) | (packed % radix);
      pair += pair < split ? lowStart : highStart;
      bytes[2 * i] = (byte) (pair >> 8);
      bytes[2 * i + 1] = (byte) pair;
    }
    return bytes;
  }
}
