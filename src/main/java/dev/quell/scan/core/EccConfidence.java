package dev.quell.scan.core;

/**
 * How far a 2D code's Reed-Solomon check proves its text. Each correction spends some of the check:
 * of all random words, about C(n, e) q^(e - c) lie within e errors of a valid one. A scanner tries
 * millions of words in a shift, so a tiny symbol corrected to its limit proves too little.
 *
 * @param words n, all codewords
 * @param checkWords c, those that are for checking
 * @param wordBits log2 q
 * @param corrected e, the codewords that were changed
 */
public record EccConfidence(int words, int checkWords, double wordBits, int corrected) {
  /** One false read in 270 million damaged symbols. */
  private static final double NEEDED_BITS = 28;

  /** The whole check of the weakest symbols that the standards allow; they must be flawless. */
  private static final double NEEDED_BITS_IF_FLAWLESS = 18;

  /**
   * The confidence in a read that only ZXing has checked. Its decoders stop once half of the
   * syndromes are explained and never test the result, so C(n, e) q^(-c/2) of all random words
   * pass.
   */
  public static EccConfidence ofDecoder(int words, int checkWords, double wordBits, int corrected) {
    return new EccConfidence(
        words, Math.min(checkWords, checkWords / 2 + corrected), wordBits, corrected);
  }

  /** Minus log2 of the chance that a random word would have passed as well. */
  public double bits() {
    double bits = (checkWords - corrected) * wordBits;
    for (int i = 0; i < corrected; i++) {
      bits -= Math.log((double) Math.max(1, words - i) / (i + 1)) / Math.log(2);
    }
    return bits;
  }

  public boolean suffices() {
    return bits() >= (corrected == 0 ? NEEDED_BITS_IF_FLAWLESS : NEEDED_BITS);
  }
}
