package dev.quell.quality;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One pass down two planes of a given size. SSIM is that of Wang, Bovik, Sheikh and Simoncelli,
 * "Image quality assessment: from error visibility to structural similarity": an 11x11 Gaussian
 * window with a deviation of 1.5, at each place where it fits. A smaller plane gets a smaller one.
 */
final class PlaneComparison {
  private static final int WINDOW = 11;
  private static final double WINDOW_DEVIATION = 1.5;

  /** Copies a run of a plane's samples. */
  interface Rows {
    void read(int from, float[] target, int at, int count);
  }

  /**
   * What the scores are made from, in a form that adds up over planes.
   *
   * @param signal the clean plane's squared distance from its mean
   * @param similarity the sum of the SSIM index over the windows
   */
  record Sums(long samples, double signal, double error, long windows, double similarity) {
    static final Sums NONE = new Sums(0, 0, 0, 0, 0);

    Sums plus(Sums other) {
      return new Sums(
          samples + other.samples,
          signal + other.signal,
          error + other.error,
          windows + other.windows,
          similarity + other.similarity);
    }

    Scores scores() {
      return new Scores(
          Scores.decibels(255.0 * 255 * samples, error),
          similarity / windows,
          Scores.decibels(signal, error));
    }
  }

  private final int width;
  private final int height;
  private final QualityKernels kernels;
  private final float[] across;
  private final float[] down;
  private final int[] columns;
  private final int[] ringRows;
  private final int windowsAcross;
  private final float[] cleanRow;
  private final float[] testRow;
  private final Moments row;
  private final Moments ring;
  private final Moments means;

  PlaneComparison(int width, int height, QualityKernels kernels) {
    this.width = width;
    this.height = height;
    this.kernels = kernels;
    across = gaussian(Math.min(WINDOW, width));
    down = gaussian(Math.min(WINDOW, height));
    columns = IntStream.range(0, across.length).toArray();
    ringRows = new int[down.length];
    windowsAcross = width - across.length + 1;
    cleanRow = new float[width];
    testRow = new float[width];
    row = new Moments(width);
    ring = new Moments(down.length * windowsAcross);
    means = new Moments(windowsAcross);
  }

  boolean fits(int otherWidth, int otherHeight) {
    return width == otherWidth && height == otherHeight;
  }

  Sums compare(Rows clean, Rows test) {
    double error = 0;
    double withinRows = 0;
    double rowMeans = 0;
    double rowMeansSquared = 0;
    double similarity = 0;
    for (int y = 0; y < height; y++) {
      clean.read(y * width, cleanRow, 0, width);
      test.read(y * width, testRow, 0, width);
      kernels.moments(cleanRow, testRow, row, width);
      error += kernels.sum(row.differenceSquared, width);
      double mean = kernels.sum(cleanRow, width) / width;
      withinRows += kernels.squaredDistance(cleanRow, (float) mean, width);
      rowMeans += mean;
      rowMeansSquared += mean * mean;
      similarity += windowsEndingAt(y);
    }
    double betweenRows = width * Math.max(0, rowMeansSquared - rowMeans * rowMeans / height);
    long windows = (long) windowsAcross * (height - down.length + 1);
    return new Sums((long) width * height, withinRows + betweenRows, error, windows, similarity);
  }

  /** Blurs the new row into the ring, and sums SSIM over the windows whose last row it is. */
  private double windowsEndingAt(int y) {
    int slot = y % down.length * windowsAcross;
    for (int m = 0; m < row.all.size(); m++) {
      kernels.blur(row.all.get(m), columns, across, ring.all.get(m), slot, windowsAcross);
    }
    if (y < down.length - 1) {
      return 0;
    }
    for (int tap = 0; tap < down.length; tap++) {
      ringRows[tap] = (y + 1 + tap) % down.length * windowsAcross;
    }
    for (int m = 0; m < row.all.size(); m++) {
      kernels.blur(ring.all.get(m), ringRows, down, means.all.get(m), 0, windowsAcross);
    }
    return kernels.similarity(means, windowsAcross);
  }

  private static float[] gaussian(int taps) {
    double[] bell =
        IntStream.range(0, taps)
            .mapToDouble(tap -> (tap - (taps - 1) / 2.0) / WINDOW_DEVIATION)
            .map(offset -> Math.exp(-offset * offset / 2))
            .toArray();
    double total = Arrays.stream(bell).sum();
    float[] weights = new float[taps];
    for (int tap = 0; tap < taps; tap++) {
      weights[tap] = (float) (bell[tap] / total);
    }
    return weights;
  }
}
