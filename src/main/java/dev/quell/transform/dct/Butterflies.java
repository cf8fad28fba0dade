package dev.quell.transform.dct;

/**
 * The constants of the windowed 8-point DCT. Of the two factors in each weighted sum, one is left
 * out and carried along, which saves two fifths of the multiplications. So each frequency comes out
 * in a {@link #unit} of its own.
 */
final class Butterflies {
  /** An array, since the compiler would spill so many constants anew in every call. */
  static final float[] FACTOR = new float[29];

  // Its places for the even frequencies, for the odd ones, for the way back, and for the samples.
  static final int OUTER = 0,
      INNER = 1,
      HALVES = 2,
      LEAK4 = 3,
      LEAK2 = 4,
      LEAK6 = 5,
      TURN2 = 6,
      TURN6 = 7;
  static final int ODD0 = 8, ODD3 = 9, ODD1 = 10, ODD2 = 11, JOIN1 = 12, JOIN7 = 13, JOIN35 = 14;
  static final int BACK_OUTER = 15,
      BACK_INNER = 16,
      BACK_JOIN = 17,
      BACK_ODD3 = 18,
      BACK_ODD1 = 19,
      BACK_ODD2 = 20;
  static final int SPREAD0 = 21,
      SPREAD1 = 22,
      SPREAD2 = 23,
      SPREAD3 = 24,
      WINDOW0 = 25,
      WINDOW1 = 26,
      WINDOW2 = 27,
      WINDOW3 = 28;

  private static final double[] UNITS;

  static {
    double w0 = window(0), w1 = window(1), w2 = window(2), w3 = window(3), r = w2 / w3;
    double c1 = cosine(1),
        c2 = cosine(2),
        c3 = cosine(3),
        c5 = cosine(5),
        c6 = cosine(6),
        c7 = cosine(7);
    FACTOR[OUTER] = (float) (w0 / w3);
    FACTOR[INNER] = (float) (w1 / w2);
    FACTOR[HALVES] = (float) r;
    FACTOR[LEAK4] = (float) Basis.leak(4);
    FACTOR[LEAK2] = (float) (Basis.leak(2) / c2);
    FACTOR[LEAK6] = (float) (Basis.leak(6) / (r * c2));
    FACTOR[TURN2] = (float) (r * c6 / c2);
    FACTOR[TURN6] = (float) (c6 / (r * c2));
    FACTOR[ODD0] = (float) (w0 / w3 * c1 / c7);
    FACTOR[ODD3] = (float) (w0 / w3 * c7 / c1);
    FACTOR[ODD1] = (float) (w1 / w2 * c3 / c5);
    FACTOR[ODD2] = (float) (w1 / w2 * c5 / c3);
    FACTOR[JOIN1] = (float) (r * c5 / c7);
    FACTOR[JOIN7] = (float) (r * c3 / c1);
    FACTOR[JOIN35] = (float) (c7 / c1);
    FACTOR[BACK_OUTER] = (float) (c2 * c2);
    FACTOR[BACK_INNER] = (float) (r * c2 * c2);
    FACTOR[BACK_JOIN] = (float) (c1 / (2 * c7));
    FACTOR[BACK_ODD3] = (float) (c7 * c7 / (c1 * c1));
    FACTOR[BACK_ODD1] = (float) (c3 * c7 / (c1 * c5));
    FACTOR[BACK_ODD2] = (float) (c5 * c7 / (c1 * c3));
    FACTOR[SPREAD0] = (float) (c1 * c7);
    FACTOR[SPREAD1] = (float) (c1 * c5);
    FACTOR[SPREAD2] = (float) (-c1 * c3);
    FACTOR[SPREAD3] = (float) (c1 * c1);
    FACTOR[WINDOW0] = (float) (w0 * w3);
    FACTOR[WINDOW1] = (float) (w1 * w3);
    FACTOR[WINDOW2] = (float) (w2 * w3);
    FACTOR[WINDOW3] = (float) (w3 * w3);
    double odd = c1 * w3 / Math.sqrt(2);
    UNITS = new double[] {w3, c7 * w3, -c2 * w3, -odd, w3, odd, c2 * w2, -c1 * w3};
  }

  private Butterflies() {}

  /** What a computed coefficient of a line must be multiplied by to give the true one. */
  static double unit(int frequency) {
    return UNITS[frequency];
  }

  /** It carries the 1/√8 of the orthonormal DCT, so the cosines carry √8. */
  private static double window(int n) {
    return Basis.window(n) / Math.sqrt(8);
  }

  private static double cosine(int sixteenths) {
    return Math.sqrt(2) * Math.cos(Math.PI * sixteenths / 16);
  }
}
