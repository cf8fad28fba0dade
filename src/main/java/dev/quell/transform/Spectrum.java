package dev.quell.transform;

import dev.quell.image.Plane;
import dev.quell.support.Workers;

/**
 * The unscaled 2D DFT of a real plane with even sides. Only horizontal frequencies from 0 to half
 * the width are kept, since the others are their conjugates. Each is a contiguous column of complex
 * numbers.
 */
final class Spectrum {
  private static final int LINES_PER_TASK = 16;

  private final int width;
  private final int height;
  private final int columns;
  private final Fft across;
  private final Fft down;
  private final Workers workers;
  private final float[] data;
  private final float[][] lines;

  /** Where frequencies k and -k lie in a transformed line, in floats. */
  private final int[] plus;

  private final int[] minus;

  Spectrum(PeriodicGrid grid, Workers workers) {
    this.workers = workers;
    width = grid.width();
    height = grid.height();
    columns = width / 2 + 1;
    across = Fft.of(width);
    down = Fft.of(height);
    data = new float[2 * columns * height];
    lines = new float[workers.threads()][2 * width];
    plus = new int[columns];
    minus = new int[columns];
    for (int k = 0; k < columns; k++) {
      plus[k] = 2 * across.position(k);
      minus[k] = 2 * across.position(-k);
    }
  }

  float[] data() {
    return data;
  }

  /**
   * Where the real part of a frequency lies in {@link #data()}; or, if only its conjugate is kept,
   * the bitwise complement of where that lies.
   */
  int indexOf(int kx, int ky) {
    int column = Math.floorMod(kx, width);
    return column < columns
        ? 2 * (column * height + down.position(ky))
        : ~(2 * ((width - column) * height + down.position(-ky)));
  }

  /** Becomes the spectrum of a plane. */
  void analyze(Plane plane) {
    workers.forBands(
        height,
        LINES_PER_TASK,
        (from, to, worker) -> {
          for (int y = from; y < to; y += 2) {
            analyzeRowPair(plane.data(), y, lines[worker]);
          }
        });
    workers.forEach(columns, (k, worker) -> down.forward(data, 2 * k * height));
  }

  /** The adjoint of {@link #analyze}. It spoils the spectrum. */
  void synthesize(Plane plane) {
    workers.forEach(columns, (k, worker) -> down.backward(data, 2 * k * height));
    workers.forBands(
        height,
        LINES_PER_TASK,
        (from, to, worker) -> {
          for (int y = from; y < to; y += 2) {
            synthesizeRowPair(plane.data(), y, lines[worker]);
          }
        });
  }

  /** Two real rows go through one FFT as its real and imaginary parts, and part by symmetry. */
  private void analyzeRowPair(float[] samples, int y, float[] line) {
    for (int x = 0; x < width; x++) {
      line[2 * x] = 0.5f * samples[y * width + x];
      line[2 * x + 1] = 0.5f * samples[(y + 1) * width + x];
    }
    across.forward(line, 0);
    for (int k = 0; k < columns; k++) {
      int at = 2 * (k * height + y);
      int p = plus[k];
      int m = minus[k];
      data[at] = line[p] + line[m];
      data[at + 1] = line[p + 1] - line[m + 1];
      data[at + 2] = line[p + 1] + line[m + 1];
      data[at + 3] = line[m] - line[p];
    }
  }

  private void synthesizeRowPair(float[] samples, int y, float[] line) {
    for (int k = 0; k < columns; k++) {
      int at = 2 * (k * height + y);
      int p = plus[k];
      int m = minus[k];
      if (p == m) {
        line[p] = 2 * data[at];
        line[p + 1] = 2 * data[at + 2];
      } else {
        line[p] = data[at] - data[at + 3];
        line[p + 1] = data[at + 2] + data[at + 1];
        line[m] = data[at] + data[at + 3];
        line[m + 1] = data[at + 2] - data[at + 1];
      }
    }
    across.backward(line, 0);
    for (int x = 0; x < width; x++) {
      samples[y * width + x] = 0.5f * line[2 * x];
      samples[(y + 1) * width + x] = 0.5f * line[2 * x + 1];
    }
  }
}
