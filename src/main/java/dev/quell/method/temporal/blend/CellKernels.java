package dev.quell.method.temporal.blend;

import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.VarianceMaps;
import dev.quell.support.Simd;

/** The loops of {@link CellBlend}. Counts of cells are whole vectors; counts of samples are any. */
public interface CellKernels {
  /**
   * How far pooled errors may pass the expected one by chance: that of samples, and of cells'
   * means.
   */
  float SAMPLE_MARGIN = 1.15f, MEAN_MARGIN = 1.5f;

  /** The weight of each excess in the prior's variance. */
  float SAMPLE_WEIGHT = 0.6f, MEAN_WEIGHT = 0.18f;

  /** Pooling hides a small object, so a cell's own mean counts too, past this margin. */
  float LOCAL_MARGIN = 9, LOCAL_WEIGHT = 0.3f;

  /**
   * Warping only harms detail, which is a small part of a cell, so its variance counts this much.
   */
  float WARP_WEIGHT = 0.15f;

  static CellKernels best() {
    return Simd.enabled() ? new VectorCellKernels() : new ScalarCellKernels();
  }

  /**
   * Adds up four rows, for columns {@code from} up to {@code to}: the estimates' difference, its
   * square and the trusted estimate. They go to three runs of the sums, {@code stride} apart, from
   * {@code at} on.
   */
  void sumDown(
      float[] trusted,
      int[] rows,
      float[] prior,
      int[] priorRows,
      int from,
      int to,
      float[] sums,
      int at,
      int stride);

  /** Adds up each four neighbours. */
  void sumAcross(float[] sums, float[] cells, int count);

  /**
   * A Kalman step for each cell of a row: writes its gain and its new variances.
   *
   * @param at where the row starts in the maps
   */
  void computeGains(
      CellRow above,
      CellRow row,
      CellRow below,
      VarianceMaps maps,
      CoefficientNoise spectrum,
      int at,
      float[] gains,
      int count);

  /**
   * Moves samples {@code from} up to {@code to} of a row towards the trusted estimate. Cell 0 lies
   * before the row.
   */
  void blend(
      float[] trusted,
      float[] prior,
      int priorRow,
      float[] gains,
      float[] target,
      int row,
      int from,
      int to);
}
