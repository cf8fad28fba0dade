package dev.quell.transform.dct;

/**
 * A rectangle of patches, with both bounds inclusive, that one worker handles a row at a time. In a
 * row of coefficients, that of frequency k for the patch in lane n is at {@code k * lanes + n}.
 *
 * @param halo how many more patches are analysed on each side
 * @param lanes the patches in a row, halo and padding included; the last lane holds no true patch
 */
public record Tile(PatchGrid grid, int left, int right, int top, int bottom, int halo, int lanes) {
  /** The grid column of lane 0. */
  public int firstColumn() {
    return left - halo;
  }

  /** Room for a row of coefficients of any tile. */
  public static float[] newCoefficients() {
    return new float[Dct.COEFFICIENTS * PatchGrid.MAX_LANES];
  }
}
