package dev.quell.scan.core;

import java.nio.charset.StandardCharsets;

/**
 * What a code holds.
 *
 * @param text as encoded, control characters included: escape it before showing it
 * @param octets the bytes behind the text, one to a character
 * @param identifier the symbology identifier of ISO/IEC 15424, such as {@code ]Q1}
 * @param addOn the two or five digits beside an EAN or UPC code, or nothing
 */
public record Payload(String text, String octets, String identifier, String addOn) {
  /** A text whose characters are its bytes, as in a 1D code. */
  public static Payload of(Symbology format, String text) {
    return new Payload(text, text, format.identifier(), "");
  }

  public byte[] bytes() {
    return octets.getBytes(StandardCharsets.ISO_8859_1);
  }

  public Payload withAddOn(String digits) {
    return new Payload(text, octets, identifier, digits);
  }

  public Payload withIdentifier(String other) {
    return new Payload(text, octets, other, addOn);
  }

  /** An add-on is often missed, so only two that were both read tell codes apart. */
  boolean matches(Payload other) {
    return text.equals(other.text)
        && octets.equals(other.octets)
        && (addOn.isEmpty() || other.addOn.isEmpty() || addOn.equals(other.addOn));
  }
}
