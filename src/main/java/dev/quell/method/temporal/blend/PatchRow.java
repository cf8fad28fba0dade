package dev.quell.method.temporal.blend;

import dev.quell.method.temporal.state.FrequencyBand;
import dev.quell.support.Simd;
import dev.quell.transform.dct.PatchGrid;
import dev.quell.transform.dct.Tile;

/** A tile's row of patches on its way through {@link DctBlend}. Blending works in place. */
public final class PatchRow {
  /** The room for one band in {@link #error}; pooling reads a lane past each end. */
  static final int ERROR_STRIDE = PatchGrid.MAX_LANES + Simd.MAX_LANES;

  /** The trusted estimate's coefficients, and then the blend's. */
  public final float[] trusted = Tile.newCoefficients();

  /** The prior's coefficients, and then the blend's after the hard threshold. */
  public final float[] prior = Tile.newCoefficients();

  /** The noise gain of each patch. */
  public final float[] gain = new float[PatchGrid.MAX_LANES];

  /** For each band, the mean squared difference of the two estimates, in noise variances. */
  public final float[] error = new float[Simd.MAX_LANES + FrequencyBand.ALL.length * ERROR_STRIDE];

  static int errorAt(FrequencyBand band) {
    return Simd.MAX_LANES + band.ordinal() * ERROR_STRIDE;
  }
}
