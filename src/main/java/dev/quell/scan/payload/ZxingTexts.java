package dev.quell.scan.payload;

import com.google.zxing.FormatException;
import dev.quell.scan.core.Payload;
import dev.quell.scan.core.Symbology;
import java.nio.charset.StandardCharsets;

/** Makes payloads of the texts that ZXing parses, where it does not give the codewords. */
public final class ZxingTexts {
  /** The character by which ZXing marks an ECI in a MaxiCode. */
  private static final char MAXICODE_ECI = 0xfffa;

  private ZxingTexts() {}

  /** ZXing leaves an ECI in the text, and a number from 1 to 26 after it as a letter. */
  public static Payload maxiCode(String text, boolean postal) throws FormatException {
    PayloadBuilder payload = new PayloadBuilder(false);
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == MAXICODE_ECI && text.substring(i + 1).matches("(?s)[A-Za-z].*")) {
        payload.declare(text.charAt(++i) % 32);
      } else if (text.charAt(i) > 0xff) {
        throw FormatException.getFormatInstance();
      } else {
        payload.add(text.charAt(i));
      }
    }
    return payload.build(postal ? "]U1" : "]U0");
  }

  /** ZXing has applied any ECI, so the bytes are taken for Latin-1 if they can be, or UTF-8. */
  public static Payload pdf417(String text) throws FormatException {
    PayloadBuilder payload = new PayloadBuilder(false);
    if (StandardCharsets.ISO_8859_1.newEncoder().canEncode(text)) {
      payload.add(text);
    } else {
      payload.add(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
    }
    return payload.build(Symbology.PDF_417.identifier());
  }
}
