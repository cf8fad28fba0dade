package dev.quell.method.partition;

import java.util.Arrays;

/**
 * Which neighbouring samples of a band are close enough to share a region. Each column has an int
 * for each direction, with a bit for each row.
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
