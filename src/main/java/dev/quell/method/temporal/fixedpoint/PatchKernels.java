package dev.quell.method.temporal.fixedpoint;

import dev.quell.support.Simd;

/**
 * Shrinkage in H.264's 4x4 transform, on a patch at every second sample. A lane is a patch. Only
 * what is taken for noise is transformed back, which keeps every value within 16 bits. A count may
 * be overrun up to the next whole vector.
 */
interface PatchKernels {
  int SIZE = 4;

  /** The most pairs of samples at a time: the scratch then stays in the nearest cache. */
  int MAX_PAIRS = 320;

  /** From one run of lanes to the next, in any scratch. */
  int RUN = MAX_PAIRS + 3 * Int16Plane.MAX_LANES;

  /** No limit may pass this, or the sums of the noise could overflow. */
  int LARGEST_LIMIT = 3600;

  /** The bits of a level's fraction in the dither. */
  int DITHER_BITS = 5;

  static PatchKernels best() {
    return Simd.enabled() ? new VectorPatchKernels() : new ScalarPatchKernels();
  }

  /**
   * Transforms down the four rows that start at {@code at}. The even columns' frequencies go to
   * runs 0 to 3, and the odd ones' to runs 4 to 7.
   */
  void down(Int16Plane plane, int at, short[] columns, int count);

  /**
   * Transforms across, takes each coefficient's noise, and transforms that back across. A small
   * coefficient is all noise; from half its limit on, the noise in it falls, to none at the limit.
   *
   * @param factors the limit for a sigma of 1, at {@code 4 * vertical + horizontal} frequency
   * @param noise gets a patch's windowed column x in run {@code 4 * vertical + x}
   */
  void shrink(
      short[] columns, short[] sigmas, int sigmasAt, int[] factors, short[] noise, int count);

  /**
   * Adds up neighbouring patches and transforms back down. The upper two rows are then complete and
   * the lower two wait in {@code carry}: both have row y's even columns in run {@code 2 * y}, and
   * the odd ones in the next.
   */
  void up(short[] noise, short[] carry, short[] complete, int count);

  /**
   * Writes the plane's row at {@code at}, less row {@code y} of the complete noise.
   *
   * @param dither what to add before rounding down: a vector for even columns, then one for odd
   */
  void subtract(
      Int16Plane plane, int at, short[] complete, int y, short[] dither, byte[] target, int count);
}
