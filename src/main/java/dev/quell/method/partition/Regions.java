package dev.quell.method.partition;

import java.util.Arrays;

/** Disjoint sets of samples with their sums: a union-find whose roots are the least members. */
final class Regions {
  private static final int SIZE = 0;
  private static final int VALUE = 1;
  private static final int SQUARE = 2;
  private static final int EVIDENCE = 3;
  private static final int SHARE = 4;
  private static final int FIELDS = 5;

  /** Two sets stay apart if their means differ by more than this many deviations of the noise... */
  private static final double STEP = 0.6;

  /** ...and by more than chance explains in the smaller one. */
  private static final double CHANCE = 2.5;

  /** The scatter, in variances of one sample, that a flat region may have whatever its size. */
  private static final double SLACK = 4;

  /** Sets this large that are linked, yet apart by less than SHADING deviations, are not flat. */
  private static final int LARGE = 2048;

  private static final double SHADING = 2;

  private int[] parents = new int[64];
  private double[] sums = new double[64 * FIELDS];
  private int count;
  private double variance;

  /** Empties the table. With an infinite noise variance, {@link #join} never refuses. */
  void clear(double noiseVariance) {
    count = 0;
    variance = noiseVariance;
  }

  int count() {
    return count;
  }

  /**
   * Adds a set, given its sums: of the iterated values, their squares, the evidence for its level,
   * and the share of the noise variance left in that evidence.
   */
  int add(double size, double value, double square, double evidence, double share) {
    if (count == parents.length) {
      grow(count + 1);
    }
    int at = count * FIELDS;
    sums[at + SIZE] = size;
    sums[at + VALUE] = value;
    sums[at + SQUARE] = square;
    sums[at + EVIDENCE] = evidence;
    sums[at + SHARE] = share;
    parents[count] = count;
    return count++;
  }

  /** Adds a copy of another table's set. */
  int add(Regions other, int root) {
    double[] from = other.sums;
    int at = root * FIELDS;
    return add(
        from[at + SIZE],
        from[at + VALUE],
        from[at + SQUARE],
        from[at + EVIDENCE],
        from[at + SHARE]);
  }

  /** Adds copies of all of another table's members, which must be sets of their own. */
  void addAll(Regions other) {
    if (count + other.count > parents.length) {
      grow(count + other.count);
    }
    System.arraycopy(other.sums, 0, sums, count * FIELDS, other.count * FIELDS);
    for (int end = count + other.count; count < end; count++) {
      parents[count] = count;
    }
  }

  /** A member of the same set that was added earlier, or the member itself if it is the root. */
  int parent(int member) {
    return parents[member];
  }

  /** Unites the sets of two members, unless that would be a leak between different levels. */
  void join(int one, int other) {
    int a = find(one);
    int b = find(other);
    if (a == b) {
      return;
    }
    int kept = Math.min(a, b) * FIELDS;
    int lost = Math.max(a, b) * FIELDS;
    double m = sums[kept + SIZE];
    double n = sums[lost + SIZE];
    // The test of the means, multiplied through by (m n)² so that it needs no division.
    double gap = sums[kept + VALUE] * n - sums[lost + VALUE] * m;
    double noise = sums[kept + SHARE] * n * n + sums[lost + SHARE] * m * m;
    double floor = (sums[kept + SHARE] * n + sums[lost + SHARE] * m) * m * n / 2;
    if (gap * gap > variance * (STEP * STEP * floor + CHANCE * CHANCE * noise)) {
      if (Math.min(m, n) >= LARGE && gap * gap < variance * SHADING * SHADING * floor) {
        // Two slices of one gradient: flattening them would draw a step where they meet.
        sums[kept + SQUARE] = Double.POSITIVE_INFINITY;
        sums[lost + SQUARE] = Double.POSITIVE_INFINITY;
      }
      return;
    }
    parents[Math.max(a, b)] = Math.min(a, b);
    for (int field = 0; field < FIELDS; field++) {
      sums[kept + field] += sums[lost + field];
    }
  }

  int size(int root) {
    return (int) sums[root * FIELDS + SIZE];
  }

  /** The mean of the evidence: μ of equation (2.4). */
  float level(int root) {
    return (float) (sums[root * FIELDS + EVIDENCE] / sums[root * FIELDS + SIZE]);
  }

  /** Whether the values vary by no more than a given part of the noise variance in them. */
  boolean isFlat(int root, double part) {
    int at = root * FIELDS;
    double scatter = sums[at + SQUARE] - sums[at + VALUE] * sums[at + VALUE] / sums[at + SIZE];
    return scatter
        <= variance * (part * sums[at + SHARE] + SLACK * sums[at + SHARE] / sums[at + SIZE]);
  }

  private void grow(int needed) {
    parents = Arrays.copyOf(parents, 2 * needed);
    sums = Arrays.copyOf(sums, 2 * needed * FIELDS);
  }

  private int find(int member) {
    // Nearly every root is within two steps, and taking both spares a branch that is hard to guess.
    int at = parents[parents[member]];
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    parents[member] = at;
    return at;
  }
}
