package dev.quell.method.temporal.refine;

import dev.quell.support.Simd;

/**
 * The loops that turn {@link Signals} into features. A lane is a cell, and counts are {@link
 * Simd#padded}.
 *
 * <p>The means are over some samples of each cell. {@code places} has where each lies in the shrunk
 * picture's rows; a <i>stencil</i> adds the samples ahead and behind: across, down, and along both
 * diagonals. Each mean is a run of the output, {@code stride} from the last. Other signals lie a
 * multiple of {@code step} further on.
 */
interface FeatureKernels {
  int STENCIL = 9;

  /**
   * A gate grows with its signal, so without a limit an error that is fed back could square itself
   * in every frame.
   */
  float LIMIT = 16;

  /** Below this, {@link #squash} is about linear. */
  float KNEE = 1f / 256;

  /**
   * Restores the exponent's bias to a quarter of a float's bits, which is then about its fourth
   * root.
   */
  int ROOT_BIAS = (3 * 127) << 21;

  static FeatureKernels best() {
    return Simd.hasFusedMultiplyAdd() ? new VectorFeatureKernels() : new ScalarFeatureKernels();
  }

  /** Writes {@code scale} times the source. This count is of samples, and may be any. */
  void scale(float[] source, int from, float scale, float[] out, int count);

  /** The same, less the base, and within the limit. */
  void difference(float[] source, int from, float scale, float[] base, float[] out, int count);

  /** Writes eight sizes of the shrunk picture: for each direction, its slope and its bend. */
  void meanBends(float[] data, int[] stencils, float[] out, int sizes, int stride, int count);

  /**
   * For the noisy picture y, a signal a, and the neighbour v that follows it: writes the sizes of
   * y, a, v, y − a, y − v and a − v, and the products y v and a v.
   */
  void meanDifferences(
      float[] data,
      int[] places,
      int step,
      int a,
      float[] out,
      int sizes,
      int products,
      int stride,
      int count);

  /**
   * Writes the sizes of y, v and y − v after a blur, and the products of y and v with what a blur
   * does to the shrunk picture.
   */
  void meanBlurred(
      float[] data,
      int[] stencils,
      int step,
      int v,
      float[] out,
      int sizes,
      int products,
      int stride,
      int count);

  /**
   * Replaces each mean by about its fourth root, which turns ratios into differences, plus an
   * offset.
   */
  void squash(float[] means, int at, float offset, int count);
}
