package dev.quell.quality;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarQualityKernels} on the Vector API. Sums are added up in another order. */
final class VectorQualityKernels implements QualityKernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

  @Override
  public void moments(float[] a, float[] b, Moments out, int count) {
    int whole = FLOATS.loopBound(count);
    for (int i = 0; i < whole; i += FLOATS.length()) {
      FloatVector first = FloatVector.fromArray(FLOATS, a, i);
      FloatVector second = FloatVector.fromArray(FLOATS, b, i);
      FloatVector sum = first.add(second).sub(CENTRE);
      FloatVector difference = first.sub(second);
      sum.intoArray(out.sum, i);
      difference.intoArray(out.difference, i);
      sum.mul(sum).intoArray(out.sumSquared, i);
      difference.mul(difference).intoArray(out.differenceSquared, i);
    }
    ScalarQualityKernels.momentsFrom(whole, a, b, out, count);
  }

  @Override
  public void blur(
      float[] source, int[] starts, float[] weights, float[] target, int at, int count) {
    int whole = FLOATS.loopBound(count);
    for (int i = 0; i < whole; i += FLOATS.length()) {
      FloatVector total = FloatVector.zero(FLOATS);
      for (int tap = 0; tap < weights.length; tap++) {
        total = total.add(FloatVector.fromArray(FLOATS, source, starts[tap] + i).mul(weights[tap]));
      }
      total.intoArray(target, at + i);
    }
    ScalarQualityKernels.blurFrom(whole, source, starts, weights, target, at, count);
  }

  @Override
  public double similarity(Moments means, int count) {
    int whole = FLOATS.loopBound(count);
    FloatVector total = FloatVector.zero(FLOATS);
    for (int i = 0; i < whole; i += FLOATS.length()) {
      FloatVector sum = FloatVector.fromArray(FLOATS, means.sum, i);
      FloatVector difference = FloatVector.fromArray(FLOATS, means.difference, i);
      FloatVector apart = difference.mul(difference);
      FloatVector bright = sum.add(CENTRE);
      FloatVector level = bright.mul(bright).add(MEAN_FLOOR);
      FloatVector shared =
          FloatVector.fromArray(FLOATS, means.sumSquared, i).sub(sum.mul(sum)).add(VARIANCE_FLOOR);
      FloatVector unshared = FloatVector.fromArray(FLOATS, means.differenceSquared, i).sub(apart);
      FloatVector agreement = level.sub(apart).mul(shared.sub(unshared));
      total = total.add(agreement.div(level.add(apart).mul(shared.add(unshared))));
    }
    return total.reduceLanes(VectorOperators.ADD)
        + ScalarQualityKernels.similarityFrom(whole, means, count);
  }

  @Override
  public double sum(float[] values, int count) {
    int whole = FLOATS.loopBound(count);
    FloatVector total = FloatVector.zero(FLOATS);
    for (int i = 0; i < whole; i += FLOATS.length()) {
      total = total.add(FloatVector.fromArray(FLOATS, values, i));
    }
    return total.reduceLanes(VectorOperators.ADD)
        + ScalarQualityKernels.sumFrom(whole, values, count);
  }

  @Override
  public double squaredDistance(float[] values, float from, int count) {
    int whole = FLOATS.loopBound(count);
    FloatVector total = FloatVector.zero(FLOATS);
    for (int i = 0; i < whole; i += FLOATS.length()) {
      FloatVector distance = FloatVector.fromArray(FLOATS, values, i).sub(from);
      total = total.add(distance.mul(distance));
    }
    return total.reduceLanes(VectorOperators.ADD)
        + ScalarQualityKernels.squaredDistanceFrom(whole, values, from, count);
  }
}
