package dev.quell.method.temporal.refine;

import dev.quell.image.Plane;

/**
 * Brings colour to the size that a network expects, and back. Samples are averaged or repeated, so
 * that enlarging and then reducing changes nothing.
 */
final class Resizing {
  private Resizing() {}

  /**
   * Sets each sample of the target to {@code keep} times itself, plus {@code take} times the
   * source's.
   */
  static void mix(Plane source, float take, Plane target, float keep) {
    int[] lefts = starts(source.width(), target.width());
    int[] tops = starts(source.height(), target.height());
    int across = ratio(source.width(), target.width());
    int down = ratio(source.height(), target.height());
    float share = take / (across * down);
    for (int y = 0; y < tops.length; y++) {
      for (int x = 0; x < lefts.length; x++) {
        float sum = 0;
        for (int row = tops[y]; row < tops[y] + down; row++) {
          for (int column = lefts[x]; column < lefts[x] + across; column++) {
            sum +=
                source.get(
                    Math.min(column, source.width() - 1), Math.min(row, source.height() - 1));
          }
        }
        target.set(x, y, keep * target.get(x, y) + share * sum);
      }
    }
  }

  /** How many samples of one length make a sample of another; subsampling rounds sizes up. */
  private static int ratio(int length, int other) {
    int ratio = 1;
    while ((length + ratio - 1) / ratio > other) {
      ratio *= 2;
    }
    return ratio;
  }

  /** For each of a target's samples along one side, the first of the source's. */
  static int[] starts(int source, int target) {
    int[] starts = new int[target];
    int fewer = ratio(source, target);
    int more = ratio(target, source);
    for (int n = 0; n < target; n++) {
      starts[n] = n * fewer / more;
    }
    return starts;
  }
}
