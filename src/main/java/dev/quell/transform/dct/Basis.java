package dev.quell.transform.dct;

import static dev.quell.transform.dct.Dct.SIZE;

/** The definition, from which the constants of {@link Dct} and {@link Butterflies} both come. */
final class Basis {
  private Basis() {}

  static double window(int n) {
    return Math.sin(Math.PI * (n + 0.5) / SIZE);
  }

  /** What a constant line puts into a higher frequency, for each unit in frequency 0. */
  static double leak(int frequency) {
    return frequency == 0 ? 0 : sum(frequency) / sum(0);
  }

  static double windowed(int frequency, int n) {
    double norm = frequency == 0 ? Math.sqrt(1.0 / SIZE) : 0.5;
    return norm * Math.cos(Math.PI * frequency * (n + 0.5) / SIZE) * window(n);
  }

  static double sum(int frequency) {
    double sum = 0;
    for (int n = 0; n < SIZE; n++) {
      sum += windowed(frequency, n);
    }
    return sum;
  }
}
