package dev.quell.image;

/** The reference. */
final class ScalarPhaseKernels implements PhaseKernels {
  @Override
  public void split(float[] row, int from, float[] runs, int at, int stride, int cells) {
    for (int cell = 0; cell < cells; cell++) {
      for (int phase = 0; phase < Phases.COUNT; phase++) {
        runs[at + phase * stride + cell] = row[from + Phases.COUNT * cell + phase];
      }
    }
  }

  @Override
  public void merge(float[] runs, int at, int stride, float[] row, int to, int cells) {
    for (int cell = 0; cell < cells; cell++) {
      for (int phase = 0; phase < Phases.COUNT; phase++) {
        row[to + Phases.COUNT * cell + phase] = runs[at + phase * stride + cell];
      }
    }
  }
}
