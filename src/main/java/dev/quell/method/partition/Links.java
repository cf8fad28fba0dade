package dev.quell.method.partition;

import java.util.Arrays;

/**
 * For each column of a band, a word for each direction, with a bit for each row linked that way.
 */
final class Links {
  final int[] up;
  final int[] left;
  final int[] upLeft;
  final int[] upRight;

  Links(int columns) {
    up = new int[columns];
    left = new int[columns];
    upLeft = new int[columns];
    upRight = new int[columns];
  }

  void clear() {
    Arrays.fill(up, 0);
    Arrays.fill(left, 0);
    Arrays.fill(upLeft, 0);
    Arrays.fill(upRight, 0);
  }
}
