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
      FloatVector ee = xx;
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
        ee = ee.add(error.mul(error));
      }
      xx.intoArray(sums, XX + x);
      xy.intoArray(sums, XY + x);
      yy.intoArray(sums, YY + x);
      xe.intoArray(sums, XE + x);
      ye.intoArray(sums, YE + x);
      ee.intoArray(sums, EE + x);
    }
  }

  @Override
  public void bends(float[] source, int start, int stride, int step, float[] sums) {
    for (int x = 0; x < WINDOW; x += LANES) {
      FloatVector sum = FloatVector.zero(SPECIES);
      for (int y = 0; y < WINDOW; y++) {
        int at = start + y * stride + x;
        FloatVector bend =
            FloatVector.fromArray(SPECIES, source, at - step)
                .add(FloatVector.fromArray(SPECIES, source, at + step))
                .sub(FloatVector.fromArray(SPECIES, source, at).mul(2f));
        sum = sum.add(bend.mul(bend));
      }
      sum.intoArray(sums, x);
    }
  }

  /** Here a lane is a block. */
  @Override
  public void relax(BlockFits fits, float[] dx, float[] dy, float[] nextX, float[] nextY) {
    int[] sides = {-1, 1, -fits.stride, fits.stride};
    float edge = MOTION_EDGE * MOTION_EDGE;
    int end = fits.index(fits.columns, fits.rows - 1);
    for (int at = fits.index(0, 0); at < end; at += LANES) {
      FloatVector x = FloatVector.fromArray(SPECIES, dx, at);
      FloatVector y = FloatVector.fromArray(SPECIES, dy, at);
      FloatVector xx = FloatVector.fromArray(SPECIES, fits.axx, at);
      FloatVector yy = FloatVector.fromArray(SPECIES, fits.ayy, at);
      FloatVector pull = xx.add(yy).mul(DAMPING);
      FloatVector px = pull.mul(x).add(FloatVector.fromArray(SPECIES, fits.bx, at));
      FloatVector py = pull.mul(y).add(FloatVector.fromArray(SPECIES, fits.by, at));
      for (int side : sides) {
        FloatVector otherX = FloatVector.fromArray(SPECIES, dx, at + side);
        FloatVector otherY = FloatVector.fromArray(SPECIES, dy, at + side);
        FloatVector gapX = otherX.sub(x);
        FloatVector gapY = otherY.sub(y);
        FloatVector weight =
            FloatVector.broadcast(SPECIES, STIFFNESS * edge)
                .div(gapX.mul(gapX).add(gapY.mul(gapY)).add(edge));
        pull = pull.add(weight);
        px = px.add(weight.mul(otherX));
        py = py.add(weight.mul(otherY));
      }
      FloatVector a = xx.add(pull);
      FloatVector b = FloatVector.fromArray(SPECIES, fits.axy, at);
      FloatVector c = yy.add(pull);
      FloatVector determinant = a.mul(c).sub(b.mul(b));
      FloatVector stepX = c.mul(px).sub(b.mul(py)).div(determinant).sub(x);
      FloatVector stepY = a.mul(py).sub(b.mul(px)).div(determinant).sub(y);
      stepX.add(1f).abs().sub(stepX.sub(1f).abs()).mul(0.5f).add(x).intoArray(nextX, at);
      stepY.add(1f).abs().sub(stepY.sub(1f).abs()).mul(0.5f).add(y).intoArray(nextY, at);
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
