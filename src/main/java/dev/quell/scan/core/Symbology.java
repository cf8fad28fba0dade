package dev.quell.scan.core;

import dev.quell.support.Text;
import dev.quell.support.UsageException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The formats that can be read. */
public enum Symbology {
  QR_CODE("]Q1"),
  MICRO_QR_CODE("]Q1"),
  DATA_MATRIX("]d1"),
  AZTEC("]z0"),
  MAXICODE("]U0"),
  PDF_417("]L2"),
  EAN_13("]E0"),
  EAN_8("]E4"),
  UPC_A("]E0"),
  UPC_E("]E0"),
  CODE_128("]C0"),
  CODE_93("]G0"),
  CODE_39("]A0"),
  CODABAR("]F0"),
  ITF("]I0"),
  DATABAR("]e0"),
  DATABAR_EXPANDED("]e0");

  /** Short names, and ZXing's where they differ. */
  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "QR",
          "QRCODE",
          "MICROQR",
          "MICROQRCODE",
          "RSS14",
          "DATABAR",
          "RSSEXPANDED",
          "DATABAREXPANDED");

  private final String identifier;

  Symbology(String identifier) {
    this.identifier = identifier;
  }

  /** The symbology identifier of a code that uses none of the format's options. */
  public String identifier() {
    return identifier;
  }

  /** Whether it is made of bars, in one row or several. */
  public boolean hasBars() {
    return compareTo(PDF_417) >= 0;
  }

  /** The format of a name in any letter case, with or without its separators. */
  public static Symbology parse(String name) {
    String bare = name.toUpperCase(Locale.ROOT).replaceAll("[-_\\s]", "");
    for (Symbology format : values()) {
      if (format.name().replace("_", "").equals(OTHER_NAMES.getOrDefault(bare, bare))) {
        return format;
      }
    }
    List<String> known =
        Arrays.stream(values()).map(format -> format.name().toLowerCase(Locale.ROOT)).toList();
    throw new UsageException(
        "unknown format '" + name + "': " + Text.suggestion(name.toLowerCase(Locale.ROOT), known));
  }
}
