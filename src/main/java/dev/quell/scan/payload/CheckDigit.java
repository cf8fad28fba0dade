package dev.quell.scan.payload;

/** GS1's check digit, which ends the number of a trade item. */
public final class CheckDigit {
  private CheckDigit() {}

  public static String appendedTo(String digits) {
    int sum = 0;
    for (int i = 0; i < digits.length(); i++) {
      sum += (digits.charAt(digits.length() - 1 - i) - '0') * (i % 2 == 0 ? 3 : 1);
    }
    return digits + Math.floorMod(-sum, 10);
  }

  public static boolean ends(String digits) {
    return digits.equals(appendedTo(digits.substring(0, digits.length() - 1)));
  }
}
