package dev.quell.method.temporal.refine;

import dev.quell.image.Phases;
import java.util.List;

/**
 * The filter that a video network was trained to drive, as in tools/training/video.py.
 *
 * @param neighbours how many frames beside its own it reads: the last, and perhaps the next
 * @param lumaSpacings how far apart the samples of each step of diffusion lie
 * @param colourSpacings the same for colour, which is at half size
 */
record FilterDesign(int neighbours, List<Integer> lumaSpacings, List<Integer> colourSpacings) {
  static final FilterDesign SMALL = new FilterDesign(1, List.of(3, 2, 1, 1), List.of(3, 2, 1));
  static final FilterDesign LARGE = new FilterDesign(2, List.of(3, 2, 1, 1), List.of(3, 2, 1));

  /** The side of a cell, in a plane's own samples. */
  static final int CELL = Phases.COUNT;

  /** How many rows of cells the steps together reach on either side. */
  int reach() {
    return Math.max(cellsIn(sum(lumaSpacings)), cellsIn(sum(colourSpacings)));
  }

  static int cellsIn(int samples) {
    return (samples + CELL - 1) / CELL;
  }

  static int sum(List<Integer> spacings) {
    return spacings.stream().mapToInt(Integer::intValue).sum();
  }
}
