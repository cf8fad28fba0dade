package dev.quell.image;

import dev.quell.support.Simd;
import java.util.Arrays;

/**
 * The layout of a plane with a margin of NaN round it and rows of whole vectors. NaN is near no
 * value, so a kernel that only joins near neighbours needs no border case and no tail loop.
 */
public record Grid(int width, int height) {
  /** How far outside the plane a kernel may read. */
  public static final int MARGIN = Simd.MAX_LANES;

  /** The samples of a row that a kernel handles: the width, rounded up to whole vectors. */
  public int span() {
    return Simd.padded(width);
  }

  public int stride() {
    return span() + MARGIN;
  }

  public int index(int x, int y) {
    return (y + MARGIN) * stride() + MARGIN + x;
  }

  /** Samples in this layout, all NaN. */
  public float[] allocate() {
    float[] samples = new float[index(0, height + MARGIN)];
    Arrays.fill(samples, Float.NaN);
    return samples;
  }

  /** Copies rows {@code from} up to, but without, {@code to} out of a plane. */
  public void load(Raster plane, float[] samples, int from, int to) {
    for (int y = from; y < to; y++) {
      plane.read(0, y, samples, index(0, y), width);
    }
  }

  /** Copies rows {@code from} up to, but without, {@code to} into a plane. */
  public void store(float[] samples, Raster plane, int from, int to) {
    for (int y = from; y < to; y++) {
      plane.write(0, y, samples, index(0, y), width);
    }
  }

  /** Continues the plane periodically into its margin, by at most half of that. */
  public void wrap(float[] samples, int reach) {
    for (int y = 0; y < height; y++) {
      for (int n = 1; n <= reach; n++) {
        samples[index(-n, y)] = samples[index(Math.floorMod(-n, width), y)];
        samples[index(width - 1 + n, y)] = samples[index((n - 1) % width, y)];
      }
    }
    for (int n = 1; n <= reach; n++) {
      for (int y : new int[] {-n, height - 1 + n}) {
        int from = index(-reach, Math.floorMod(y, height));
        System.arraycopy(samples, from, samples, index(-reach, y), width + 2 * reach);
      }
    }
  }
}
