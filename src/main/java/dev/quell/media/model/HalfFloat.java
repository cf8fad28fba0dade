package dev.quell.media.model;

/** The 16-bit floats of IEEE 754, which EXR and TIFF use. */
public final class HalfFloat {
  private HalfFloat() {}

  /** The exact value of the low 16 bits. */
  public static float toFloat(int bits) {
    int exponent = bits >> 10 & 0x1F;
    int fraction = bits & 0x3FF;
    float size =
        switch (exponent) {
          case 0 -> Math.scalb((float) fraction, -24);
          case 0x1F -> fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
          default -> Math.scalb((float) (0x400 | fraction), exponent - 25);
        };
    return (bits & 0x8000) == 0 ? size : -size;
  }
}
