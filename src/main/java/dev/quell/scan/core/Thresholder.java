package dev.quell.scan.core;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.PlanarYUVLuminanceSource;
import com.google.zxing.common.BitArray;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.HybridBinarizer;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;

/** Divides an image into dark and light. A set bit is dark. */
public final class Thresholder {
  /** The factor by which an edge's weight in the threshold falls with each cell of distance. */
  private static final float DECAY = 0.55f;

  /** Keeps a flat picture's threshold defined, and far cells' sums out of the slow subnormals. */
  private static final float LEAST_WEIGHT = 1e-6f;

  private Frame bytes = new Frame(FrameFormat.gray(1, 1, 8));
  private float[] weights = new float[0];
  private float[] levels = new float[0];

  /** Uses ZXing's binarizer, which takes any contrast under 24 levels for blank paper. */
  public BinaryBitmap plain(GrayImage image) {
    int width = image.width();
    int height = image.height();
    if (bytes.bytes(0).length < width * height) {
      bytes = new Frame(FrameFormat.gray(width, height, 8));
    }
    for (int at = 0; at < width * height; at += width) {
      bytes.samples(0).write(at, image.data(), at, width);
    }
    return new BinaryBitmap(
        new HybridBinarizer(
            new PlanarYUVLuminanceSource(
                bytes.bytes(0), width, height, 0, 0, width, height, false)));
  }

  /**
   * Thresholds at the level of the strongest edges nearby, however faint: a local contrast stretch
   * without limit. Blank paper takes its threshold from the code beside it, so its noise stays
   * white.
   */
  public BitMatrix stretched(GrayImage image, StructureTensor cells) {
    weights = cells.zeroed(weights);
    levels = cells.zeroed(levels);
    for (int cell = 0; cell < cells.count(); cell++) {
      weights[cell] = cells.energy(cell) * cells.energy(cell) + LEAST_WEIGHT;
      levels[cell] = cells.energy(cell) * cells.weightedLevel(cell) + LEAST_WEIGHT;
    }
    spread(weights, cells);
    spread(levels, cells);
    for (int cell = 0; cell < cells.count(); cell++) {
      levels[cell] /= weights[cell];
    }
    int width = image.width();
    float[] data = image.data();
    BitMatrix dark = new BitMatrix(width, image.height());
    BitArray row = new BitArray(width);
    int[] words = row.getBitArray();
    for (int y = 0; y < image.height(); y++) {
      row.clear();
      int firstCell = cells.index(0, y / StructureTensor.SIDE);
      for (int x = 0; x < width; x++) {
        // The sign bit, since a branch would be mispredicted all over a code.
        float excess = data[y * width + x] - levels[firstCell + x / StructureTensor.SIDE];
        words[x >> 5] |= (Float.floatToRawIntBits(excess) >>> 31) << x;
      }
      dark.setRow(y, row);
    }
    return dark;
  }

  private static void spread(float[] values, StructureTensor cells) {
    for (int row = 0; row < cells.rows(); row++) {
      spreadLine(values, cells.index(0, row), 1, cells.columns());
    }
    for (int column = 0; column < cells.columns(); column++) {
      spreadLine(values, column, cells.columns(), cells.rows());
    }
  }

  private static void spreadLine(float[] values, int first, int step, int count) {
    int last = first + (count - 1) * step;
    for (int i = first + step; i <= last; i += step) {
      values[i] += DECAY * values[i - step];
    }
    values[last] /= 1 - DECAY * DECAY;
    for (int i = last - step; i >= first; i -= step) {
      values[i] += DECAY * values[i + step];
    }
  }
}
