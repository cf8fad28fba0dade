package dev.quell.grain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The grain of some frames: its strength at each level of luma, and its shape in each plane. */
final class GrainTally {
  static final int PLANES = 3;

  /** AV1 has ten scaling points for colour, and one is kept for black bars. */
  static final int LEVELS = 9;

  /** A level with fewer blocks is left to its neighbours, unless none has more. */
  private static final int FEWEST_BLOCKS = 4;

  private final int[] blocks = new int[LEVELS];
  private final double[] lumas = new double[LEVELS];
  private final double[][] variances = new double[PLANES][LEVELS];
  private final List<Covariance> shapes =
      IntStream.range(0, PLANES).mapToObj(plane -> new Covariance()).toList();

  /** The luma of black bars, or -1. */
  private int bars = -1;

  /** The grain's deviation where the clean picture has some luma. Both are on the 0-255 scale. */
  record Point(int luma, double deviation) {}

  static int levelOf(double luma) {
    return Math.max(0, Math.min(LEVELS - 1, (int) (luma * LEVELS / 256)));
  }

  /** Counts a block, with its grain's variance in as many planes as it has. */
  void addBlock(double luma, double[] blockVariances) {
    int level = levelOf(luma);
    blocks[level]++;
    lumas[level] += Math.max(0, Math.min(255, luma));
    for (int plane = 0; plane < blockVariances.length; plane++) {
      variances[plane][level] += blockVariances[plane];
    }
  }

  void addBars(double luma) {
    bars = Math.max(bars, (int) Math.ceil(luma));
  }

  void add(GrainTally other) {
    for (int level = 0; level < LEVELS; level++) {
      blocks[level] += other.blocks[level];
      lumas[level] += other.lumas[level];
      for (int plane = 0; plane < PLANES; plane++) {
        variances[plane][level] += other.variances[plane][level];
      }
    }
    for (int plane = 0; plane < PLANES; plane++) {
      shape(plane).add(other.shape(plane));
    }
    bars = Math.max(bars, other.bars);
  }

  Covariance shape(int plane) {
    return shapes.get(plane);
  }

  /** The points in order of luma, no two of which have the same. */
  List<Point> points(int plane) {
    int enough = Math.max(1, Math.min(FEWEST_BLOCKS, Arrays.stream(blocks).max().orElse(0)));
    List<Point> points = new ArrayList<>();
    for (int level = 0; level < LEVELS; level++) {
      double count = blocks[level];
      double luma = lumas[level];
      double variance = variances[plane][level];
      if (sharesSurfaceWithNext(level)) {
        level++;
        count += blocks[level];
        luma += lumas[level];
        variance += variances[plane][level];
      }
      if (count >= enough) {
        points.add(new Point((int) (luma / count), Math.sqrt(variance / count)));
      }
    }
    if (bars >= 0 && !points.isEmpty() && bars < points.get(0).luma()) {
      points.add(0, new Point(bars, 0));
    }
    return points;
  }

  /**
   * The ratio of the stronger luma grain to the weaker, here and in other frames. It is taken level
   * by level, so that a change of subject alone gives 1.
   */
  double contrastWith(GrainTally other) {
    double here = 0;
    double there = 0;
    double shared = 0;
    for (int level = 0; level < LEVELS; level++) {
      int weight = Math.min(blocks[level], other.blocks[level]);
      if (weight > 0) {
        here += weight * variances[0][level] / blocks[level];
        there += weight * other.variances[0][level] / other.blocks[level];
        shared += weight;
      }
    }
    if (shared == 0) {
      return isEmpty() && other.isEmpty() ? 1 : Double.POSITIVE_INFINITY;
    }
    // Grain that is fainter than rounding may vary as it likes.
    double rounding = shared / 12;
    return Math.sqrt((Math.max(here, there) + rounding) / (Math.min(here, there) + rounding));
  }

  /** A surface on the border of two levels would get two close points, and a step between them. */
  private boolean sharesSurfaceWithNext(int level) {
    return level + 1 < LEVELS
        && blocks[level] > 0
        && blocks[level + 1] > 0
        && lumas[level + 1] / blocks[level + 1] - lumas[level] / blocks[level] < 128.0 / LEVELS;
  }

  private boolean isEmpty() {
    return Arrays.stream(blocks).sum() == 0;
  }
}
