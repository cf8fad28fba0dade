package dev.quell.scan.linear;

import com.google.zxing.pdf417.PDF417Common;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * PDF417's Reed-Solomon code, decoded by Berlekamp and Massey's method. ZXing's decoder makes no
 * use of erasures, which cost half as much as errors, and does not test its result. Polynomials
 * here have their lowest term first.
 */
final class Pdf417Correction {
  private static final int MODULUS = PDF417Common.NUMBER_OF_CODEWORDS;
  private static final int ORDER = MODULUS - 1;
  private static final int[] POWERS =
      IntStream.iterate(1, power -> 3 * power % MODULUS).limit(ORDER).toArray();
  private static final int[] INVERSES = new int[MODULUS];

  static {
    for (int i = 0; i < ORDER; i++) {
      INVERSES[POWERS[i]] = power(-i);
    }
  }

  private Pdf417Correction() {}

  /**
   * Makes the words valid, if they are near enough to valid ones, and else may spoil them.
   *
   * @param erasures the places of words that are not known; fewer than the check words
   * @return how many of the other words were changed
   */
  static OptionalInt mend(int[] words, int checkWords, int[] erasures) {
    int[] syndromes = syndromes(words, checkWords);
    int[] locator = new int[checkWords + 1];
    locator[0] = 1;
    for (int place : erasures) {
      locator = lessShifted(locator, power(words.length - 1 - place), locator, 1);
    }
    int[] previous = locator;
    int previousDiscrepancy = 1;
    int degree = erasures.length;
    for (int step = erasures.length, shift = 1; step < checkWords; step++, shift++) {
      int discrepancy = termOfProduct(locator, syndromes, step);
      int[] next =
          lessShifted(
              locator, discrepancy * INVERSES[previousDiscrepancy] % MODULUS, previous, shift);
      if (discrepancy != 0 && 2 * degree <= step + erasures.length) {
        degree = step + 1 + erasures.length - degree;
        previous = locator;
        previousDiscrepancy = discrepancy;
        shift = 0;
      }
      locator = next;
    }
    correct(words, locator, syndromes);
    return 2 * degree - erasures.length <= checkWords
            && Arrays.stream(syndromes(words, checkWords)).allMatch(syndrome -> syndrome == 0)
        ? OptionalInt.of(degree - erasures.length)
        : OptionalInt.empty();
  }

  /** Forney's formula, at each root of the locator. */
  private static void correct(int[] words, int[] locator, int[] syndromes) {
    int[] evaluator = new int[syndromes.length];
    Arrays.setAll(evaluator, term -> termOfProduct(locator, syndromes, term));
    int[] derivative = new int[locator.length - 1];
    Arrays.setAll(derivative, term -> (term + 1) * locator[term + 1] % MODULUS);
    for (int place = 0; place < words.length; place++) {
      int x = power(place + 1 - words.length);
      if (valueAt(locator, x) == 0) {
        words[place] =
            (words[place] + valueAt(evaluator, x) * INVERSES[valueAt(derivative, x)]) % MODULUS;
      }
    }
  }

  private static int[] syndromes(int[] words, int checkWords) {
    int[] reversed = new int[words.length];
    Arrays.setAll(reversed, i -> words[words.length - 1 - i]);
    return IntStream.rangeClosed(1, checkWords).map(i -> valueAt(reversed, power(i))).toArray();
  }

  /** One polynomial, less a multiple of another that is moved up by some terms. */
  private static int[] lessShifted(int[] one, int factor, int[] other, int shift) {
    int[] result = one.clone();
    for (int term = shift; term < result.length; term++) {
      result[term] = Math.floorMod(one[term] - factor * other[term - shift], MODULUS);
    }
    return result;
  }

  private static int termOfProduct(int[] one, int[] other, int term) {
    int sum = 0;
    for (int i = 0; i <= term; i++) {
      sum += one[i] * other[term - i];
    }
    return sum % MODULUS;
  }

  private static int valueAt(int[] polynomial, int x) {
    int value = 0;
    for (int term = polynomial.length - 1; term >= 0; term--) {
      value = (value * x + polynomial[term]) % MODULUS;
    }
    return value;
  }

  private static int power(int exponent) {
    return POWERS[Math.floorMod(exponent, ORDER)];
  }
}
