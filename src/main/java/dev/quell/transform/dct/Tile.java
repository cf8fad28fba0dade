package dev.quell.transform.dct;

/**
 * A rectangle of patches, with both bounds inclusive, that one worker handles a row at a time. In a
 * row of coefficients, that of frequency k for the patch in lane n is at {@code at(k) + n}.
 *
 * @param halo how many more patches are analysed on each side
 * @param lanes the patches in a row, halo and padding included; the last lane holds no true patch
 */
public record Tile(PatchGrid grid, int left, int right, int top, int bottom, int halo, int lanes) {
  /** From one run of lanes to the next. */
  public static final int RUN = DctKernels.RUN;

  /** The grid column of lane 0. */
  public int firstColumn() {
    return left - halo;
  }

  /** Room for a row of coefficients of any tile. */
  public static float[] newCoefficients() {
    return new float[Dct.SIZE * DctKernels.BLOCK];
  }

  /** Where a coefficient's run of lanes starts. */
  public static int at(int coefficient) {
    return RUN * run(coefficient);
  }

  /** Which run holds a coefficient: they lie transposed. */
  public static int run(int coefficient) {
    return coefficient % Dct.SIZE * Dct.SIZE + coefficient / Dct.SIZE;
  }

  /** Room for the four sample rows that two rows of patches share. */
  static float[] newHalf() {
    return new float[Dct.STEP * DctKernels.BLOCK];
  }
}
