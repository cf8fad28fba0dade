package dev.quell.method.texture;

import dev.quell.image.Plane;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import dev.quell.transform.PeriodicGrid;
import dev.quell.transform.Subband;

/**
 * Whether a noisy still is patterned, so that {@code texture} should beat shrinkage in 8x8 DCT
 * patches. The error of shrinkage follows the sum of min(c², a few σ²) over the coefficients c, so
 * the transform in which that sum is smaller tends to win. The cost stops growing at 512 by 512.
 */
final class PatternSurvey {
  /** The least advantage of wave atoms that counts. Ordinary photographs stay below it. */
  private static final double CLEAR_ADVANTAGE = 0.045;

  /** A coefficient this far above the noise's variance is signal, whatever its size. */
  private static final float CAP = 12;

  /** In a smaller picture, chance alone can give a clear advantage. */
  private static final int SHORTEST_SIDE = 64;

  /** Less noise than this is rounding, and not worth a transform. */
  private static final float FAINTEST_SIGMA = 0.5f;

  private static final int PATCH = PlaneNoise.FREQUENCIES;

  /** Not a multiple of the patch, so that a codec's blocks do not flatter the DCT. */
  private static final int PATCH_STEP = 11;

  private static final float[] COSINES = cosines();

  private PatternSurvey() {}

  /** Whether a still's luma is patterned, given its noise at neutral strength. */
  static boolean isPatterned(Plane luma, PlaneNoise noise, Workers workers) {
    return canJudge(luma, noise)
        && advantage(AtomSample.take(luma, workers), noise) > CLEAR_ADVANTAGE;
  }

  /** A still's estimated noise, or less if the estimate took a pattern for noise. */
  static PlaneNoise noiseUnderPattern(Plane luma, PlaneNoise estimate, Workers workers) {
    if (!canJudge(luma, estimate)) {
      return estimate;
    }
    AtomSample sample = AtomSample.keep(luma, workers);
    // What stands above a white floor may be blotchy noise, so to deny that takes more evidence.
    double needed = CLEAR_ADVANTAGE * (estimate.isWhite() ? 1 : 2);
    return NoiseFloor.under(sample, estimate)
        .filter(floor -> advantage(sample, floor) > needed)
        .orElse(estimate);
  }

  private static boolean canJudge(Plane luma, PlaneNoise noise) {
    return Math.min(luma.width(), luma.height()) >= SHORTEST_SIDE
        && noise.sigma() >= FAINTEST_SIGMA;
  }

  /** By what share the sum is larger in the DCT than in wave atoms. */
  private static double advantage(AtomSample sample, PlaneNoise noise) {
    double patches = 0;
    double atoms = 0;
    for (AtomSample.View view : sample.views()) {
      patches += patchRisk(view.samples, noise);
      atoms += atomRisk(sample, view.coefficients, noise);
    }
    return atoms > 0 ? patches / atoms - 1 : 0;
  }

  /** The mean over real parts, as the DCT is real, without the margins and the coarsest atoms. */
  private static double atomRisk(AtomSample sample, float[][] coefficients, PlaneNoise noise) {
    PeriodicGrid grid = sample.frame().grid();
    double sum = 0;
    int count = 0;
    for (int b = 0; b < coefficients.length; b++) {
      Subband band = sample.frame().bands().get(b);
      Subband.Shape shape = band.shape();
      if (shape.scale() > 1) {
        double variance = band.noiseVariance(noise::power) * noise.sigma() * noise.sigma() / 2;
        int left = grid.left() * shape.columns() / grid.width();
        int top = grid.top() * shape.rows() / grid.height();
        int columns = shape.columns() - 2 * left;
        for (int y = top; y < shape.rows() - top; y++, count += columns) {
          sum += rowRisk(coefficients[b], 2 * (y * shape.columns() + left), columns, variance);
        }
      }
    }
    return sum / count;
  }

  private static double rowRisk(float[] pairs, int from, int count, double variance) {
    double sum = 0;
    for (int i = from; i < from + 2 * count; i += 2) {
      sum += risk(pairs[i], variance);
    }
    return sum;
  }

  /** The mean over all but the patches' first coefficients. */
  private static double patchRisk(Plane plane, PlaneNoise noise) {
    float[] rowsDone = new float[PATCH * PATCH];
    float[] patch = new float[PATCH * PATCH];
    double sum = 0;
    int count = 0;
    for (int y = 0; y + PATCH <= plane.height(); y += PATCH_STEP) {
      for (int x = 0; x + PATCH <= plane.width(); x += PATCH_STEP) {
        rowsToColumns(plane.data(), y * plane.width() + x, plane.width(), rowsDone);
        rowsToColumns(rowsDone, 0, PATCH, patch);
        for (int k = 1; k < patch.length; k++, count++) {
          sum += risk(patch[k], noise.spectrum(k) * noise.sigma() * noise.sigma());
        }
      }
    }
    return sum / count;
  }

  private static double risk(float coefficient, double variance) {
    return coefficient * coefficient < CAP * variance ? coefficient * coefficient / variance : CAP;
  }

  /** The DCT of each row of a patch, written as a column. */
  private static void rowsToColumns(float[] source, int from, int stride, float[] target) {
    for (int row = 0; row < PATCH; row++) {
      int start = from + row * stride;
      for (int k = 0; k < PATCH; k++) {
        float sum = 0;
        for (int n = 0; n < PATCH; n++) {
          sum += COSINES[k * PATCH + n] * source[start + n];
        }
        target[k * PATCH + row] = sum;
      }
    }
  }

  private static float[] cosines() {
    float[] basis = new float[PATCH * PATCH];
    for (int k = 0; k < basis.length; k++) {
      int frequency = k / PATCH;
      double norm = Math.sqrt((frequency == 0 ? 1.0 : 2.0) / PATCH);
      basis[k] = (float) (norm * Math.cos(Math.PI * frequency * (k % PATCH + 0.5) / PATCH));
    }
    return basis;
  }
}
