package dev.quell.media.model;

/** How luma is mixed from red, green and blue. */
public enum ColorMatrix {
  BT601(0.299, 0.114),
  BT709(0.2126, 0.0722),
  BT2020(0.2627, 0.0593);

  private final double red;
  private final double blue;

  ColorMatrix(double red, double blue) {
    this.red = red;
    this.blue = blue;
  }

  /** What players assume of untagged video. */
  public static ColorMatrix usualFor(int width, int height) {
    return width >= 1280 || height > 576 ? BT709 : BT601;
  }

  /** Red's share of luma (Kr). */
  public double red() {
    return red;
  }

  /** Blue's share of luma (Kb). */
  public double blue() {
    return blue;
  }
}
