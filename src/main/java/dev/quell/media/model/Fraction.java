package dev.quell.media.model;

/** An exact frame rate, time base or aspect ratio, in lowest terms. */
public record Fraction(int numerator, int denominator) {
  public static final Fraction ONE = new Fraction(1, 1);

  public Fraction {
    if (numerator < 1 || denominator < 1) {
      throw new IllegalArgumentException(numerator + "/" + denominator + " is not positive");
    }
    int divisor = greatestCommonDivisor(numerator, denominator);
    numerator /= divisor;
    denominator /= divisor;
  }

  /** A header's ratio, or the fallback where the header leaves it open with a zero. */
  public static Fraction orElse(int numerator, int denominator, Fraction fallback) {
    return numerator > 0 && denominator > 0 ? new Fraction(numerator, denominator) : fallback;
  }

  public double value() {
    return (double) numerator / denominator;
  }

  public Fraction inverse() {
    return new Fraction(denominator, numerator);
  }

  private static int greatestCommonDivisor(int a, int b) {
    return b == 0 ? a : greatestCommonDivisor(b, a % b);
  }
}
