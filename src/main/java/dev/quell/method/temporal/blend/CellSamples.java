package dev.quell.method.temporal.blend;

/** The two estimates that {@link CellBlend} weighs, however their samples are stored. */
public interface CellSamples {
  /** Fills in the sums of a row of the maps. It may lie outside the plane. */
  void measure(int row, CellRow cells);

  /** Blends a row of the maps, at most one row after it was measured. */
  void blend(int row, float[] gains);
}
