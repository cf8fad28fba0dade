package dev.quell.method.partition;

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
}
