package dev.quell.image;

import dev.quell.support.Simd;

/** The loops of {@link Phases}. */
interface PhaseKernels {
  static PhaseKernels best() {
    return Simd.enabled() ? new VectorPhaseKernels() : new ScalarPhaseKernels();
  }

  void split(float[] row, int from, float[] runs, int at, int stride, int cells);

  void merge(float[] runs, int at, int stride, float[] row, int to, int cells);
}
