package dev.quell.method.partition;

import static jdk.incubator.vector.VectorOperators.LSHR;

import dev.quell.support.Simd;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Java 17 has no fast way from a float mask to an int mask, so where both kinds meet, the floats
 * are compared as their bits: those of non-negative floats are in the same order, with NaN last.
 */
final class VectorPartitionKernels implements PartitionKernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS =
      VectorSpecies.of(int.class, FLOATS.vectorShape());
  private static final int LANES = FLOATS.length();

  @Override
  public void limits(float[] spread, int at, Threshold threshold, float[] limits, int count) {
    FloatVector full = FloatVector.broadcast(FLOATS, threshold.full());
    float perSpread = threshold.perSpread();
    for (int i = 0; i < count; i += LANES) {
      FloatVector scaled = FloatVector.fromArray(FLOATS, spread, at + i).mul(perSpread);
      full.blend(scaled, scaled.lt(full)).intoArray(limits, i);
    }
  }

  @Override
  public void step(
      float[] source,
      int at,
      int stride,
      float[] spread,
      Threshold threshold,
      float alpha,
      float[] target,
      int count) {
    FloatVector zero = FloatVector.zero(FLOATS);
    FloatVector full = FloatVector.broadcast(FLOATS, threshold.full());
    float perSpread = threshold.perSpread();
    for (int i = 0; i < count; i += LANES) {
      int left = (at + i - 1) & Simd.INDEX_MASK;
      int above = (left - stride) & Simd.INDEX_MASK;
      int below = (left + stride) & Simd.INDEX_MASK;
      FloatVector scaled = FloatVector.fromArray(FLOATS, spread, left + 1).mul(perSpread);
      FloatVector limit = full.blend(scaled, scaled.lt(full));
      FloatVector own = FloatVector.fromArray(FLOATS, source, left + 1);
      FloatVector w = FloatVector.fromArray(FLOATS, source, left).sub(own);
      FloatVector e = FloatVector.fromArray(FLOATS, source, left + 2).sub(own);
      FloatVector up = FloatVector.fromArray(FLOATS, source, above + 1).sub(own);
      FloatVector down = FloatVector.fromArray(FLOATS, source, below + 1).sub(own);
      FloatVector axes =
          zero.blend(w, w.abs().lt(limit))
              .add(zero.blend(e, e.abs().lt(limit)))
              .add(zero.blend(up, up.abs().lt(limit)).add(zero.blend(down, down.abs().lt(limit))));
      FloatVector ne = FloatVector.fromArray(FLOATS, source, above + 2).sub(own);
      FloatVector sw = FloatVector.fromArray(FLOATS, source, below).sub(own);
      FloatVector nw = FloatVector.fromArray(FLOATS, source, above).sub(own);
      FloatVector se = FloatVector.fromArray(FLOATS, source, below + 2).sub(own);
      FloatVector diagonals =
          zero.blend(ne, ne.abs().lt(limit))
              .add(zero.blend(sw, sw.abs().lt(limit)))
              .add(zero.blend(nw, nw.abs().lt(limit)).add(zero.blend(se, se.abs().lt(limit))));
      own.add(axes.add(diagonals.mul(0.5f)).mul(alpha)).intoArray(target, left + 1);
    }
  }

  @Override
  public void pullBox(
      float[] source, int at, int offset, float[] limits, float weight, float[] target, int count) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector difference =
          FloatVector.fromArray(FLOATS, source, at + i + offset)
              .sub(FloatVector.fromArray(FLOATS, source, at + i));
      FloatVector sum = FloatVector.fromArray(FLOATS, target, at + i);
      sum.blend(
              sum.add(difference.mul(weight)),
              difference.abs().lt(FloatVector.fromArray(FLOATS, limits, i)))
          .intoArray(target, at + i);
    }
  }

  @Override
  public void pullTukey(
      float[] source, int at, int offset, float[] limits, float weight, float[] target, int count) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector limit = FloatVector.fromArray(FLOATS, limits, i);
      FloatVector difference =
          FloatVector.fromArray(FLOATS, source, at + i + offset)
              .sub(FloatVector.fromArray(FLOATS, source, at + i));
      FloatVector ratio = difference.div(limit);
      FloatVector taper = ratio.mul(ratio).neg().add(1f);
      FloatVector sum = FloatVector.fromArray(FLOATS, target, at + i);
      sum.blend(sum.add(difference.mul(taper).mul(taper).mul(weight)), difference.abs().lt(limit))
          .intoArray(target, at + i);
    }
  }

  @Override
  public void link(
      float[] values, int at, int stride, int rows, float limit, Links links, int from) {
    IntVector limits = IntVector.broadcast(INTS, Float.floatToRawIntBits(limit));
    for (int i = 0; i < STRIP; i += LANES) {
      IntVector up = IntVector.zero(INTS);
      IntVector left = up, upLeft = up, upRight = up;
      // Going up, each row's bit is shifted in below the last.
      for (int row = rows - 1; row >= 0; row--) {
        int west = (at + i - 1 + row * stride) & Simd.INDEX_MASK;
        int above = (west - stride) & Simd.INDEX_MASK;
        FloatVector own = FloatVector.fromArray(FLOATS, values, west + 1);
        FloatVector w = FloatVector.fromArray(FLOATS, values, west).sub(own);
        FloatVector nw = FloatVector.fromArray(FLOATS, values, above).sub(own);
        FloatVector n = FloatVector.fromArray(FLOATS, values, above + 1).sub(own);
        FloatVector ne = FloatVector.fromArray(FLOATS, values, above + 2).sub(own);
        up = up.add(up).add(n.abs().reinterpretAsInts().sub(limits).lanewise(LSHR, 31));
        left = left.add(left).add(w.abs().reinterpretAsInts().sub(limits).lanewise(LSHR, 31));
        upLeft =
            upLeft.add(upLeft).add(nw.abs().reinterpretAsInts().sub(limits).lanewise(LSHR, 31));
        upRight =
            upRight.add(upRight).add(ne.abs().reinterpretAsInts().sub(limits).lanewise(LSHR, 31));
      }
      up.intoArray(links.up, from + i);
      left.intoArray(links.left, from + i);
      upLeft.intoArray(links.upLeft, from + i);
      upRight.intoArray(links.upRight, from + i);
    }
  }

  @Override
  public void accumulate(
      float[] values,
      float[] evidence,
      float[] spread,
      int at,
      int stride,
      int rows,
      float[] sums) {
    for (int i = 0; i < STRIP; i += LANES) {
      FloatVector total = FloatVector.zero(FLOATS);
      FloatVector squares = total, support = total, shares = total;
      for (int row = 0; row < rows; row++) {
        int sample = (at + i + row * stride) & Simd.INDEX_MASK;
        int n = (SUMS * STRIP * (row + 1) + i) & Simd.INDEX_MASK;
        FloatVector value = FloatVector.fromArray(FLOATS, values, sample);
        FloatVector left = FloatVector.fromArray(FLOATS, spread, sample);
        total = total.add(value);
        squares = squares.add(value.mul(value));
        support = support.add(FloatVector.fromArray(FLOATS, evidence, sample));
        shares = shares.add(left.mul(left));
        total.intoArray(sums, n);
        squares.intoArray(sums, n + STRIP);
        support.intoArray(sums, n + 2 * STRIP);
        shares.intoArray(sums, n + 3 * STRIP);
      }
    }
  }

  @Override
  public void paint(
      int[] up,
      int bit,
      float[] tops,
      int from,
      float[] carried,
      float[] spread,
      Threshold reach,
      float[] values,
      float[] result,
      int at,
      int count) {
    FloatVector full = FloatVector.broadcast(FLOATS, reach.full());
    float perSpread = reach.perSpread();
    for (int i = 0; i < count; i += LANES) {
      FloatVector level =
          FloatVector.fromArray(FLOATS, carried, i)
              .reinterpretAsInts()
              .blend(
                  FloatVector.fromArray(FLOATS, tops, from + i).reinterpretAsInts(),
                  IntVector.fromArray(INTS, up, i).and(bit).eq(0))
              .reinterpretAsFloats();
      level.intoArray(carried, i);
      FloatVector value = FloatVector.fromArray(FLOATS, values, at + i);
      FloatVector scaled = FloatVector.fromArray(FLOATS, spread, at + i).mul(perSpread);
      VectorMask<Float> near = value.sub(level).abs().lt(full.blend(scaled, scaled.lt(full)));
      FloatVector.broadcast(FLOATS, Float.NaN).blend(level, near).intoArray(values, at + i);
      value.blend(level, near).intoArray(result, at + i);
    }
  }
}
