package dev.quell.method.temporal.refine;

import dev.quell.image.Phases;
import dev.quell.support.Simd;

/**
 * The loops of a {@link GuidedFilter}. Most take a row as its {@link Phases}, and its cells' gates
 * as further runs. All runs lie {@code stride} apart, and counts are of cells, {@link Simd#padded}.
 */
interface GuidedKernels {
  /** Across, down, down to the right, and down to the left. */
  int DIRECTIONS = 4;

  /** What a flow's denominator is where the picture is flat. */
  float FLOW_FLOOR = 4;

  /**
   * A sample moves by at most 4 (σ + 1), so what stands far above the noise stays, even a lone
   * star.
   */
  float BOUND = 8;

  /**
   * What a step of diffusion works on. A row starts at the same place in the picture, the guide and
   * the result, which saves a third of the instructions.
   *
   * @param run room for one run
   */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares them.
  record Step(
      float[] picture, float[] guide, float[] gates, float[] result, float[] run, int spacing) {}

  static GuidedKernels best() {
    return Simd.hasFusedMultiplyAdd() ? new VectorGuidedKernels() : new ScalarGuidedKernels();
  }

  /** Writes one plain run plus a share of another. */
  void addShare(
      float[] a, int atA, float[] b, int atB, float share, float[] out, int to, int count);

  /** Writes a quarter of the sum of a run and the next, in each of two rows. */
  void addFour(float[] data, int upper, int lower, int stride, float[] out, int count);

  /** Writes S + g y + g a + g blur(y), from three rows of {@link Signals}. */
  void mix(
      float[] data,
      int above,
      int here,
      int below,
      float[] gates,
      int gate,
      float[] out,
      int to,
      int stride,
      int count);

  /** Adds v (g + g / (1 + (k v)² + (h c)²)), for a neighbour v and a change c. */
  void pull(
      float[] data,
      int at,
      float[] changes,
      int change,
      float[] gates,
      int gate,
      float[] out,
      int to,
      int stride,
      int count);

  /**
   * Lets each sample of the upper row draw from the one ahead of it in each direction, and books
   * that in the result. The gates are k, h, and one for each direction.
   */
  void diffuse(Step step, int upper, int lower, int gate, int stride, int count);

  /** Writes {@code scale} times the sum of the shrunk row and a share of its bounded correction. */
  void finish(
      float[] refined,
      int from,
      float weight,
      float[] shrunk,
      int at,
      float scale,
      float[] out,
      int stride,
      int count);
}
