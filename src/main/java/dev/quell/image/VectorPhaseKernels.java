package dev.quell.image;

import static dev.quell.support.Simd.INDEX_MASK;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Each of four loads is offset so that its samples fall in separate lanes, and one shuffle sorts
 * them.
 */
final class VectorPhaseKernels implements PhaseKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int QUARTER = LANES / 4;

  private static final VectorMask<Float> PHASE1 = VectorMask.fromLong(SPECIES, 0x2222);
  private static final VectorMask<Float> PHASE2 = VectorMask.fromLong(SPECIES, 0x4444);
  private static final VectorMask<Float> PHASE3 = VectorMask.fromLong(SPECIES, 0x8888);
  private static final VectorMask<Float> PAST_QUARTER1 =
      VectorMask.fromLong(SPECIES, -1L << QUARTER);
  private static final VectorMask<Float> PAST_QUARTER2 =
      VectorMask.fromLong(SPECIES, -1L << (2 * QUARTER));
  private static final VectorMask<Float> PAST_QUARTER3 =
      VectorMask.fromLong(SPECIES, -1L << (3 * QUARTER));
  private static final VectorShuffle<Float> DEAL =
      VectorShuffle.fromOp(SPECIES, lane -> lane % QUARTER * 4 + lane / QUARTER);
  private static final VectorShuffle<Float> GATHER =
      VectorShuffle.fromOp(SPECIES, lane -> lane % 4 * QUARTER + lane / 4);

  private final ScalarPhaseKernels tail = new ScalarPhaseKernels();

  @Override
  public void split(float[] row, int from, float[] runs, int at, int stride, int cells) {
    for (int i = 0; i < cells; i += LANES) {
      int start = (from + Phases.COUNT * i) & INDEX_MASK;
      for (int phase = 0; phase < Phases.COUNT; phase++) {
        int first = start + phase;
        FloatVector.fromArray(SPECIES, row, first)
            .blend(FloatVector.fromArray(SPECIES, row, first + LANES - 1), PHASE1)
            .blend(FloatVector.fromArray(SPECIES, row, first + 2 * LANES - 2), PHASE2)
            .blend(FloatVector.fromArray(SPECIES, row, first + 3 * LANES - 3), PHASE3)
            .rearrange(DEAL)
            .intoArray(runs, at + i + phase * stride);
      }
    }
  }

  /** The last lanes overlap those before, rather than leave a tail. */
  @Override
  public void merge(float[] runs, int at, int stride, float[] row, int to, int cells) {
    if (cells < LANES) {
      tail.merge(runs, at, stride, row, to, cells);
      return;
    }
    int step = stride - QUARTER;
    for (int next = 0; next < cells; next += LANES) {
      int i = Math.min(next, cells - LANES);
      int first = (at + i) & INDEX_MASK;
      int second = (first + step) & INDEX_MASK;
      int third = (second + step) & INDEX_MASK;
      int fourth = (third + step) & INDEX_MASK;
      int target = (to + Phases.COUNT * i) & INDEX_MASK;
      for (int part = 0; part < Phases.COUNT; part++) {
        FloatVector.fromArray(SPECIES, runs, first + part * QUARTER)
            .blend(FloatVector.fromArray(SPECIES, runs, second + part * QUARTER), PAST_QUARTER1)
            .blend(FloatVector.fromArray(SPECIES, runs, third + part * QUARTER), PAST_QUARTER2)
            .blend(FloatVector.fromArray(SPECIES, runs, fourth + part * QUARTER), PAST_QUARTER3)
            .rearrange(GATHER)
            .intoArray(row, target + part * LANES);
      }
    }
  }
}
