package dev.quell.transform.dct;

/** The constants of the 8-point DCT, split into its even and odd halves, and of the window. */
final class Butterflies {
  /**
   * The window's first half. It carries the 1/√8 of the orthonormal DCT, so the others carry √8.
   */
  static final float W0 = window(0);

  static final float W1 = window(1);
  static final float W2 = window(2);
  static final float W3 = window(3);

  static final float C1 = cosine(1);
  static final float C2 = cosine(2);
  static final float C3 = cosine(3);
  static final float C5 = cosine(5);
  static final float C6 = cosine(6);
  static final float C7 = cosine(7);
  static final float HALF_ROOT_2 = (float) Math.sqrt(0.5);

  static final float LEAK2 = (float) Dct.leak(2);
  static final float LEAK4 = (float) Dct.leak(4);
  static final float LEAK6 = (float) Dct.leak(6);

  private Butterflies() {}

  private static float window(int n) {
    return (float) (Dct.window(n) / Math.sqrt(8));
  }

  private static float cosine(int sixteenths) {
    return (float) (Math.sqrt(2) * Math.cos(Math.PI * sixteenths / 16));
  }
}
