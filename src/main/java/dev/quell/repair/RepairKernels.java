package dev.quell.repair;

import dev.quell.support.Simd;

/** The loops of the repairs that visit every sample. */
interface RepairKernels {
  static RepairKernels best() {
    return Simd.enabled() ? new VectorRepairKernels() : new ScalarRepairKernels();
  }

  /** Adds samples {@code from} up to {@code to} of a row to the totals, and returns their sum. */
  float accumulate(float[] row, float[] totals, int from, int to);

  /**
   * The first index from {@code from} up to {@code to} whose sample is more than {@code margin}
   * above each of its four neighbours, or else {@code to}.
   */
  int nextPeak(float[] above, float[] row, float[] below, int from, int to, float margin);

  /**
   * Writes a row less its own offset and its columns'. A sample that equals three of its four
   * neighbours is clipped or part of a bar, and is copied.
   */
  void subtractBands(
      float[] above,
      float[] row,
      float[] below,
      float offset,
      float[] columns,
      float[] target,
      int from,
      int to);
}
