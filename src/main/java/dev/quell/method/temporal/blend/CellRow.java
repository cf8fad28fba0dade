package dev.quell.method.temporal.blend;

/** The sums over each 4x4 cell of a row, with one more cell on each side. */
public final class CellRow {
  /** Three runs: the estimates' difference, its square, and the trusted estimate. */
  public final float[] sums;

  public final int stride;

  /** The noise gain of each cell, without the one before the row. */
  public final float[] noise;

  public CellRow(int stride) {
    this.stride = stride;
    sums = new float[3 * stride];
    noise = new float[stride];
  }
}
