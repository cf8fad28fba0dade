package dev.quell.method.temporal;

/** The sums over each 4x4 cell of a row, with one more cell on each side. */
final class CellRow {
  /** Three runs: the views' difference, its square, and the trusted view. */
  final float[] sums;

  final int stride;

  /** The noise gain of each cell, without the one before the row. */
  final float[] noise;

  CellRow(int stride) {
    this.stride = stride;
    sums = new float[3 * stride];
    noise = new float[stride];
  }
}
