package dev.quell.method.diffusion;

import dev.quell.image.Plane;
import dev.quell.noise.PlaneNoise;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Compares a misfit's normalised cumulative periodogram (NCP, section 3.2) with that of the noise,
 * which is a straight line only if the noise is white.
 *
 * <p>The periodogram is a mean over small tiles. That is quick for any size of picture, and keeps
 * each transform far below the length at which JTransforms starts threads of its own.
 */
final class Periodogram {
  private static final int MAX_TILE = 64;

  /** The Kolmogorov-Smirnov limit at the 1% level, times the root of the number of samples. */
  private static final double KS_LIMIT = 1.63;

  private final int tileWidth;
  private final int tileHeight;
  private final int tilesAcross;
  private final int tileCount;
  private final @Nullable FloatFFT_1D rowTransform;
  private final @Nullable FloatFFT_1D columnTransform;

  /** The frequencies but zero, lowest first, each as {@code horizontal * tileHeight + vertical}. */
  private final int[] order;

  private final double[] expected;
  private final float[] byRows;
  private final float[] byColumns;

  /**
   * How far an NCP is from the noise's.
   *
   * @param distance the mean gap between them: N(λ) of equation (3.5), over the number of terms
   * @param likeNoise whether every gap is within the Kolmogorov-Smirnov limits
   */
  record Verdict(double distance, boolean likeNoise) {}

  Periodogram(int width, int height, PlaneNoise noise) {
    tileWidth = Integer.highestOneBit(Math.min(width, MAX_TILE));
    tileHeight = Integer.highestOneBit(Math.min(height, MAX_TILE));
    tilesAcross = width / tileWidth;
    tileCount = tilesAcross * (height / tileHeight);
    rowTransform = tileWidth > 1 ? new FloatFFT_1D(tileWidth) : null;
    columnTransform = tileHeight > 1 ? new FloatFFT_1D(tileHeight) : null;
    byRows = new float[2 * tileWidth * tileHeight];
    byColumns = new float[byRows.length];
    order = byRisingFrequency();
    double[] power = new double[tileWidth * tileHeight];
    for (int k = 0; k < power.length; k++) {
      power[k] = noise.power(horizontal(k), vertical(k));
    }
    expected = cumulative(power);
  }

  /** Judges {@code noisy − restored}. */
  Verdict judge(Plane noisy, Plane restored) {
    double[] power = new double[tileWidth * tileHeight];
    // Two tiles share a transform, as its real and imaginary parts. Their cross terms cancel
    // between opposite frequencies, which are neighbours in the order.
    for (int tile = 0; tile < tileCount; tile += 2) {
      Arrays.fill(byRows, 0);
      for (int part = 0; part < Math.min(2, tileCount - tile); part++) {
        loadMisfit(noisy, restored, tile + part, part);
      }
      addPower(power);
    }
    double[] found = cumulative(power);
    double total = 0;
    double widest = 0;
    for (int k = 0; k < found.length; k++) {
      double gap = Math.abs(found[k] - expected[k]);
      total += gap;
      widest = Math.max(widest, gap);
    }
    double independent = (double) tileCount * order.length / 2;
    return new Verdict(
        total / Math.max(1, found.length), widest * Math.sqrt(independent) <= KS_LIMIT);
  }

  private void loadMisfit(Plane noisy, Plane restored, int tile, int part) {
    float[] before = noisy.data();
    float[] after = restored.data();
    for (int y = 0; y < tileHeight; y++) {
      int from =
          (tile / tilesAcross * tileHeight + y) * noisy.width() + tile % tilesAcross * tileWidth;
      int to = 2 * y * tileWidth + part;
      for (int x = 0; x < tileWidth; x++) {
        byRows[to + 2 * x] = before[from + x] - after[from + x];
      }
    }
  }

  private void addPower(double[] power) {
    for (int y = 0; rowTransform != null && y < tileHeight; y++) {
      rowTransform.complexForward(byRows, 2 * y * tileWidth);
    }
    for (int x = 0; x < tileWidth; x++) {
      for (int y = 0; y < tileHeight; y++) {
        byColumns[2 * (x * tileHeight + y)] = byRows[2 * (y * tileWidth + x)];
        byColumns[2 * (x * tileHeight + y) + 1] = byRows[2 * (y * tileWidth + x) + 1];
      }
      if (columnTransform != null) {
        columnTransform.complexForward(byColumns, 2 * x * tileHeight);
      }
    }
    for (int k = 0; k < power.length; k++) {
      double real = byColumns[2 * k];
      double imaginary = byColumns[2 * k + 1];
      power[k] += real * real + imaginary * imaginary;
    }
  }

  /** Equation (3.4); all zeros if there is no power. */
  private double[] cumulative(double[] power) {
    double[] sums = new double[order.length];
    double total = 0;
    for (int k = 0; k < order.length; k++) {
      total += power[order[k]];
      sums[k] = total;
    }
    for (int k = 0; total > 0 && k < sums.length; k++) {
      sums[k] /= total;
    }
    return sums;
  }

  private int[] byRisingFrequency() {
    int count = tileWidth * tileHeight;
    long[] keys = new long[count - 1];
    for (int k = 1; k < count; k++) {
      double u = horizontal(k) * MAX_TILE;
      double v = vertical(k) * MAX_TILE;
      long radiusSquared = Math.round(u * u + v * v);
      keys[k - 1] = (radiusSquared * MAX_TILE + Math.round(u)) * count + k;
    }
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) (key % count)).toArray();
  }

  private double horizontal(int k) {
    return cyclesPerPixel(k / tileHeight, tileWidth);
  }

  private double vertical(int k) {
    return cyclesPerPixel(k % tileHeight, tileHeight);
  }

  private static double cyclesPerPixel(int index, int length) {
    return (double) Math.min(index, length - index) / length;
  }
}
