package dev.quell.motion;

import dev.quell.support.Simd;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** A lane is a column of the window. */
final class VectorMotionKernels implements MotionKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Takes two vectors of a row at once where they fit, since indexes cost as much as the sums. */
  @Override
  public void squaredError(
      float[] a, int aAt, int aStride, float[] b, int bAt, int bStride, float[] sums) {
    for (int x = 0; x < WINDOW; x += 2 * LANES) {
      FloatVector sum = FloatVector.zero(SPECIES);
      FloatVector nextSum = sum;
      for (int y = 0; y < WINDOW; y++) {
        int i = (aAt + y * aStride + x) & Simd.INDEX_MASK;
        int j = (bAt + y * bStride + x) & Simd.INDEX_MASK;
        FloatVector error =
            FloatVector.fromArray(SPECIES, a, i).sub(FloatVector.fromArray(SPECIES, b, j));
        sum = sum.add(error.mul(error));
        if (LANES < WINDOW) {
          FloatVector next =
              FloatVector.fromArray(SPECIES, a, i + LANES)
                  .sub(FloatVector.fromArray(SPECIES, b, j + LANES));
          nextSum = nextSum.add(next.mul(next));
        }
      }
      sum.intoArray(sums, x);
      if (LANES < WINDOW) {
        nextSum.intoArray(sums, x + LANES);
      }
    }
  }

  @Override
  public void moments(
      float[] a, int aAt, int aStride, float[] b, int bAt, int bStride, float[] sums) {
    for (int x = 0; x < WINDOW; x += LANES) {
      FloatVector xx = FloatVector.zero(SPECIES);
      FloatVector xy = xx;
      FloatVector yy = xx;
      FloatVector xe = xx;
      FloatVector ye = xx;
      for (int y = 0; y < WINDOW; y++) {
        int at = (bAt + y * bStride + x) & Simd.INDEX_MASK;
        FloatVector error =
            FloatVector.fromArray(SPECIES, a, aAt + y * aStride + x)
                .sub(FloatVector.fromArray(SPECIES, b, at));
        FloatVector across =
            FloatVector.fromArray(SPECIES, b, at + 1)
                .sub(FloatVector.fromArray(SPECIES, b, at - 1));
        FloatVector down =
            FloatVector.fromArray(SPECIES, b, at + bStride)
                .sub(FloatVector.fromArray(SPECIES, b, at - bStride));
        xx = xx.add(across.mul(across));
        xy = xy.add(across.mul(down));
        yy = yy.add(down.mul(down));
        xe = xe.add(across.mul(error));
        ye = ye.add(down.mul(error));
      }
      xx.intoArray(sums, XX + x);
      xy.intoArray(sums, XY + x);
      yy.intoArray(sums, YY + x);
      xe.intoArray(sums, XE + x);
      ye.intoArray(sums, YE + x);
    }
  }

  @Override
  public void across(float[] source, int at, int stride, float[] taps, int tapsAt, float[] rows) {
    float t0 = taps[tapsAt];
    float t1 = taps[tapsAt + 1];
    float t2 = taps[tapsAt + 2];
    float t3 = taps[tapsAt + 3];
    float t4 = taps[tapsAt + 4];
    float t5 = taps[tapsAt + 5];
    for (int y = 0; y < WINDOW + TAPS - 1; y++) {
      int start = (at + y * stride) & Simd.INDEX_MASK;
      for (int x = 0; x < WINDOW; x += LANES) {
        int first = start + x;
        FloatVector.fromArray(SPECIES, source, first)
            .mul(t0)
            .add(FloatVector.fromArray(SPECIES, source, first + 1).mul(t1))
            .add(FloatVector.fromArray(SPECIES, source, first + 2).mul(t2))
            .add(FloatVector.fromArray(SPECIES, source, first + 3).mul(t3))
            .add(FloatVector.fromArray(SPECIES, source, first + 4).mul(t4))
            .add(FloatVector.fromArray(SPECIES, source, first + 5).mul(t5))
            .intoArray(rows, y * WINDOW + x);
      }
    }
  }

  @Override
  public void down(float[] rows, float[] taps, int tapsAt, float[] target, int to, int stride) {
    float t0 = taps[tapsAt];
    float t1 = taps[tapsAt + 1];
    float t2 = taps[tapsAt + 2];
    float t3 = taps[tapsAt + 3];
    float t4 = taps[tapsAt + 4];
    float t5 = taps[tapsAt + 5];
    for (int y = 0; y < WINDOW; y++) {
      int start = (to + y * stride) & Simd.INDEX_MASK;
      for (int x = 0; x < WINDOW; x += LANES) {
        int first = y * WINDOW + x;
        FloatVector.fromArray(SPECIES, rows, first)
            .mul(t0)
            .add(FloatVector.fromArray(SPECIES, rows, first + WINDOW).mul(t1))
            .add(FloatVector.fromArray(SPECIES, rows, first + 2 * WINDOW).mul(t2))
            .add(FloatVector.fromArray(SPECIES, rows, first + 3 * WINDOW).mul(t3))
            .add(FloatVector.fromArray(SPECIES, rows, first + 4 * WINDOW).mul(t4))
            .add(FloatVector.fromArray(SPECIES, rows, first + 5 * WINDOW).mul(t5))
            .intoArray(target, start + x);
      }
    }
  }

  @Override
  public void blend(
      float[] source,
      int at,
      int stride,
      float[] weights,
      float[] target,
      int to,
      int targetStride,
      int rows) {
    for (int x = 0; x < WINDOW; x += LANES) {
      for (int y = 0; y < rows; y++) {
        FloatVector.fromArray(SPECIES, source, at + y * stride + x)
            .mul(FloatVector.fromArray(SPECIES, weights, y * WINDOW + x))
            .add(FloatVector.fromArray(SPECIES, target, to + y * targetStride + x))
            .intoArray(target, to + y * targetStride + x);
      }
    }
  }
}
