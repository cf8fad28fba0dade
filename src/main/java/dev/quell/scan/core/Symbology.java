package dev.quell.scan.core;

import dev.quell.support.Text;
import dev.quell.support.UsageException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The formats that can be read, under ZXing's names. */
public enum Symbology {
  QR_CODE,
  DATA_MATRIX,
  AZTEC,
  PDF_417,
  EAN_13,
  EAN_8,
  UPC_A,
  UPC_E,
  CODE_128,
  CODE_93,
  CODE_39,
  CODABAR,
  ITF;

  /** The format of a name in any letter case, with or without its separators. */
  public static Symbology parse(String name) {
    String bare = name.toUpperCase(Locale.ROOT).replaceAll("[-_\\s]", "");
    for (Symbology format : values()) {
      if (format.name().replace("_", "").equals(bare.equals("QR") ? "QRCODE" : bare)) {
        return format;
      }
    }
    List<String> known =
        Arrays.stream(values()).map(format -> format.name().toLowerCase(Locale.ROOT)).toList();
    throw new UsageException(
        "unknown format '" + name + "': " + Text.suggestion(name.toLowerCase(Locale.ROOT), known));
  }
}
