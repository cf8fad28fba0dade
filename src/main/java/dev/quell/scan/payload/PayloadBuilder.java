package dev.quell.scan.payload;

import com.google.zxing.FormatException;
import com.google.zxing.common.CharacterSetECI;
import com.google.zxing.common.StringUtils;
import dev.quell.scan.core.Payload;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers a code's bytes, and the character sets that it declares for them. */
final class PayloadBuilder {
  static final char SEPARATOR = 0x1d;

  /** The highest ECI that can name a character set. */
  private static final int LAST_CHARSET = 898;

  private final StringBuilder octets = new StringBuilder();
  private final StringBuilder text = new StringBuilder();
  private final boolean mayBeJapanese;
  private @Nullable Charset declared;
  private int decoded;
  private Application application = Application.NONE;

  /** Whose rules the data follows, in the order of their symbology identifiers. */
  enum Application {
    NONE,
    GS1,
    AIM
  }

  /** Only QR codes commonly hold Shift JIS without saying so. */
  PayloadBuilder(boolean mayBeJapanese) {
    this.mayBeJapanese = mayBeJapanese;
  }

  void add(int octet) {
    octets.append((char) (octet & 0xff));
  }

  void add(String latin1) {
    octets.append(latin1);
  }

  /** Adds bytes whose character set is their own, whatever is declared. */
  void add(byte[] bytes, Charset charset) {
    decodePending();
    octets.append(new String(bytes, StandardCharsets.ISO_8859_1));
    text.append(new String(bytes, charset));
    decoded = octets.length();
  }

  /** Adds a number as so many digits, if it has no more. */
  void addDigits(int number, int count) throws FormatException {
    String digits = Integer.toString(number);
    if (digits.length() > count) {
      throw FormatException.getFormatInstance();
    }
    add("0".repeat(count - digits.length()) + digits);
  }

  /** An Extended Channel Interpretation: the character set of the bytes that follow. */
  void declare(int eci) throws FormatException {
    decodePending();
    CharacterSetECI known =
        eci > LAST_CHARSET ? null : CharacterSetECI.getCharacterSetECIByValue(eci);
    declared = known == null ? null : known.getCharset();
  }

  /** FNC1 marks GS1 data if first, AIM's if after an application's name, and else ends a field. */
  void addFnc1() {
    if (application == Application.NONE && octets.isEmpty()) {
      application = Application.GS1;
    } else if (application == Application.NONE
        && octets.length() <= 2
        && octets.toString().matches("[A-Za-z]|[0-9]{2}")) {
      application = Application.AIM;
    } else {
      add(SEPARATOR);
    }
  }

  void follow(Application rules) {
    application = rules;
  }

  boolean followsAnApplication() {
    return application != Application.NONE;
  }

  /** The payload, given the identifier for each {@link Application}. An empty one is refused. */
  Payload build(String... identifiers) throws FormatException {
    if (octets.isEmpty()) {
      throw FormatException.getFormatInstance();
    }
    decodePending();
    return new Payload(text.toString(), octets.toString(), identifiers[application.ordinal()], "");
  }

  private void decodePending() {
    byte[] bytes = octets.substring(decoded).getBytes(StandardCharsets.ISO_8859_1);
    text.append(new String(bytes, declared == null ? guess(bytes) : declared));
    decoded = octets.length();
  }

  /** The standards say Latin-1, but generators write UTF-8, which is seldom valid by chance. */
  private Charset guess(byte[] bytes) {
    if (Arrays.equals(
        bytes, new String(bytes, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8))) {
      return StandardCharsets.UTF_8;
    }
    Charset likeliest = StringUtils.guessCharset(bytes, null);
    return likeliest.equals(StandardCharsets.UTF_16)
            || (mayBeJapanese && likeliest.equals(StringUtils.SHIFT_JIS_CHARSET))
        ? likeliest
        : StandardCharsets.ISO_8859_1;
  }
}
