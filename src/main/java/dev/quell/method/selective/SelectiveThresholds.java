package dev.quell.method.selective;

import dev.quell.image.Raster;
import dev.quell.method.Parameters;
import dev.quell.method.selective.SelectiveMethod.Directions;
import dev.quell.method.selective.SelectiveMethod.Noise;
import dev.quell.method.selective.SelectiveMethod.Scheme;
import dev.quell.noise.EdgeContrast;
import dev.quell.noise.PlaneNoise;
import java.util.Optional;

/**
 * The figures for the planes of one picture that are averaged together.
 *
 * @param threshold T, in gray levels, where the noise has its overall deviation
 * @param base the share of T² that holds at intensity 0
 * @param slope that share's growth with intensity
 * @param neighbours k
 * @param weight p
 * @param iterations the most iterations
 * @param pull how far a warm start moves from the last result towards the mean over time
 */
record SelectiveThresholds(
    float threshold,
    float base,
    float slope,
    int neighbours,
    float weight,
    int iterations,
    float pull,
    boolean diagonals) {
  /** The paper's own tables are a little over its bound on p, with 0.13 for 4 neighbours. */
  static final double WEIGHT_SLACK = 1.05;

  /**
   * The least c / σ at which no edge is missed. A missed edge never comes back (lemma 2.1) and
   * leaks for as long as the iteration runs, so other pictures get few iterations.
   */
  private static final double CRISP = 7;

  /** T / σ for crisp pictures, as in the paper's table 2, and T / c where that is less. */
  private static final double CRISP_THRESHOLD = 5;

  private static final double THRESHOLD_PER_CONTRAST = 0.45;

  /** T / σ for the others. */
  private static final double GENTLE_THRESHOLD = 3.1;

  /** What a picture starts from, and so how many iterations it gets. */
  enum Start {
    STILL(300, 2),
    COLD(12, 2),
    WARM(2, 1);

    private final int crispIterations;
    private final int gentleIterations;

    Start(int crispIterations, int gentleIterations) {
      this.crispIterations = crispIterations;
      this.gentleIterations = gentleIterations;
    }
  }

  static SelectiveThresholds of(
      Raster lead, PlaneNoise noise, int planes, Start start, Parameters parameters) {
    double sigma = noise.sigma();
    EdgeContrast edges = EdgeContrast.of(lead, noise);
    boolean crisp = !edges.soft() && edges.weak() > CRISP * sigma;
    double gray =
        crisp
            ? Math.min(CRISP_THRESHOLD * sigma, THRESHOLD_PER_CONTRAST * edges.weak())
            : GENTLE_THRESHOLD * sigma;
    // Over n planes, noise alone puts two pixels about sqrt(2 n) σ apart.
    double colour = (Math.sqrt(2.0 * planes) - Math.sqrt(2)) * sigma;
    Optional<Double> threshold = parameters.find(SelectiveMethod.THRESHOLD);
    double mean = Math.max(1, mean(lead));
    double slope =
        parameters
            .find(SelectiveMethod.NOISE)
            .map(kind -> kind == Noise.SPECKLE ? 1 / mean : 0)
            .orElse(threshold.isPresent() ? 0 : Math.min(measuredSlope(noise), 1 / mean));
    int neighbours = neighbours(parameters, crisp ? 4 : 3);
    return new SelectiveThresholds(
        threshold.orElse(gray + colour).floatValue(),
        (float) Math.max(0.1, 1 - slope * mean),
        (float) slope,
        neighbours,
        parameters
            .find(SelectiveMethod.NEIGHBOUR_WEIGHT)
            .orElse(1.0 / (2 * neighbours + 1))
            .floatValue(),
        parameters
            .find(SelectiveMethod.ITERATIONS)
            .orElse(crisp ? start.crispIterations : start.gentleIterations),
        // Blur piles up in a result that is carried forward, unless the edges hold.
        crisp ? 0.1f : edges.soft() ? 1 : 0.5f,
        parameters
            .find(SelectiveMethod.DIRECTIONS)
            .map(choice -> choice == Directions.DIAGONALS)
            .orElse(crisp && start == Start.STILL));
  }

  private static int neighbours(Parameters parameters, int usual) {
    if (parameters.get(SelectiveMethod.SCHEME) == Scheme.GSAM) {
      return 1;
    }
    int most =
        parameters
            .find(SelectiveMethod.NEIGHBOUR_WEIGHT)
            .map(weight -> (int) (WEIGHT_SLACK / (2 * weight)))
            .orElse(usual);
    return parameters.find(SelectiveMethod.NEIGHBOURS).orElse(Math.min(most, usual));
  }

  /** The growth of the noise variance with intensity, as a share of the overall variance. */
  private static double measuredSlope(PlaneNoise noise) {
    return noise.sigma() == 0
        ? 0
        : Math.max(0, noise.varianceAt(208) - noise.varianceAt(48))
            / (160 * noise.sigma() * noise.sigma());
  }

  /** The mean of about a thousand samples. */
  private static double mean(Raster plane) {
    int area = plane.width() * plane.height();
    int step = area / 1021 + 1;
    double sum = 0;
    int count = 0;
    for (int at = 0; at < area; at += step, count++) {
      sum += plane.get(at % plane.width(), at / plane.width());
    }
    return sum / count;
  }
}
