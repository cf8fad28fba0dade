package dev.quell.scan.matrix;

/** The short cyclic codes that guard the version and format of a QR code. */
final class Bch {
  private Bch() {}

  /** The data, followed by its remainder modulo a generator polynomial. */
  static int encode(int data, int generator) {
    int degree = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(generator);
    int rest = data << degree;
    while (rest >> degree != 0) {
      rest ^=
          generator
              << (Integer.numberOfLeadingZeros(generator) - Integer.numberOfLeadingZeros(rest));
    }
    return data << degree | rest;
  }
}
