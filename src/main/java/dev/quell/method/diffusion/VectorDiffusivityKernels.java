package dev.quell.method.diffusion;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link DiffusivityKernels} on the Vector API. The reference does what is left of a row. */
final class VectorDiffusivityKernels implements DiffusivityKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  private final DiffusivityKernels rest = new ScalarDiffusivityKernels();

  @Override
  public void blur(
      float[] source, int before, int at, int after, float[] target, int to, int count) {
    FloatVector side = FloatVector.broadcast(SPECIES, SIDE_TAP);
    FloatVector centre = FloatVector.broadcast(SPECIES, CENTRE_TAP);
    int bound = SPECIES.loopBound(count);
    for (int i = 0; i < bound; i += SPECIES.length()) {
      FloatVector.fromArray(SPECIES, source, before + i)
          .add(FloatVector.fromArray(SPECIES, source, after + i))
          .mul(side)
          .add(FloatVector.fromArray(SPECIES, source, at + i).mul(centre))
          .intoArray(target, to + i);
    }
    rest.blur(source, before + bound, at + bound, after + bound, target, to + bound, count - bound);
  }

  @Override
  public void peronaMalik(
      float[] source,
      int at,
      int along,
      int across,
      float gain,
      float[] target,
      int to,
      int count) {
    FloatVector one = FloatVector.broadcast(SPECIES, 1f);
    FloatVector quarter = FloatVector.broadcast(SPECIES, 0.25f);
    FloatVector gains = FloatVector.broadcast(SPECIES, gain);
    int far = at + along;
    int bound = SPECIES.loopBound(count);
    for (int i = 0; i < bound; i += SPECIES.length()) {
      FloatVector step =
          FloatVector.fromArray(SPECIES, source, far + i)
              .sub(FloatVector.fromArray(SPECIES, source, at + i));
      FloatVector slope =
          FloatVector.fromArray(SPECIES, source, at + across + i)
              .sub(FloatVector.fromArray(SPECIES, source, at - across + i))
              .add(FloatVector.fromArray(SPECIES, source, far + across + i))
              .sub(FloatVector.fromArray(SPECIES, source, far - across + i))
              .mul(quarter);
      one.div(step.mul(step).add(slope.mul(slope)).mul(gains).add(one)).intoArray(target, to + i);
    }
    rest.peronaMalik(source, at + bound, along, across, gain, target, to + bound, count - bound);
  }

  @Override
  public void root(float[] values, int at, int count) {
    int bound = SPECIES.loopBound(count);
    for (int i = 0; i < bound; i += SPECIES.length()) {
      FloatVector.fromArray(SPECIES, values, at + i).sqrt().intoArray(values, at + i);
    }
    rest.root(values, at + bound, count - bound);
  }
}
