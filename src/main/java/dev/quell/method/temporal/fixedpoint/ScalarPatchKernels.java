package dev.quell.method.temporal.fixedpoint;

import static dev.quell.method.temporal.fixedpoint.Int16Plane.FRACTION_BITS;

/** The reference, in ints. */
final class ScalarPatchKernels implements PatchKernels {
  @Override
  public void down(Int16Plane plane, int at, short[] columns, int count) {
    int[] line = new int[SIZE];
    for (int parity = 0; parity < 2; parity++) {
      for (int lane = 0; lane < count; lane++) {
        for (int y = 0; y < SIZE; y++) {
          line[y] = plane.data[at + parity * plane.run + y * plane.stride + lane];
        }
        forward(line);
        for (int v = 0; v < SIZE; v++) {
          columns[(SIZE * parity + v) * RUN + lane] = (short) line[v];
        }
      }
    }
  }

  @Override
  public void shrink(
      short[] columns, short[] sigmas, int sigmasAt, int[] factors, short[] noise, int count) {
    int[] line = new int[SIZE];
    for (int v = 0; v < SIZE; v++) {
      for (int lane = 0; lane < count; lane++) {
        for (int x = 0; x < SIZE; x++) {
          line[x] = columns[(SIZE * (x % 2) + v) * RUN + lane + x / 2];
        }
        forward(line);
        for (int u = 0; u < SIZE; u++) {
          int limit = sigmas[sigmasAt + lane] * factors[SIZE * v + u];
          int most = Math.max(0, limit - Math.abs(line[u]));
          line[u] = Math.max(-most, Math.min(most, line[u]));
        }
        inverse(line);
        for (int x = 0; x < SIZE; x++) {
          noise[(SIZE * v + x) * RUN + lane] = (short) line[x];
        }
      }
    }
  }

  @Override
  public void up(short[] noise, short[] carry, short[] complete, int count) {
    int[] line = new int[SIZE];
    for (int parity = 0; parity < 2; parity++) {
      for (int lane = 0; lane < count; lane++) {
        for (int v = 0; v < SIZE; v++) {
          int at = (SIZE * v + parity) * RUN + lane;
          line[v] = (noise[at + 2 * RUN] + noise[at + 1]) >> 4;
        }
        inverse(line);
        for (int y = 0; y < 2; y++) {
          int at = (2 * y + parity) * RUN + lane;
          complete[at] = (short) (carry[at] + line[y]);
          carry[at] = (short) line[y + 2];
        }
      }
    }
  }

  @Override
  public void subtract(
      Int16Plane plane, int at, short[] complete, int y, short[] dither, byte[] target, int count) {
    for (int x = 0; x < 2 * count; x++) {
      int sample = plane.data[at + x % 2 * plane.run + x / 2] << (DITHER_BITS - FRACTION_BITS);
      int noise = complete[(2 * y + x % 2) * RUN + x / 2] >> 2;
      int level =
          (sample - noise + dither[x % 2 * Int16Plane.MAX_LANES + x / 2 % 2]) >> DITHER_BITS;
      target[x] = (byte) Math.max(0, Math.min(255, level));
    }
  }

  private static void forward(int[] line) {
    int outerSum = line[0] + line[3];
    int innerSum = line[1] + line[2];
    int outer = line[0] - line[3];
    int inner = line[1] - line[2];
    line[0] = outerSum + innerSum;
    line[1] = outer + (inner >> 1);
    line[2] = outerSum - innerSum;
    line[3] = (outer >> 1) - inner;
  }

  /**
   * Sixteen times the samples, under a window of 1, 3, 3, 1 quarters. The odd frequencies should
   * count 1.6 times; at 1.5, under a hundredth of their noise's power stays.
   */
  private static void inverse(int[] line) {
    int outerSum = line[0] + line[2];
    int innerSum = line[0] - line[2];
    int outer = (6 * line[1] + 3 * line[3]) >> 2;
    int inner = (3 * line[1] - 6 * line[3]) >> 2;
    line[0] = outerSum + outer;
    line[1] = 3 * (innerSum + inner);
    line[2] = 3 * (innerSum - inner);
    line[3] = outerSum - outer;
  }
}
