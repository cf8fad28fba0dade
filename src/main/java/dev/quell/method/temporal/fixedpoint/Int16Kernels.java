package dev.quell.method.temporal.fixedpoint;

import dev.quell.method.temporal.blend.CellRow;
import dev.quell.support.Simd;

/**
 * The loops that keep an average in a {@link Int16Plane}. No value passes 16 bits. Except in {@link
 * #halve} and {@link #quarter}, a count may be overrun up to the next whole vector.
 */
public interface Int16Kernels {
  /** A gain of 1. */
  int GAIN_BITS = 6;

  /** The fractions of a sample that a warp tells apart. */
  int PHASE_BITS = 4;

  /** The pairs of samples across the widest warped block. */
  int BLOCK_PAIRS = 16;

  /** A difference is cut to this before it is squared, so that eight squares fit in a short. */
  int LARGEST_DIFFERENCE = 90;

  /** The quadratic B-spline, a quarter of a sample from its centre. */
  float NEAR = 9f / 32, OWN = 22f / 32, FAR = 1f / 32;

  static Int16Kernels best() {
    return Simd.enabled() ? new VectorInt16Kernels() : new ScalarInt16Kernels();
  }

  /** Writes the mean of each 2x2 samples of two rows. */
  void halve(byte[] source, int upper, int lower, float[] means, int to, int count);

  /** Writes the mean of each 4x4 samples of the four rows that start {@code stride} apart. */
  void quarter(byte[] source, int from, int stride, float[] means, int to, int count);

  /**
   * Moves one run of a block, across and then down. Each way it takes a line between the inner two
   * of four samples, bent by their mean curvature.
   *
   * @param first where the first of the four columns starts in the source, a row above the block
   * @param second the same for the second; the other two are the next in these two runs
   * @param across how far past the second sample, in phases
   */
  void interpolate(
      Int16Plane source,
      int first,
      int second,
      int across,
      int down,
      Int16Plane target,
      int to,
      int rows);

  /**
   * Writes the sums of a row of cells, in levels, from {@link CellBlend#CELLS_BEFORE} on.
   *
   * @param noisy four rows, each a quarter of the array
   * @param rows where the prior's four rows start
   * @param coarseness by how many bits a difference is rounded before it is squared
   */
  void measure(
      byte[] noisy, Int16Plane prior, int[] rows, int coarseness, CellRow cells, int count);

  /**
   * Writes each value, or its root, twice: once for each pair of samples across its cell. It is
   * scaled, cut to {@code most} and rounded.
   */
  void spread(
      float[] values,
      int from,
      boolean root,
      float scale,
      int most,
      short[] target,
      int to,
      int count);

  /** Writes the prior's row at {@code at}, moved towards the noisy one, to a plane of its width. */
  void blend(
      byte[] noisy, int from, Int16Plane prior, int at, short[] gains, short[] target, int to);

  /**
   * Enlarges a row of corrections, one for each cell, and adds it to the two rows at {@code at}.
   *
   * @param own where the row starts; one more is read on each side
   * @param toNear the step to the row of corrections on the side of these two rows
   */
  void correct(float[] corrections, int own, int toNear, Int16Plane plane, int at, int count);
}
