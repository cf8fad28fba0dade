package dev.quell.method.temporal.blend;

import dev.quell.method.temporal.state.FrequencyBand;
import dev.quell.transform.dct.PatchGrid;

/** What blending needs to know about each patch of a row, and what it tells back. */
public final class PatchErrors {
  /** The variance of each view, as a share of a frame's (u and v), for the band in hand. */
  public float[] trustedShare = {};

  public float[] priorShare = {};
  int shareAt;

  /** The doubt that the warp itself casts on detail. */
  public final float[] warpDoubt = new float[PatchGrid.MAX_LANES];

  /** Each band's error, averaged over the patch and its eight neighbours. */
  final float[] pooled = new float[FrequencyBand.ALL.length * PatchGrid.MAX_LANES];

  /** How far all bands' pooled errors pass what noise explains; may be negative. */
  final float[] mismatch = new float[PatchGrid.MAX_LANES];

  /** The blend's share, for the band in hand. */
  public final float[] share = new float[PatchGrid.MAX_LANES];

  /** The same as a variance: times the patch's noise gain. */
  public final float[] left = new float[PatchGrid.MAX_LANES];
}
