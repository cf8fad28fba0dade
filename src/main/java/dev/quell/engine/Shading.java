package dev.quell.engine;

import dev.quell.image.Raster;
import dev.quell.noise.PlaneNoise;

/**
 * How much of a picture's smooth area is shaded. Light falls off across every real surface, while
 * the regions of a graphic are level, and this holds at any noise.
 *
 * @param pairs how many pairs of nearby smooth blocks were found
 * @param sloped how many of them differ by more than noise, but less than an edge
 */
record Shading(int pairs, int sloped) {
  private static final int BLOCK = 8;
  private static final int MOST_BLOCKS = 1500;
  private static final int FEWEST_PAIRS = 12;

  /** A block with no more than this many noise variances in it shows no edge or texture. */
  private static final double SMOOTH = 1.3;

  /** Bars and clipped highlights are level in any footage; they are black, or have less noise. */
  private static final double BLACK = 22, NOISELESS = 0.2;

  /** In standard errors: chance passes the first in one pair of 100, and the second is an edge. */
  private static final double CHANCE = 2.6, EDGE = 12;

  /** Rounding leaves this much variance even in a clean picture. */
  private static final double ROUNDING = 0.1;

  private record Block(double mean, double variance) {}

  static Shading of(Raster plane, PlaneNoise noise) {
    int pairs = 0;
    int sloped = 0;
    int step =
        Math.max(BLOCK, (int) Math.sqrt((double) plane.width() * plane.height() / MOST_BLOCKS));
    for (int y = 0; y + 3 * BLOCK <= plane.height(); y += step) {
      for (int x = 0; x + 3 * BLOCK <= plane.width(); x += step) {
        Block here = block(plane, x, y);
        double variance = noise.varianceAt((float) here.mean()) + ROUNDING;
        if (here.mean() > BLACK
            && here.variance() > NOISELESS * variance
            && here.variance() < SMOOTH * variance) {
          Block there = block(plane, x + 2 * BLOCK, y + 2 * BLOCK);
          double errors =
              BLOCK
                  * Math.abs(here.mean() - there.mean())
                  / Math.sqrt(2 * variance * noise.power(0, 0));
          if (there.variance() < SMOOTH * variance && errors < EDGE) {
            pairs++;
            sloped += errors > CHANCE ? 1 : 0;
          }
        }
      }
    }
    return new Shading(pairs, sloped);
  }

  boolean isKnown() {
    return pairs >= FEWEST_PAIRS;
  }

  /**
   * The sloped fraction of the pairs, or 0 if unknown: hundredths in graphics, tenths in footage.
   */
  double share() {
    return isKnown() ? (double) sloped / pairs : 0;
  }

  private static Block block(Raster plane, int left, int top) {
    double sum = 0;
    double squares = 0;
    for (int y = top; y < top + BLOCK; y++) {
      for (int x = left; x < left + BLOCK; x++) {
        float value = plane.get(x, y);
        sum += value;
        squares += value * value;
      }
    }
    double mean = sum / (BLOCK * BLOCK);
    return new Block(mean, squares / (BLOCK * BLOCK) - mean * mean);
  }
}
