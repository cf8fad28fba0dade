package dev.quell.method.texture;

/** The readable reference. */
final class ScalarFlowKernels implements FlowKernels {
  @Override
  public void addInflow(
      float[] current, float[] guide, float[] next, int from, int to, Edges edges) {
    for (int i = from; i < to; i++) {
      float rise = guide[i + edges.offset()] - guide[i];
      float conductance = edges.diffusivity().at(rise * rise * edges.sensitivity());
      next[i] += (current[i + edges.offset()] - current[i]) * edges.weight() * conductance;
    }
  }
}
