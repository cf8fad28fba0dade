package dev.quell.network;

import static dev.quell.support.Simd.INDEX_MASK;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

final class VectorNetworkKernels implements NetworkKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final VectorMask<Float> ODD = VectorMask.fromLong(SPECIES, 0xAAAA_AAAA_AAAA_AAAAL);
  private static final VectorShuffle<Float> EVENS_THEN_ODDS =
      VectorShuffle.fromOp(SPECIES, lane -> 2 * lane % LANES + 2 * lane / LANES);
  private static final VectorShuffle<Float> EACH_TWICE =
      VectorShuffle.fromOp(SPECIES, lane -> lane / 2);

  /** A tile's input stays in the nearest cache while every group of outputs reads it. */
  @Override
  public void convolve(
      float[] source,
      int[] taps,
      float[][] weights,
      float[] target,
      int to,
      int stride,
      int count) {
    for (int x = 0; x < count; x += 2 * LANES) {
      int at = to + x;
      for (float[] group : weights) {
        convolveTile(source, taps, x, group, target, at, stride);
        at += GROUP * stride;
      }
    }
  }

  /** Eight sums keep the multipliers busy. With twelve, Java spills them, at half the speed. */
  private static void convolveTile(
      float[] source, int[] taps, int x, float[] weights, float[] out, int to, int stride) {
    FloatVector a0 = FloatVector.broadcast(SPECIES, weights[taps.length]);
    FloatVector b0 = FloatVector.broadcast(SPECIES, weights[taps.length + 1]);
    FloatVector c0 = FloatVector.broadcast(SPECIES, weights[taps.length + 2]);
    FloatVector d0 = FloatVector.broadcast(SPECIES, weights[taps.length + 3]);
    FloatVector a1 = a0, b1 = b0, c1 = c0, d1 = d0;
    for (int w = 0; w < taps.length; w += GROUP) {
      int from = (taps[w] + x) & INDEX_MASK;
      FloatVector left = FloatVector.fromArray(SPECIES, source, from);
      FloatVector right = FloatVector.fromArray(SPECIES, source, from + LANES);
      FloatVector weight = FloatVector.broadcast(SPECIES, weights[w]);
      a0 = left.fma(weight, a0);
      a1 = right.fma(weight, a1);
      weight = FloatVector.broadcast(SPECIES, weights[w + 1]);
      b0 = left.fma(weight, b0);
      b1 = right.fma(weight, b1);
      weight = FloatVector.broadcast(SPECIES, weights[w + 2]);
      c0 = left.fma(weight, c0);
      c1 = right.fma(weight, c1);
      weight = FloatVector.broadcast(SPECIES, weights[w + 3]);
      d0 = left.fma(weight, d0);
      d1 = right.fma(weight, d1);
    }
    int at = to & INDEX_MASK;
    a0.intoArray(out, at);
    a1.intoArray(out, at + LANES);
    at = (at + stride) & INDEX_MASK;
    b0.intoArray(out, at);
    b1.intoArray(out, at + LANES);
    at = (at + stride) & INDEX_MASK;
    c0.intoArray(out, at);
    c1.intoArray(out, at + LANES);
    at = (at + stride) & INDEX_MASK;
    d0.intoArray(out, at);
    d1.intoArray(out, at + LANES);
  }

  @Override
  public void add(float[] source, int from, float[] target, int to, int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector.fromArray(SPECIES, target, to + x)
          .add(FloatVector.fromArray(SPECIES, source, from + x))
          .intoArray(target, to + x);
    }
  }

  /** Half of a value plus its magnitude is exactly its positive part, and faster than max. */
  @Override
  public void rectifyAndAdd(float[] skip, int from, float[] target, int to, int count) {
    for (int x = 0; x < count; x += LANES) {
      FloatVector value = FloatVector.fromArray(SPECIES, target, to + x);
      value
          .add(value.abs())
          .mul(0.5f)
          .add(FloatVector.fromArray(SPECIES, skip, from + x))
          .intoArray(target, to + x);
    }
  }

  /** Half of each result is loaded one sample off, so that it falls in the lanes that are free. */
  @Override
  public void deinterleave(float[] source, int from, float[] target, int even, int odd, int count) {
    for (int x = 0; x < count; x += LANES) {
      int at = (from + 2 * x) & INDEX_MASK;
      FloatVector.fromArray(SPECIES, source, at)
          .blend(FloatVector.fromArray(SPECIES, source, at + LANES - 1), ODD)
          .rearrange(EVENS_THEN_ODDS)
          .intoArray(target, even + x);
      FloatVector.fromArray(SPECIES, source, at + 1)
          .blend(FloatVector.fromArray(SPECIES, source, at + LANES), ODD)
          .rearrange(EVENS_THEN_ODDS)
          .intoArray(target, odd + x);
    }
  }

  @Override
  public void interleave(float[] source, int even, int odd, float[] target, int to, int count) {
    for (int x = 0; x < count; x += LANES / 2) {
      FloatVector.fromArray(SPECIES, source, even + x)
          .rearrange(EACH_TWICE)
          .blend(FloatVector.fromArray(SPECIES, source, odd + x).rearrange(EACH_TWICE), ODD)
          .intoArray(target, to + 2 * x);
    }
  }
}
