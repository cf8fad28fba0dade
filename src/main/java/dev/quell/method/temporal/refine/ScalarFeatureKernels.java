package dev.quell.method.temporal.refine;

import java.util.Arrays;

/** The readable reference. */
final class ScalarFeatureKernels implements FeatureKernels {
  @Override
  public void scale(float[] source, int from, float scale, float[] out, int count) {
    for (int x = 0; x < count; x++) {
      out[x] = scale * source[from + x];
    }
  }

  @Override
  public void difference(
      float[] source, int from, float scale, float[] base, float[] out, int count) {
    for (int x = 0; x < count; x++) {
      out[x] = Math.max(-LIMIT, Math.min(LIMIT, scale * source[from + x] - base[x]));
    }
  }

  @Override
  public void meanBends(
      float[] data, int[] stencils, float[] out, int sizes, int stride, int count) {
    float share = (float) STENCIL / stencils.length;
    for (int direction = 0; direction < 4; direction++) {
      for (int x = 0; x < count; x++) {
        float slope = 0;
        float bend = 0;
        for (int n = 0; n < stencils.length; n += STENCIL) {
          float ahead = data[stencils[n + 1 + 2 * direction] + x];
          float behind = data[stencils[n + 2 + 2 * direction] + x];
          slope += Math.abs(ahead - behind) / 4;
          bend += Math.abs((ahead + behind) / 2 - data[stencils[n] + x]);
        }
        out[sizes + 2 * direction * stride + x] = share * slope;
        out[sizes + (2 * direction + 1) * stride + x] = share * bend;
      }
    }
  }

  @Override
  public void meanDifferences(
      float[] data,
      int[] places,
      int step,
      int a,
      float[] out,
      int sizes,
      int products,
      int stride,
      int count) {
    float[] sums = new float[8];
    for (int x = 0; x < count; x++) {
      Arrays.fill(sums, 0);
      for (int place : places) {
        float noisy = data[place + step + x];
        float other = data[place + a * step + x];
        float neighbour = data[place + (a + 1) * step + x];
        sums[0] += Math.abs(noisy);
        sums[1] += Math.abs(other);
        sums[2] += Math.abs(neighbour);
        sums[3] += Math.abs(noisy - other);
        sums[4] += Math.abs(noisy - neighbour);
        sums[5] += Math.abs(other - neighbour);
        sums[6] += noisy * neighbour;
        sums[7] += other * neighbour;
      }
      store(sums, places.length, out, sizes + x, products + x, stride);
    }
  }

  @Override
  public void meanBlurred(
      float[] data,
      int[] stencils,
      int step,
      int v,
      float[] out,
      int sizes,
      int products,
      int stride,
      int count) {
    float[] sums = new float[5];
    for (int x = 0; x < count; x++) {
      Arrays.fill(sums, 0);
      for (int n = 0; n < stencils.length; n += STENCIL) {
        float noisy = blur(data, stencils, n, step + x);
        float neighbour = blur(data, stencils, n, v * step + x);
        float bend = blur(data, stencils, n, x) - data[stencils[n] + x];
        sums[0] += Math.abs(noisy);
        sums[1] += Math.abs(neighbour);
        sums[2] += Math.abs(noisy - neighbour);
        sums[3] += bend * data[stencils[n] + step + x];
        sums[4] += bend * data[stencils[n] + v * step + x];
      }
      store(sums, stencils.length / STENCIL, out, sizes + x, products + x, stride);
    }
  }

  @Override
  public void squash(float[] means, int at, float offset, int count) {
    for (int x = at; x < at + count; x++) {
      float root =
          Float.intBitsToFloat(
              (Float.floatToRawIntBits(Math.abs(means[x]) + KNEE) >> 2) + ROOT_BIAS);
      means[x] = Math.copySign(4 * root - 1, means[x]) + offset;
    }
  }

  private static float blur(float[] data, int[] stencils, int n, int offset) {
    return (data[stencils[n + 1] + offset]
            + data[stencils[n + 2] + offset]
            + data[stencils[n + 3] + offset]
            + data[stencils[n + 4] + offset])
        / 4;
  }

  /** The last two sums are of products. */
  private static void store(
      float[] sums, int samples, float[] out, int sizes, int products, int stride) {
    int firstProduct = sums.length - 2;
    for (int n = 0; n < sums.length; n++) {
      out[n < firstProduct ? sizes + n * stride : products + (n - firstProduct) * stride] =
          sums[n] / samples;
    }
  }
}
