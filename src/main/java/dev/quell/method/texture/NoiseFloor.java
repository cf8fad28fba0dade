package dev.quell.method.texture;

import dev.quell.image.Border;
import dev.quell.image.Plane;
import dev.quell.noise.PlaneNoise;
import dev.quell.noise.Ranks;
import dev.quell.transform.PeriodicGrid;
import dev.quell.transform.Subband;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds white noise under a pattern. An estimate from flat patches reads high in a picture that has
 * none. But at any one place a pattern fills only a few of the finest wave-atom bands, while white
 * noise puts the same floor under them all.
 */
final class NoiseFloor {
  /** Fewer places than these say too little about a picture, or about one level of it. */
  private static final int FEWEST_CELLS = 200;

  private static final int FEWEST_IN_LEVEL = 16;

  /** The quietest third of the bands are one floor if their powers are within this ratio. */
  private static final double LEVEL_RATIO = 1.7;

  /** A pattern with this many times the floor's variance spills into the quietest bands too. */
  private static final double DEEP = 6;

  private static final double DEEP_RATIO = 2.6;

  /** A floor this many times below the estimate is only rounding, under a codec's noise. */
  private static final double DEEPEST = 30;

  /**
   * Where most bands have less than this share of the estimate, the picture is clipped or a bar.
   */
  private static final float NOISELESS = 0.015f;

  private final PlaneNoise estimate;
  private final List<Subband> bands;
  private final int[] finest;
  private final double[] whitePowers;

  /** By finest band and cell, the power over that of white noise of variance 1. */
  private final float[][] powers;

  /** Each cell's level. A cell is one place on the lattice of the finest bands. */
  private final int[] levels;

  private int cells;

  private NoiseFloor(AtomSample sample, PlaneNoise estimate) {
    this.estimate = estimate;
    bands = sample.frame().bands();
    int scale = bands.get(bands.size() - 1).shape().scale();
    finest =
        IntStream.range(0, bands.size())
            .filter(b -> bands.get(b).shape().scale() == scale)
            .toArray();
    whitePowers =
        Arrays.stream(finest).mapToDouble(b -> bands.get(b).noiseVariance((u, v) -> 1)).toArray();
    Subband.Shape lattice = bands.get(finest[0]).shape();
    levels = new int[sample.views().size() * lattice.columns() * lattice.rows()];
    powers = new float[finest.length][levels.length];
    for (AtomSample.View view : sample.views()) {
      addCells(view, sample.frame().grid());
    }
  }

  /** The white noise in a sample, at no level above the estimate; or nothing if it has no floor. */
  static Optional<PlaneNoise> under(AtomSample sample, PlaneNoise estimate) {
    return new NoiseFloor(sample, estimate).find();
  }

  private Optional<PlaneNoise> find() {
    if (cells < FEWEST_CELLS) {
      return Optional.empty();
    }
    int[] all = IntStream.range(0, cells).toArray();
    double[] floors =
        IntStream.range(0, finest.length).mapToDouble(b -> variance(all, b)).toArray();
    int[] quiet =
        IntStream.range(0, finest.length)
            .boxed()
            .sorted(Comparator.comparingDouble(b -> floors[b]))
            .limit(finest.length / 3)
            .mapToInt(b -> b)
            .toArray();
    // The very quietest bands are low by chance, and would understate the floor.
    double lowest = floors[quiet[quiet.length / 7]];
    double highest = floors[quiet[quiet.length - 1]];
    double depth = estimate.sigma() * estimate.sigma() / highest;
    boolean found = depth < DEEPEST && highest / lowest < (depth > DEEP ? DEEP_RATIO : LEVEL_RATIO);
    return found ? Optional.of(byLevel(quiet, floors[quiet[quiet.length / 2]])) : Optional.empty();
  }

  private PlaneNoise byLevel(int[] quiet, double overall) {
    float[] variances = new float[PlaneNoise.LEVELS];
    double total = 0;
    for (int level = 0; level < variances.length; level++) {
      int wanted = level;
      int[] here = IntStream.range(0, cells).filter(cell -> levels[cell] == wanted).toArray();
      double floor = here.length < FEWEST_IN_LEVEL ? overall : variance(here, quiet);
      variances[level] = (float) Math.min(estimate.levelVariance(level), floor);
      total += variances[level] * here.length;
    }
    float[] flat = new float[PlaneNoise.FREQUENCIES * PlaneNoise.FREQUENCIES];
    Arrays.fill(flat, 1);
    return new PlaneNoise((float) Math.sqrt(total / cells), variances, flat);
  }

  /** From the lower quartile of the powers, which under noise alone are exponential. */
  private double variance(int[] someCells, int... someBands) {
    // Floats that are not negative sort as their bits do.
    int[] bits = new int[someCells.length * someBands.length];
    int count = 0;
    for (int band : someBands) {
      for (int cell : someCells) {
        bits[count++] = Float.floatToRawIntBits(powers[band][cell]);
      }
    }
    return Float.intBitsToFloat(Ranks.select(bits, count, count / 4)) / -Math.log(0.75);
  }

  private void addCells(AtomSample.View view, PeriodicGrid grid) {
    int columns = bands.get(finest[0]).shape().columns();
    int side = grid.width() / columns;
    for (int y = Math.floorMod(-grid.top(), side); y + side <= view.samples.height(); y += side) {
      for (int x = Math.floorMod(-grid.left(), side); x + side <= view.samples.width(); x += side) {
        int at = 2 * ((grid.top() + y) / side * columns + (grid.left() + x) / side);
        addCell(view.coefficients, at, level(view.samples, x, y, side));
      }
    }
  }

  private void addCell(float[][] coefficients, int at, int level) {
    float silence = NOISELESS * estimate.levelVariance(level);
    int silent = 0;
    for (int b = 0; b < finest.length; b++) {
      float[] band = coefficients[finest[b]];
      float power = (float) ((band[at] * band[at] + band[at + 1] * band[at + 1]) / whitePowers[b]);
      powers[b][cells] = power;
      silent += power <= silence ? 1 : 0;
    }
    if (silent < finest.length / 2) {
      levels[cells++] = level;
    }
  }

  private static int level(Plane plane, int left, int top, int side) {
    float sum = 0;
    for (int y = top; y < top + side; y++) {
      for (int x = left; x < left + side; x++) {
        sum += plane.get(x, y);
      }
    }
    return Border.clamp((int) (sum / (side * side) * PlaneNoise.LEVELS / 256), PlaneNoise.LEVELS);
  }
}
