package dev.quell.method.diffusion;

import dev.quell.image.Plane;
import java.util.Arrays;

/**
 * Finds cuts by comparing thumbnails. A change of brightness is no cut, nor is a steady pan.
 *
 * <p>A cut here only restarts the search for λ, so it asks whether the content changed, not whether
 * samples still line up, as the methods that average over time must.
 */
final class SceneCuts {
  private static final int CELLS = 24;

  /** Unlikeness runs from 0 for the same picture to about 1 for an unrelated one. */
  private static final double CUT_UNLIKENESS = 0.3;

  private static final double SUDDEN_RISE = 2.5;

  /** Contrast counts once it is well above the noise of a cell's mean, even correlated noise. */
  private static final double NOISE_ALLOWANCE = 32;

  /** A change of the picture's variance by this factor makes an earlier search stale. */
  private static final double DRIFT_RATIO = 4;

  /** How a picture follows the one before. */
  enum Change {
    NONE,
    /** The same scene, but it has faded or moved to a quite different contrast. */
    DRIFT,
    CUT
  }

  private double[] previous = new double[0];
  private double settledVariance;
  private double lastUnlikeness;

  /** Takes in the next picture. The first is a cut. */
  Change next(Plane luma, double sigma) {
    double[] before = previous;
    double[] now = thumbnail(luma);
    previous = now;
    double floor = NOISE_ALLOWANCE * sigma * sigma * now.length / luma.data().length + 1;
    double variance = meanSquare(now) + floor;
    boolean cut = true;
    double unlikeness = 0;
    if (before.length > 0) {
      double[] difference = new double[now.length];
      Arrays.setAll(difference, cell -> now[cell] - before[cell]);
      unlikeness = meanSquare(difference) / (variance + meanSquare(before));
      cut = unlikeness > Math.max(CUT_UNLIKENESS, SUDDEN_RISE * lastUnlikeness);
    }
    lastUnlikeness = unlikeness;
    if (cut || Math.max(variance / settledVariance, settledVariance / variance) > DRIFT_RATIO) {
      settledVariance = variance;
      return cut ? Change.CUT : Change.DRIFT;
    }
    return Change.NONE;
  }

  void reset() {
    previous = new double[0];
  }

  /** The means of a grid of cells, less their own mean. */
  private static double[] thumbnail(Plane plane) {
    int columns = Math.min(CELLS, plane.width());
    int rows = Math.min(CELLS, plane.height());
    int cellWidth = plane.width() / columns;
    int cellHeight = plane.height() / rows;
    double[] means = new double[columns * rows];
    for (int cell = 0; cell < means.length; cell++) {
      int left = cell % columns * plane.width() / columns;
      int top = cell / columns * plane.height() / rows;
      for (int y = top; y < top + cellHeight; y++) {
        means[cell] += sum(plane.data(), y * plane.width() + left, cellWidth);
      }
      means[cell] /= cellWidth * cellHeight;
    }
    double mean = Arrays.stream(means).sum() / means.length;
    Arrays.setAll(means, cell -> means[cell] - mean);
    return means;
  }

  private static double meanSquare(double[] values) {
    return Arrays.stream(values).map(value -> value * value).sum() / values.length;
  }

  private static float sum(float[] data, int from, int count) {
    float sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += data[i];
    }
    return sum;
  }
}
