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
  public void quarter(byte[] source, int from, int stride, float[] means, int to, int count) {
    for (int n = 0; n < count; n++) {
      int sum = 0;
      for (int y = 0; y < 4; y++) {
        sum +=
            pair(source, from + y * stride + 4 * n) + pair(source, from + y * stride + 4 * n + 2);
      }
      means[to + n] = sum * (1f / 16);
    }
  }

  @Override
  public void interpolate(
      Int16Plane source,
      int first,
      int second,
      int across,
      int down,
      Int16Plane target,
      int to,
      int rows) {
    short[] data = source.data;
    for (int x = 0; x < BLOCK_PAIRS; x++) {
      int above = 0;
      int near = 0;
      int far = 0;
      for (int y = -3; y < rows; y++) {
        int at = (y + 3) * source.stride + x;
        int below =
            between(
                data[first + at],
                data[second + at],
                data[first + at + 1],
                data[second + at + 1],
                across);
        if (y >= 0) {
          target.data[to + y * target.stride + x] = (short) between(above, near, far, below, down);
        }
        above = near;
        near = far;
        far = below;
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
      byte[] noisy, int from, Int16Plane prior, int at, short[] gains, short[] target, int to) {
    for (int x = 0; x < 2 * prior.pairs; x++) {
      int place = x % 2 * prior.run + x / 2;
      int old = prior.data[at + place];
      // Two bits go before the product, which would not fit. Ties go down here and up below, so
      // that the average does not drift.
      int difference = (eighths(noisy[from + x]) - old + 1) >> 2;
      target[to + place] = (short) (old + rounded(difference * gains[x / 2], GAIN_BITS - 2));
    }
  }

  @Override
  public void correct(
      float[] corrections, int own, int toNear, Int16Plane plane, int at, int count) {
    for (int pair = 0; pair < 2 * count; pair++) {
      int cell = own + pair / 2;
      int side = pair % 2 == 0 ? -1 : 1;
      float levels =
          enlarged(corrections, cell + side, toNear) * NEAR
              + enlarged(corrections, cell, toNear) * OWN
              + enlarged(corrections, cell - side, toNear) * FAR;
      int change = (int) Math.rint(levels * (1 << FRACTION_BITS));
      for (int n = 0; n < 4; n++) {
        int index = at + n / 2 * plane.stride + n % 2 * plane.run + pair;
        plane.data[index] = (short) inRange(plane.data[index] + change);
      }
    }
  }

  private static float enlarged(float[] values, int own, int toNear) {
    return values[own + toNear] * NEAR + values[own] * OWN + values[own - toNear] * FAR;
  }

  private static int between(int before, int near, int far, int after, int phase) {
    int curvature = near + far - before - after;
    int step = (far - near) * phase + ((curvature * Int16Warp.bend(phase)) >> 2);
    return inRange(near + rounded(step, PHASE_BITS));
  }

  private static int inRange(int eighths) {
    return Math.max(0, Math.min(Int16Plane.WHITE, eighths));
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
