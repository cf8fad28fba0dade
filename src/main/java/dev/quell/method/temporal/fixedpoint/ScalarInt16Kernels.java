package dev.quell.method.temporal.fixedpoint;

import static dev.quell.method.temporal.blend.CellBlend.CELL;
import static dev.quell.method.temporal.fixedpoint.Int16Plane.FRACTION_BITS;

import dev.quell.method.temporal.blend.CellBlend;
import dev.quell.method.temporal.blend.CellRow;

/** The reference, in ints. */
final class ScalarInt16Kernels implements Int16Kernels {
  @Override
  public void halve(byte[] source, int upper, int lower, float[] means, int to, int count) {
    for (int n = 0; n < count; n++) {
      means[to + n] = (pair(source, upper + 2 * n) + pair(source, lower + 2 * n)) * 0.25f;
    }
  }

  @Override
  public void interpolate(
      short[] source,
      int[] taps,
      int stride,
      int phase,
      int bend,
      short[] target,
      int to,
      int targetStride,
      int rows) {
    for (int y = 0; y < rows; y++) {
      for (int x = 0; x < BLOCK_PAIRS; x++) {
        int at = y * stride + x;
        int near = source[taps[1] + at];
        int far = source[taps[2] + at];
        int curvature = near + far - source[taps[0] + at] - source[taps[3] + at];
        int step = (far - near) * phase + ((curvature * bend) >> 2);
        target[to + y * targetStride + x] =
            (short) Math.max(0, Math.min(Int16Plane.WHITE, near + rounded(step, PHASE_BITS)));
      }
    }
  }

  @Override
  public void measure(
      byte[] noisy, Int16Plane prior, int[] rows, int coarseness, CellRow cells, int count) {
    float unit = 1f / (1 << FRACTION_BITS);
    float squareUnit = unit * unit * (1 << (2 * coarseness));
    for (int cell = 0; cell < count; cell++) {
      int sum = 0;
      int squares = 0;
      int level = 0;
      for (int n = 0; n < CELL; n++) {
        for (int x = CELL * cell; x < CELL * (cell + 1); x++) {
          int sample = eighths(noisy[n * (noisy.length / CELL) + x]);
          int difference = sample - prior.data[rows[n] + x % 2 * prior.run + x / 2];
          int size = Math.min(LARGEST_DIFFERENCE, rounded(Math.abs(difference), coarseness));
          sum += difference;
          squares += size * size;
          level += sample;
        }
      }
      int at = CellBlend.CELLS_BEFORE + cell;
      cells.sums[at] = sum * unit;
      cells.sums[cells.stride + at] = squares * squareUnit;
      cells.sums[2 * cells.stride + at] = level * unit;
    }
  }

  @Override
  public void spread(
      float[] values,
      int from,
      boolean root,
      float scale,
      int most,
      short[] target,
      int to,
      int count) {
    for (int n = 0; n < count; n++) {
      float value = root ? (float) Math.sqrt(values[from + n]) : values[from + n];
      short whole = (short) Math.min(most, Math.rint(value * scale));
      target[to + 2 * n] = whole;
      target[to + 2 * n + 1] = whole;
    }
  }

  @Override
  public void blend(
      byte[] noisy, int from, Int16Plane prior, short[] gains, short[] target, int at) {
    for (int x = 0; x < 2 * prior.pairs; x++) {
      int index = at + x % 2 * prior.run + x / 2;
      int old = prior.data[index];
      // Two bits go before the product, which would not fit. Ties go down here and up below, so
      // that the average does not drift.
      int difference = (eighths(noisy[from + x]) - old + 1) >> 2;
      target[index] = (short) (old + rounded(difference * gains[x / 2], GAIN_BITS - 2));
    }
  }

  private static int pair(byte[] source, int at) {
    return (source[at] & 0xFF) + (source[at + 1] & 0xFF);
  }

  private static int eighths(byte sample) {
    return (sample & 0xFF) << FRACTION_BITS;
  }

  private static int rounded(int value, int bits) {
    return (value + (1 << bits >> 1)) >> bits;
  }
}
