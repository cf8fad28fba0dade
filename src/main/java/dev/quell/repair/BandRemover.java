package dev.quell.repair;

import java.util.Arrays;

/** Measures a plane's rows and columns in segments, and subtracts the offsets that they share. */
final class BandRemover {
  private static final RepairKernels KERNELS = RepairKernels.best();
  private static final int SEGMENTS = LineSteps.SEGMENTS;

  private final int width;
  private final int height;
  private final LineOffsets rows;
  private final LineOffsets columns;

  BandRemover(int width, int height) {
    this.width = width;
    this.height = height;
    rows = new LineOffsets(height);
    columns = new LineOffsets(width);
  }

  /** Whether the last frame had bands. */
  boolean isActive() {
    return rowLevel() > 0 || columnLevel() > 0;
  }

  float rowLevel() {
    return rows.level();
  }

  float columnLevel() {
    return columns.level();
  }

  /** Studies a frame, and returns whether it has bands. */
  boolean find(FieldPlane plane, NoiseGauge noise) {
    if (noise.isClean()) {
      rows.clear();
      columns.clear();
      return false;
    }
    float[] row = plane.newRow();
    float[] totals = plane.newRow();
    float[] rowMeans = rows.means();
    for (int strip = 0; strip < SEGMENTS; strip++) {
      int top = strip * height / SEGMENTS;
      int bottom = (strip + 1) * height / SEGMENTS;
      Arrays.fill(totals, 0);
      for (int y = top; y < bottom; y++) {
        plane.readRow(y, row);
        for (int segment = 0; segment < SEGMENTS; segment++) {
          int from = 1 + segment * width / SEGMENTS;
          int to = 1 + (segment + 1) * width / SEGMENTS;
          rowMeans[segment * height + y] = KERNELS.accumulate(row, totals, from, to) / (to - from);
        }
      }
      for (int x = 0; x < width; x++) {
        columns.means()[strip * width + x] = totals[1 + x] / (bottom - top);
      }
    }
    rows.update(noise.sigma());
    columns.update(noise.sigma());
    return isActive();
  }

  /** Writes the plane that was last studied, without its bands. */
  void subtract(FieldPlane source, FieldPlane target) {
    float[][] ring = {source.newRow(), source.newRow(), source.newRow()};
    float[] result = source.newRow();
    float[] across = source.newRow();
    for (int x = 0; x < width; x++) {
      across[1 + x] = columns.offset(x);
    }
    source.readRow(-1, ring[2]);
    source.readRow(0, ring[0]);
    for (int y = 0; y < height; y++) {
      float[] below = ring[(y + 1) % 3];
      source.readRow(y + 1, below);
      KERNELS.subtractBands(
          ring[(y + 2) % 3], ring[y % 3], below, rows.offset(y), across, result, 1, 1 + width);
      target.writeRow(y, result);
    }
  }
}
