package dev.quell.method.temporal.refine;

import java.util.List;

/**
 * The filter that a video network was trained to drive, as in tools/training/video.py.
 *
 * @param neighbours how many frames beside its own it reads: the last, and perhaps the next
 * @param lumaSpacings how far apart the samples of each smoothing pass lie
 * @param colourSpacings the same for colour, which is at half size
 */
record FilterDesign(int neighbours, List<Integer> lumaSpacings, List<Integer> colourSpacings) {
  static final FilterDesign SMALL = new FilterDesign(1, List.of(2, 1), List.of(4, 2, 1));
  static final FilterDesign LARGE = new FilterDesign(2, List.of(3, 2, 1, 1), List.of(4, 2, 1));

  /** The side of a cell, in samples of luma. */
  static final int CELL = 4;

  /** How many rows of cells the passes together reach on either side. */
  int reach() {
    return Math.max(cellsIn(sum(lumaSpacings)), cellsIn(2 * sum(colourSpacings)));
  }

  static int cellsIn(int samples) {
    return (samples + CELL - 1) / CELL;
  }

  private static int sum(List<Integer> spacings) {
    return spacings.stream().mapToInt(Integer::intValue).sum();
  }
}
