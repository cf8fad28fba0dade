package dev.quell.method.selective;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The scans work out every case for every lane. They go from the furthest neighbour to the nearest,
 * so that the count left at the end is that before the nearest one out of bounds.
 */
final class VectorAveragingKernels implements AveragingKernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  @Override
  public void limits(
      float[] values, float base, float slope, float room, float[] limits, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      FloatVector spread = FloatVector.fromArray(FLOATS, limits, i);
      FloatVector share = spread.mul(spread).mul(room);
      FloatVector.fromArray(FLOATS, values, i)
          .abs()
          .mul(slope)
          .add(base)
          .mul(share.blend(1f, share.compare(GE, 1f)))
          .intoArray(limits, i);
    }
  }

  @Override
  public void scanGray(float[] values, float[] limits, int k, float[] after, int from, int to) {
    FloatVector most = FloatVector.broadcast(FLOATS, (float) k);
    for (int i = from; i < to; i += LANES) {
      FloatVector own = FloatVector.fromArray(FLOATS, values, i);
      FloatVector limit = FloatVector.fromArray(FLOATS, limits, i);
      FloatVector far = FloatVector.fromArray(FLOATS, values, i + k * LINES).sub(own);
      FloatVector onward = most.sub(1f).blend(most, far.mul(far).compare(LE, limit));
      FloatVector fresh = onward;
      for (int j = k - 1; j > 0; j--) {
        FloatVector gap = FloatVector.fromArray(FLOATS, values, i + j * LINES).sub(own);
        fresh = FloatVector.broadcast(FLOATS, j - 1f).blend(fresh, gap.mul(gap).compare(LE, limit));
      }
      FloatVector previous = FloatVector.fromArray(FLOATS, after, i - LINES);
      previous
          .sub(1f)
          .blend(onward, previous.eq(most))
          .blend(fresh, previous.eq(0f))
          .intoArray(after, i);
    }
  }

  @Override
  public void scanColour(
      float[][] planes,
      float second,
      float third,
      float[] limits,
      int k,
      float[] after,
      int from,
      int to) {
    float[] a = planes[0];
    float[] b = planes[1];
    float[] c = planes[2];
    FloatVector most = FloatVector.broadcast(FLOATS, (float) k);
    for (int i = from; i < to; i += LANES) {
      FloatVector limit = FloatVector.fromArray(FLOATS, limits, i);
      FloatVector previous = FloatVector.fromArray(FLOATS, after, i - LINES);
      // A lane in mid-segment only tests its furthest neighbour; one that starts a segment, all.
      FloatVector nearer = limit.blend(Float.POSITIVE_INFINITY, previous.eq(most));
      FloatVector count = most;
      for (int j = k; j > 0; j--) {
        int n = i + j * LINES;
        FloatVector x =
            FloatVector.fromArray(FLOATS, a, n).sub(FloatVector.fromArray(FLOATS, a, i));
        FloatVector y =
            FloatVector.fromArray(FLOATS, b, n).sub(FloatVector.fromArray(FLOATS, b, i));
        FloatVector z =
            FloatVector.fromArray(FLOATS, c, n).sub(FloatVector.fromArray(FLOATS, c, i));
        FloatVector distance = x.mul(x).add(y.mul(y).mul(second)).add(z.mul(z).mul(third));
        count = FloatVector.broadcast(FLOATS, j - 1f).blend(count, distance.compare(LE, limit));
        limit = nearer;
      }
      previous.sub(1f).blend(count, previous.mul(previous.sub(most)).eq(0f)).intoArray(after, i);
    }
  }

  @Override
  public void countBefore(float[] after, int k, float[] before, int from, int to) {
    FloatVector most = FloatVector.broadcast(FLOATS, (float) k);
    for (int i = from; i < to; i += LANES) {
      FloatVector previous = FloatVector.fromArray(FLOATS, before, i - LINES);
      most.blend(previous.add(1f), previous.lt(most))
          .blend(0f, FloatVector.fromArray(FLOATS, after, i - LINES).eq(0f))
          .intoArray(before, i);
    }
  }

  @Override
  public void pull(
      float[] values,
      float[] extents,
      int step,
      int k,
      float weight,
      float[] base,
      float[] target,
      int from,
      int to) {
    FloatVector zero = FloatVector.zero(FLOATS);
    for (int i = from; i < to; i += LANES) {
      FloatVector own = FloatVector.fromArray(FLOATS, values, i);
      FloatVector extent = FloatVector.fromArray(FLOATS, extents, i);
      FloatVector sum = zero;
      FloatVector last = zero;
      for (int j = 1; j <= k; j++) {
        VectorMask<Float> within = extent.compare(GE, (float) j);
        last = last.blend(FloatVector.fromArray(FLOATS, values, i + j * step).sub(own), within);
        sum = sum.add(zero.blend(last, within));
      }
      FloatVector.fromArray(FLOATS, base, i)
          .add(sum.add(zero.blend(last, extent.lt((float) k))).mul(weight))
          .intoArray(target, i);
    }
  }
}
