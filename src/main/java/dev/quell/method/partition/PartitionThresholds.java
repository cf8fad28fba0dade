package dev.quell.method.partition;

import dev.quell.image.Raster;
import dev.quell.noise.EdgeContrast;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Text;

/**
 * The figures for one plane of one picture, in gray levels.
 *
 * @param sigma the noise's standard deviation, σ
 * @param blotch the deviation of white noise that would leave as much behind after smoothing
 * @param contrast the smallest step between regions, c
 * @param firstThreshold θ for the first step; infinite for the paper's smoothing step
 * @param edgeThreshold θ
 * @param regionThreshold θ₁
 * @param steps the most steps, K
 */
record PartitionThresholds(
    float sigma,
    float blotch,
    float contrast,
    float firstThreshold,
    float edgeThreshold,
    float regionThreshold,
    int steps) {
  /** The paper's θ / c. */
  private static final double THRESHOLD_PER_CONTRAST = 0.45;

  /** Bounds on θ / σ: below, noise freezes into specks; above, no more noise is caught. */
  private static final double LEAST_THRESHOLD = 1.2;

  private static final double GREATEST_THRESHOLD = 4;

  /** θ / σ where edges are ramps, which a higher threshold or more steps would wear away. */
  private static final double GENTLE_THRESHOLD = 2;

  private static final int GENTLE_STEPS = 4;
  private static final int STEPS = 6;

  /** θ / c and the least θ / σ for the first step, which meets all of the noise. */
  private static final double OPENING_PER_CONTRAST = 0.75;

  private static final double LEAST_OPENING = 2.8;

  private static final double REGION_PER_EDGE_THRESHOLD = 0.4;

  /** Tukey's biweight needs about twice the threshold to pull as hard as the box. */
  private static final double TUKEY_WIDENING = 2;

  /** The paper's c / σ for the smoothing step. */
  private static final double FAINT = 1.5;

  /**
   * The c / σ that is measured for such edges. It reads high, since only edges that noise has
   * raised are seen.
   */
  private static final double FAINT_AS_MEASURED = 2.6;

  /** A θ / σ that is as good as infinite for noise, and spares an edge that the survey missed. */
  private static final double BEYOND_NOISE = 6;

  /** In gray levels. Under this, a nearly clean photograph falls into a region for each pixel. */
  private static final double LEAST_REGION_THRESHOLD = 4;

  static PartitionThresholds of(
      Raster plane, PlaneNoise noise, PartitionOptions options, boolean warm) {
    double sigma = noise.sigma();
    EdgeContrast edges =
        options
            .contrast()
            .map(c -> new EdgeContrast(c.floatValue(), c.floatValue(), false))
            .orElseGet(() -> EdgeContrast.of(plane, noise));
    double faint = options.contrast().isPresent() ? FAINT : FAINT_AS_MEASURED;
    boolean presmooth = options.presmooth().orElse(edges.strong() <= faint * sigma && sigma > 0);
    double usual =
        edges.soft()
            ? GENTLE_THRESHOLD * sigma
            : clamp(
                THRESHOLD_PER_CONTRAST * edges.weak(),
                LEAST_THRESHOLD * sigma,
                GREATEST_THRESHOLD * sigma);
    double widening = options.tukey() ? TUKEY_WIDENING : 1;
    double threshold = options.edgeThreshold().orElse(widening * usual);
    double first =
        options
            .edgeThreshold()
            .orElse(
                widening
                    * clamp(
                        edges.soft() ? 0 : OPENING_PER_CONTRAST * edges.weak(),
                        LEAST_OPENING * sigma,
                        GREATEST_THRESHOLD * sigma));
    double region =
        options
            .regionThreshold()
            .orElse(
                Math.max(
                    REGION_PER_EDGE_THRESHOLD * threshold / widening,
                    options.safeguards() ? LEAST_REGION_THRESHOLD : 0));
    if (presmooth && (options.presmooth().isPresent() || !options.safeguards())) {
      first = Double.POSITIVE_INFINITY;
    } else if (presmooth && !warm) {
      first = Math.max(first, BEYOND_NOISE * sigma);
    }
    return new PartitionThresholds(
        (float) sigma,
        (float) (sigma * Math.sqrt(Math.max(1, noise.power(0.05, 0.05)))),
        edges.weak(),
        (float) first,
        (float) threshold,
        (float) region,
        options.iterations().orElse(edges.soft() || presmooth ? GENTLE_STEPS : STEPS));
  }

  /** θ for a step, from 0. It starts high enough to break up the noise, and falls as that does. */
  float threshold(int step) {
    return step > 0 && Float.isInfinite(firstThreshold)
        ? edgeThreshold
        : Math.max(edgeThreshold, Math.scalb(firstThreshold, -step));
  }

  /** How far a sample may be from its region's level and still take it. */
  float stray() {
    return Math.max(0.8f * blotch, Math.min(contrast / 5, 3 * sigma));
  }

  String describe() {
    return "contrast "
        + Text.rounded(contrast, 1)
        + ", edge threshold "
        + Text.rounded(edgeThreshold, 1)
        + ", region threshold "
        + Text.rounded(regionThreshold, 1);
  }

  private static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }
}
