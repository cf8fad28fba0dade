package dev.quell.method.texture;

import dev.quell.support.Simd;

/** The sum in (3.2), one direction of the graph at a time. */
interface FlowKernels {
  static FlowKernels best() {
    return Simd.enabled() ? new VectorFlowKernels() : new ScalarFlowKernels();
  }

  /**
   * The edges of the graph that point one way.
   *
   * @param offset from a sample's index to its neighbour's
   * @param weight the most of their difference that may flow
   * @param sensitivity turns the guide's squared difference into s²: 1 / (κ‖e‖)²
   */
  record Edges(int offset, float weight, float sensitivity, EdgeStoppingFunction diffusivity) {}

  /** Adds to {@code next}, from {@code from} up to {@code to}, what flows in from the neighbour. */
  void addInflow(float[] current, float[] guide, float[] next, int from, int to, Edges edges);
}
