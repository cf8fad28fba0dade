package dev.quell.scan.linear;

import com.google.zxing.oned.UPCEReader;
import dev.quell.scan.core.Symbology;
import dev.quell.scan.payload.CheckDigit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The edges of an EAN or UPC symbol, in modules. A digit is one of twenty patterns: the ten of odd
 * parity, and then the same reversed, which only the left half uses.
 */
enum EanLayout {
  EAN_13(Symbology.EAN_13, 6, 6),
  EAN_8(Symbology.EAN_8, 4, 4),
  UPC_E(Symbology.UPC_E, 6, 0);

  static final int DIGIT_MODULES = 7;

  /** The widths of each digit's four runs, as decimal digits. */
  private static final int[] WIDTHS = {3211, 2221, 2122, 1411, 1132, 1231, 1114, 1312, 1213, 3112};

  /** Which digits are reversed, for each first digit of EAN-13 and each check digit of UPC-E. */
  private static final List<Integer> FIRST_DIGITS =
      List.of(0x00, 0x0b, 0x0d, 0x0e, 0x13, 0x19, 0x1c, 0x15, 0x16, 0x1a);

  private static final List<Integer> CHECK_DIGITS =
      List.of(0x38, 0x34, 0x32, 0x31, 0x2c, 0x26, 0x23, 0x2a, 0x29, 0x25);

  final Symbology format;
  private final int left;
  private final int right;

  EanLayout(Symbology format, int left, int right) {
    this.format = format;
    this.left = left;
    this.right = right;
  }

  int digits() {
    return left + right;
  }

  int modules() {
    return DIGIT_MODULES * digits() + (right > 0 ? 11 : 9);
  }

  int runs() {
    return 4 * digits() + (right > 0 ? 11 : 9);
  }

  /** How many patterns a digit may have. */
  int patterns(int digit) {
    return digit < left && this != EAN_8 ? 20 : 10;
  }

  /** The module at which a digit starts. */
  int start(int digit) {
    return DIGIT_MODULES * digit + (digit < left ? 3 : 8);
  }

  /** The number of the edge at which a digit starts. Even edges lead into ink. */
  int firstEdge(int digit) {
    return 4 * digit + (digit < left ? 3 : 8);
  }

  /** All edges of the symbol with these patterns. The guards' runs are one module each. */
  int[] edges(int[] patterns) {
    int[] edges = new int[runs() + 1];
    Arrays.fill(edges, 1, edges.length, 1);
    for (int digit = 0; digit < digits(); digit++) {
      System.arraycopy(widths(patterns[digit]), 0, edges, firstEdge(digit) + 1, 4);
    }
    for (int edge = 1; edge < edges.length; edge++) {
      edges[edge] += edges[edge - 1];
    }
    return edges;
  }

  /** Whether the first so many patterns rule out every text, by the parities of the left half. */
  boolean rulesOut(int[] patterns, int count) {
    return count == left && impliedDigit(patterns) < 0;
  }

  /** The text of the symbol with these patterns, if its parities and check digit are right. */
  Optional<String> text(int[] patterns) {
    StringBuilder digits = new StringBuilder();
    Arrays.stream(patterns).forEach(pattern -> digits.append(pattern % 10));
    int implied = impliedDigit(patterns);
    if (implied < 0) {
      return Optional.empty();
    }
    String text =
        switch (this) {
          case EAN_13 -> implied + digits.toString();
          case EAN_8 -> digits.toString();
          case UPC_E -> "0" + digits + implied;
        };
    return Optional.of(text)
        .filter(all -> CheckDigit.ends(this == UPC_E ? UPCEReader.convertUPCEtoUPCA(all) : all));
  }

  /** The digit that the left half's parities stand for, or -1. */
  private int impliedDigit(int[] patterns) {
    int reversed = 0;
    for (int digit = 0; digit < left; digit++) {
      reversed = 2 * reversed + patterns[digit] / 10;
    }
    return (this == UPC_E ? CHECK_DIGITS : FIRST_DIGITS).indexOf(reversed);
  }

  private static int[] widths(int pattern) {
    int[] widths = new int[4];
    for (int i = 0, rest = WIDTHS[pattern % 10]; i < 4; i++, rest /= 10) {
      widths[pattern < 10 ? 3 - i : i] = rest % 10;
    }
    return widths;
  }
}
