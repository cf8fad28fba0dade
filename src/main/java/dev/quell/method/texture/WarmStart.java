package dev.quell.method.texture;

import dev.quell.image.Border;
import dev.quell.image.Plane;
import dev.quell.support.Workers;
import java.util.Arrays;

/**
 * The first iterate of a video frame: the previous result where the scene has stayed as it was, and
 * the new pseudo-observation where it has not, so that what moves leaves no ghost.
 *
 * <p>Trust is judged at each pixel, so no test for cuts is needed: a cut leaves none anywhere.
 */
final class WarmStart {
  /** The two are compared over a square that reaches this far from each pixel. */
  private static final int RADIUS = 3;

  private static final int SIDE = 2 * RADIUS + 1;

  /** Trust falls from full to none as their mean squared difference rises, in noise variances. */
  private static final float FULL_TRUST = 0.3f;

  private static final float NO_TRUST = 1.3f;

  private static final int BAND_ROWS = 16;

  private final int width;
  private final int height;
  private final Workers workers;
  private final float[][] columnSums;
  private final float[] trustByRow;

  WarmStart(int width, int height, Workers workers) {
    this.width = width;
    this.height = height;
    this.workers = workers;
    columnSums = new float[workers.threads()][width + 2 * RADIUS];
    trustByRow = new float[height];
  }

  /** Writes the first iterate, and returns the previous result's share in it. */
  double mix(Plane previous, Plane observation, float sigma, Plane start) {
    float unit = 1 / (sigma * sigma * SIDE * SIDE);
    workers.forBands(
        height,
        BAND_ROWS,
        (from, to, worker) -> {
          float[] sums = columnSums[worker];
          for (int y = from; y < to; y++) {
            sumColumns(previous.data(), observation.data(), y, sums);
            float total = 0;
            for (int x = 0, i = y * width; x < width; x++, i++) {
              float trust = trust(sums, x, unit);
              float observed = observation.data()[i];
              start.data()[i] = observed + trust * (previous.data()[i] - observed);
              total += trust;
            }
            trustByRow[y] = total;
          }
        });
    double total = 0;
    for (float trust : trustByRow) {
      total += trust;
    }
    return total / width / height;
  }

  /** Sums the squared differences down each column of the squares about a row. */
  private void sumColumns(float[] previous, float[] observation, int y, float[] sums) {
    Arrays.fill(sums, 0);
    for (int dy = -RADIUS; dy <= RADIUS; dy++) {
      int row = Border.mirror(y + dy, height) * width;
      for (int x = 0; x < width; x++) {
        float difference = previous[row + x] - observation[row + x];
        sums[RADIUS + x] += difference * difference;
      }
    }
    for (int x = 0; x < RADIUS; x++) {
      sums[x] = sums[RADIUS + Border.mirror(x - RADIUS, width)];
      sums[RADIUS + width + x] = sums[RADIUS + Border.mirror(width + x, width)];
    }
  }

  private static float trust(float[] sums, int x, float unit) {
    float sum = 0;
    for (int dx = 0; dx < SIDE; dx++) {
      sum += sums[x + dx];
    }
    return Math.max(0, Math.min(1, (NO_TRUST - sum * unit) / (NO_TRUST - FULL_TRUST)));
  }
}
