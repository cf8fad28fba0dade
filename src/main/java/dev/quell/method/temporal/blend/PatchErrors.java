package dev.quell.method.temporal.blend;

import dev.quell.method.temporal.state.FrequencyBand;
import dev.quell.transform.dct.PatchGrid;

/** The inputs and outputs of the DCT blend's kernels, for each patch of a row. */
public final class PatchErrors {
  /** The maps of the two relative variances, u and v. The current band's row is at mapAt. */
  public float[] trustedVariance = {};

  public float[] warpedVariance = {};
  int mapAt;

  /** The variance that warping added to detail. */
  public final float[] warpVariance = new float[PatchGrid.MAX_LANES];

  /** Each band's error, averaged over the patch and its eight neighbours. */
  final float[] pooled = new float[FrequencyBand.ALL.length * PatchGrid.MAX_LANES];

  /** How far all bands' pooled errors pass what noise explains; may be negative. */
  final float[] mismatch = new float[PatchGrid.MAX_LANES];

  /** The result's relative variance in the current band. */
  public final float[] relativeVariance = new float[PatchGrid.MAX_LANES];

  /** The same times the patch's noise gain. */
  public final float[] residualVariance = new float[PatchGrid.MAX_LANES];
}
