package dev.quell.noise;

import dev.quell.image.Plane;
import dev.quell.image.Raster;
import dev.quell.support.Workers;

/**
 * Fixed crops from all over a plane, side by side, so that measuring noise costs the same at any
 * size. A small plane is its own mosaic.
 */
final class Mosaic {
  private static final int CROP = 64;
  private static final int BAND_ROWS = 32;

  /** Crops start on a codec's grid, which keeps the patches off it. */
  private static final int ALIGNMENT = 16;

  private final int height;
  private final int[] lefts;
  private final int[] tops;
  private final int cropWidth;
  private final int cropHeight;

  /** Plans a mosaic of about {@code budget} samples. */
  Mosaic(int width, int height, int budget) {
    this.height = height;
    double share = Math.sqrt((double) budget / width / height);
    cropWidth = share >= 1 || width < 2 * CROP ? width : CROP;
    cropHeight = share >= 1 || height < 2 * CROP ? height : CROP;
    lefts = starts(width, cropWidth, share);
    tops = starts(height, cropHeight, share);
  }

  Plane allocate() {
    return new Plane(lefts.length * cropWidth, tops.length * cropHeight);
  }

  /** Copies the crops. The source may be a sample narrower than planned, and of any height. */
  void copy(Raster source, Plane mosaic, Workers workers) {
    workers.forBands(
        mosaic.height(), BAND_ROWS, (from, to, worker) -> copyRows(source, mosaic, from, to));
  }

  private void copyRows(Raster source, Plane mosaic, int from, int to) {
    for (int y = from; y < to; y++) {
      int row = (tops[y / cropHeight] + y % cropHeight) * source.height() / height;
      for (int n = 0; n < lefts.length; n++) {
        int count = Math.min(cropWidth, source.width() - lefts[n]);
        source.read(lefts[n], row, mosaic.data(), y * mosaic.width() + n * cropWidth, count);
      }
    }
  }

  /** Whether a square of the mosaic lies within one crop. */
  boolean isWhole(int x, int y, int size) {
    return x >= 0
        && y >= 0
        && x < lefts.length * cropWidth
        && y < tops.length * cropHeight
        && x % cropWidth + size <= cropWidth
        && y % cropHeight + size <= cropHeight;
  }

  private static int[] starts(int length, int crop, double share) {
    int count = Math.max(1, Math.min(length / crop, (int) Math.round(length * share / crop)));
    int[] starts = new int[count];
    for (int n = 0; n < count; n++) {
      starts[n] =
          Math.max(0, (int) ((n + 0.5) * length / count) - crop / 2) / ALIGNMENT * ALIGNMENT;
    }
    return starts;
  }
}
