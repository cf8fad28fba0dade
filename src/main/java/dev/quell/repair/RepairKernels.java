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

  /** Writes how far each sample lies above both references, or below both as a negative, or 0. */
  void excess(float[] plane, float[] first, float[] second, float[] target, int from, int to);

  /** The first index from {@code from} whose magnitude is over a limit, or else {@code to}. */
  int nextBeyond(float[] values, int from, int to, float limit);

  /**
   * For the row at {@code at}, from column {@code from} on, adds to three rows of sums: the
   * samples, their differences from a reference, and the squares of those.
   */
  void compare(float[] plane, float[] reference, int at, float[][] sums, int from);

  /**
   * For the row at {@code at}, from column {@code from} on, takes from each sample between the
   * floor and the ceiling an offset, and itself times a quadratic in the column's position.
   */
  void expose(
      float[] plane,
      int at,
      float[] positions,
      float[] quadratic,
      float offset,
      float floor,
      float ceiling,
      int from);
}
