package dev.quell.method.temporal.refine;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.network.NetworkKernels;
import dev.quell.network.RowCache;
import dev.quell.support.Simd;
import java.util.Arrays;

/**
 * Moves rows between a 4:2:0 picture and its cells. A cell covers 4x4 samples of luma, which are
 * its first 16 channels row by row; each colour's 2x2 samples follow. One worker uses it.
 */
final class CellLayout {
  static final int SIDE = 4;
  static final int LUMA_CHANNELS = 16;
  static final int COLOUR_CHANNELS = 8;
  static final int CHANNELS = LUMA_CHANNELS + COLOUR_CHANNELS;

  private static final NetworkKernels KERNELS = NetworkKernels.best();

  private final int stride;
  private final int count;
  private final float[] row;
  private final float[] halves;

  /** For rows of so many cells, laid out as in a {@link RowCache}. */
  CellLayout(int columns) {
    stride = RowCache.strideFor(columns);
    count = Simd.padded(columns);
    row = new float[SIDE * stride];
    halves = new float[SIDE * stride];
  }

  static int planeOf(int channel) {
    return channel < LUMA_CHANNELS ? 0 : 1 + (channel - LUMA_CHANNELS) / 4;
  }

  /** Reads a row of cells. The picture's last column and row are repeated to fill it. */
  void read(Picture picture, int y, float[] cells, int at) {
    for (int n = 0; n < SIDE; n++, at += SIDE * stride) {
      readRow(picture.luma(), SIDE * y + n, SIDE * count);
      KERNELS.deinterleave(row, 0, halves, 0, 2 * stride, 2 * count);
      KERNELS.deinterleave(halves, 0, cells, at, at + 2 * stride, count);
      KERNELS.deinterleave(halves, 2 * stride, cells, at + stride, at + 3 * stride, count);
    }
    for (int n = 0; n < 2 * (picture.planeCount() - 1); n++, at += 2 * stride) {
      readRow(picture.plane(1 + n / 2), 2 * y + n % 2, 2 * count);
      KERNELS.deinterleave(row, 0, cells, at, at + stride, count);
    }
  }

  /** Writes the part of a row of cells that lies within the picture. */
  void write(float[] cells, int y, Picture picture) {
    int at = 0;
    for (int n = 0; n < SIDE; n++, at += SIDE * stride) {
      KERNELS.interleave(cells, at, at + 2 * stride, halves, 0, count);
      KERNELS.interleave(cells, at + stride, at + 3 * stride, halves, 2 * stride, count);
      KERNELS.interleave(halves, 0, 2 * stride, row, 0, 2 * count);
      writeRow(picture.luma(), SIDE * y + n);
    }
    for (int n = 0; n < 2 * (picture.planeCount() - 1); n++, at += 2 * stride) {
      KERNELS.interleave(cells, at, at + stride, row, 0, count);
      writeRow(picture.plane(1 + n / 2), 2 * y + n % 2);
    }
  }

  private void readRow(Plane plane, int y, int length) {
    plane.read(0, Math.min(y, plane.height() - 1), row, 0, plane.width());
    Arrays.fill(row, plane.width(), length, row[plane.width() - 1]);
  }

  private void writeRow(Plane plane, int y) {
    if (y < plane.height()) {
      plane.write(0, y, row, 0, plane.width());
    }
  }
}
