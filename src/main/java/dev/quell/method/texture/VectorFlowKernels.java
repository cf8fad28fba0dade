package dev.quell.method.texture;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Each diffusivity has a loop of its own, since a branch between vectors would box them. */
final class VectorFlowKernels implements FlowKernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  private final ScalarFlowKernels tail = new ScalarFlowKernels();

  @Override
  public void addInflow(
      float[] current, float[] guide, float[] next, int from, int to, Edges edges) {
    int end = from + FLOATS.loopBound(Math.max(0, to - from));
    switch (edges.diffusivity()) {
      case PERONA_MALIK -> peronaMalik(current, guide, next, from, end, edges);
      case CHARBONNIER -> charbonnier(current, guide, next, from, end, edges);
      case TRUNCATED_TV -> truncatedTv(current, guide, next, from, end, edges);
    }
    tail.addInflow(current, guide, next, end, to, edges);
  }

  private static void peronaMalik(
      float[] current, float[] guide, float[] next, int from, int to, Edges edges) {
    for (int i = from, j = from + edges.offset(); i < to; i += LANES, j += LANES) {
      FloatVector rise =
          FloatVector.fromArray(FLOATS, guide, j).sub(FloatVector.fromArray(FLOATS, guide, i));
      FloatVector.fromArray(FLOATS, current, j)
          .sub(FloatVector.fromArray(FLOATS, current, i))
          .mul(edges.weight())
          .div(rise.mul(rise).mul(edges.sensitivity()).add(1))
          .add(FloatVector.fromArray(FLOATS, next, i))
          .intoArray(next, i);
    }
  }

  private static void charbonnier(
      float[] current, float[] guide, float[] next, int from, int to, Edges edges) {
    for (int i = from, j = from + edges.offset(); i < to; i += LANES, j += LANES) {
      FloatVector rise =
          FloatVector.fromArray(FLOATS, guide, j).sub(FloatVector.fromArray(FLOATS, guide, i));
      FloatVector.fromArray(FLOATS, current, j)
          .sub(FloatVector.fromArray(FLOATS, current, i))
          .mul(edges.weight())
          .div(rise.mul(rise).mul(edges.sensitivity()).add(1).sqrt())
          .add(FloatVector.fromArray(FLOATS, next, i))
          .intoArray(next, i);
    }
  }

  private static void truncatedTv(
      float[] current, float[] guide, float[] next, int from, int to, Edges edges) {
    for (int i = from, j = from + edges.offset(); i < to; i += LANES, j += LANES) {
      FloatVector rise =
          FloatVector.fromArray(FLOATS, guide, j).sub(FloatVector.fromArray(FLOATS, guide, i));
      FloatVector squared = rise.mul(rise).mul(edges.sensitivity());
      FloatVector.fromArray(FLOATS, current, j)
          .sub(FloatVector.fromArray(FLOATS, current, i))
          .mul(edges.weight())
          .div(squared.blend(1, squared.lt(1)).sqrt())
          .add(FloatVector.fromArray(FLOATS, next, i))
          .intoArray(next, i);
    }
  }
}
