package dev.quell.solver;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link TridiagonalKernels} on the Vector API, with a line in each lane. */
final class VectorTridiagonalKernels implements TridiagonalKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  /** Short calls are compiled sooner than one long loop. */
  private static final int RUN = 16 * LINES;

  @Override
  public void eliminate(float[] values, float[] links, float[] carried, int length, float time) {
    int end = (length + 1) * LINES;
    for (int from = LINES; from < end; from += RUN) {
      eliminateRun(values, links, carried, from, Math.min(end, from + RUN), time);
    }
  }

  @Override
  public void substitute(float[] values, float[] shares, int length) {
    for (int to = length * LINES; to > LINES; to -= RUN) {
      substituteRun(values, shares, Math.max(LINES, to - RUN), to);
    }
  }

  private static void eliminateRun(
      float[] values, float[] links, float[] carried, int from, int to, float time) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector times = FloatVector.broadcast(SPECIES, time);
    for (int i = from; i < to; i += SPECIES.length()) {
      FloatVector behind = FloatVector.fromArray(SPECIES, carried, i - LINES);
      FloatVector weight = behind.add(one);
      FloatVector link = FloatVector.fromArray(SPECIES, links, i).mul(times);
      FloatVector pivot = weight.add(link);
      FloatVector inverse = one.div(weight.mul(pivot));
      FloatVector value = FloatVector.fromArray(SPECIES, values, i);
      FloatVector.fromArray(SPECIES, values, i - LINES)
          .sub(value)
          .mul(behind.mul(pivot).mul(inverse))
          .add(value)
          .intoArray(values, i);
      FloatVector share = link.mul(weight).mul(inverse);
      share.intoArray(links, i);
      share.mul(weight).intoArray(carried, i);
    }
  }

  private static void substituteRun(float[] values, float[] shares, int from, int to) {
    for (int i = to - SPECIES.length(); i >= from; i -= SPECIES.length()) {
      FloatVector value = FloatVector.fromArray(SPECIES, values, i);
      FloatVector.fromArray(SPECIES, values, i + LINES)
          .sub(value)
          .mul(FloatVector.fromArray(SPECIES, shares, i))
          .add(value)
          .intoArray(values, i);
    }
  }
}
