package dev.quell.method.temporal;

import dev.quell.support.Simd;
import dev.quell.transform.dct.PatchGrid;
import dev.quell.transform.dct.Tile;

/** A tile's row of patches on its way through {@link Fusion}. Blending works in place. */
final class PatchRow {
  /** The room for one band in {@link #error}; pooling reads a lane past each end. */
  static final int ERROR_STRIDE = PatchGrid.MAX_LANES + Simd.MAX_LANES;

  /** The trusted view's coefficients, and then the blend's. */
  final float[] trusted = Tile.newCoefficients();

  /** The prior's coefficients, and then the blend's after the hard threshold. */
  final float[] prior = Tile.newCoefficients();

  /** The noise gain of each patch. */
  final float[] gain = new float[PatchGrid.MAX_LANES];

  /** For each band, the mean squared difference of the two views, in noise variances. */
  final float[] error = new float[Simd.MAX_LANES + Band.ALL.length * ERROR_STRIDE];

  static int errorAt(Band band) {
    return Simd.MAX_LANES + band.ordinal() * ERROR_STRIDE;
  }
}
