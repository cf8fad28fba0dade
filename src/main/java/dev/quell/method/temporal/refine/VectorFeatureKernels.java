package dev.quell.method.temporal.refine;

import static dev.quell.support.Simd.INDEX_MASK;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The sums stay in registers while the loop goes round a cell. */
final class VectorFeatureKernels implements FeatureKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private final ScalarFeatureKernels narrow = new ScalarFeatureKernels();

  /** The last lanes overlap those before, rather than leave a tail. */
  @Override
  public void scale(float[] source, int from, float scale, float[] out, int count) {
    if (count < LANES) {
      narrow.scale(source, from, scale, out, count);
      return;
    }
    for (int next = 0; next < count; next += LANES) {
      int x = Math.min(next, count - LANES);
      FloatVector.fromArray(SPECIES, source, from + x).mul(scale).intoArray(out, x);
    }
  }

  @Override
  public void difference(
      float[] source, int from, float scale, float[] base, float[] out, int count) {
    FloatVector limit = FloatVector.broadcast(SPECIES, LIMIT);
    if (count < LANES) {
      narrow.difference(source, from, scale, base, out, count);
      return;
    }
    for (int next = 0; next < count; next += LANES) {
      int x = Math.min(next, count - LANES);
      FloatVector change =
          FloatVector.fromArray(SPECIES, source, from + x)
              .mul(scale)
              .sub(FloatVector.fromArray(SPECIES, base, x));
      // Magnitudes are faster than min and max.
      change.add(limit).abs().sub(change.sub(limit).abs()).mul(0.5f).intoArray(out, x);
    }
  }

  @Override
  public void meanBends(
      float[] data, int[] stencils, float[] out, int sizes, int stride, int count) {
    float share = (float) STENCIL / stencils.length;
    for (int x = 0; x < count; x += LANES) {
      FloatVector slope0 = FloatVector.zero(SPECIES),
          slope1 = slope0,
          slope2 = slope0,
          slope3 = slope0;
      FloatVector bend0 = slope0, bend1 = slope0, bend2 = slope0, bend3 = slope0;
      for (int n = 0; n < stencils.length; n += STENCIL) {
        FloatVector twice = FloatVector.fromArray(SPECIES, data, (stencils[n] + x) & INDEX_MASK);
        twice = twice.add(twice);
        FloatVector ahead =
            FloatVector.fromArray(SPECIES, data, (stencils[n + 1] + x) & INDEX_MASK);
        FloatVector behind =
            FloatVector.fromArray(SPECIES, data, (stencils[n + 2] + x) & INDEX_MASK);
        slope0 = slope0.add(ahead.sub(behind).abs());
        bend0 = bend0.add(ahead.add(behind).sub(twice).abs());
        ahead = FloatVector.fromArray(SPECIES, data, (stencils[n + 3] + x) & INDEX_MASK);
        behind = FloatVector.fromArray(SPECIES, data, (stencils[n + 4] + x) & INDEX_MASK);
        slope1 = slope1.add(ahead.sub(behind).abs());
        bend1 = bend1.add(ahead.add(behind).sub(twice).abs());
        ahead = FloatVector.fromArray(SPECIES, data, (stencils[n + 5] + x) & INDEX_MASK);
        behind = FloatVector.fromArray(SPECIES, data, (stencils[n + 6] + x) & INDEX_MASK);
        slope2 = slope2.add(ahead.sub(behind).abs());
        bend2 = bend2.add(ahead.add(behind).sub(twice).abs());
        ahead = FloatVector.fromArray(SPECIES, data, (stencils[n + 7] + x) & INDEX_MASK);
        behind = FloatVector.fromArray(SPECIES, data, (stencils[n + 8] + x) & INDEX_MASK);
        slope3 = slope3.add(ahead.sub(behind).abs());
        bend3 = bend3.add(ahead.add(behind).sub(twice).abs());
      }
      slope0.mul(share / 4).intoArray(out, sizes + x);
      bend0.mul(share / 2).intoArray(out, sizes + stride + x);
      slope1.mul(share / 4).intoArray(out, sizes + 2 * stride + x);
      bend1.mul(share / 2).intoArray(out, sizes + 3 * stride + x);
      slope2.mul(share / 4).intoArray(out, sizes + 4 * stride + x);
      bend2.mul(share / 2).intoArray(out, sizes + 5 * stride + x);
      slope3.mul(share / 4).intoArray(out, sizes + 6 * stride + x);
      bend3.mul(share / 2).intoArray(out, sizes + 7 * stride + x);
    }
  }

  @Override
  public void meanDifferences(
      float[] data,
      int[] places,
      int step,
      int a,
      float[] out,
      int sizes,
      int products,
      int stride,
      int count) {
    float share = 1f / places.length;
    for (int x = 0; x < count; x += LANES) {
      FloatVector ofY = FloatVector.zero(SPECIES), ofA = ofY, ofV = ofY, yv = ofY;
      FloatVector yToA = ofY, yToV = ofY, aToV = ofY, av = ofY;
      int atY = step + x;
      int atA = a * step + x;
      int atV = atA + step;
      for (int place : places) {
        FloatVector noisy = FloatVector.fromArray(SPECIES, data, (place + atY) & INDEX_MASK);
        FloatVector other = FloatVector.fromArray(SPECIES, data, (place + atA) & INDEX_MASK);
        FloatVector neighbour = FloatVector.fromArray(SPECIES, data, (place + atV) & INDEX_MASK);
        ofY = ofY.add(noisy.abs());
        ofA = ofA.add(other.abs());
        ofV = ofV.add(neighbour.abs());
        yToA = yToA.add(noisy.sub(other).abs());
        yToV = yToV.add(noisy.sub(neighbour).abs());
        aToV = aToV.add(other.sub(neighbour).abs());
        yv = noisy.fma(neighbour, yv);
        av = other.fma(neighbour, av);
      }
      ofY.mul(share).intoArray(out, sizes + x);
      ofA.mul(share).intoArray(out, sizes + stride + x);
      ofV.mul(share).intoArray(out, sizes + 2 * stride + x);
      yToA.mul(share).intoArray(out, sizes + 3 * stride + x);
      yToV.mul(share).intoArray(out, sizes + 4 * stride + x);
      aToV.mul(share).intoArray(out, sizes + 5 * stride + x);
      yv.mul(share).intoArray(out, products + x);
      av.mul(share).intoArray(out, products + stride + x);
    }
  }

  @Override
  public void meanBlurred(
      float[] data,
      int[] stencils,
      int step,
      int v,
      float[] out,
      int sizes,
      int products,
      int stride,
      int count) {
    float share = 0.25f * STENCIL / stencils.length;
    for (int x = 0; x < count; x += LANES) {
      FloatVector ofY = FloatVector.zero(SPECIES), ofV = ofY, yToV = ofY, withY = ofY, withV = ofY;
      int atY = step + x;
      int atV = v * step + x;
      for (int n = 0; n < stencils.length; n += STENCIL) {
        FloatVector noisy =
            FloatVector.fromArray(SPECIES, data, (stencils[n + 1] + atY) & INDEX_MASK)
                .add(FloatVector.fromArray(SPECIES, data, (stencils[n + 2] + atY) & INDEX_MASK))
                .add(FloatVector.fromArray(SPECIES, data, (stencils[n + 3] + atY) & INDEX_MASK))
                .add(FloatVector.fromArray(SPECIES, data, (stencils[n + 4] + atY) & INDEX_MASK));
        FloatVector neighbour =
            FloatVector.fromArray(SPECIES, data, (stencils[n + 1] + atV) & INDEX_MASK)
                .add(FloatVector.fromArray(SPECIES, data, (stencils[n + 2] + atV) & INDEX_MASK))
                .add(FloatVector.fromArray(SPECIES, data, (stencils[n + 3] + atV) & INDEX_MASK))
                .add(FloatVector.fromArray(SPECIES, data, (stencils[n + 4] + atV) & INDEX_MASK));
        FloatVector bend =
            FloatVector.fromArray(SPECIES, data, (stencils[n + 1] + x) & INDEX_MASK)
                .add(FloatVector.fromArray(SPECIES, data, (stencils[n + 2] + x) & INDEX_MASK))
                .add(FloatVector.fromArray(SPECIES, data, (stencils[n + 3] + x) & INDEX_MASK))
                .add(FloatVector.fromArray(SPECIES, data, (stencils[n + 4] + x) & INDEX_MASK))
                .sub(FloatVector.fromArray(SPECIES, data, (stencils[n] + x) & INDEX_MASK).mul(4f));
        ofY = ofY.add(noisy.abs());
        ofV = ofV.add(neighbour.abs());
        yToV = yToV.add(noisy.sub(neighbour).abs());
        withY =
            bend.fma(FloatVector.fromArray(SPECIES, data, (stencils[n] + atY) & INDEX_MASK), withY);
        withV =
            bend.fma(FloatVector.fromArray(SPECIES, data, (stencils[n] + atV) & INDEX_MASK), withV);
      }
      ofY.mul(share).intoArray(out, sizes + x);
      ofV.mul(share).intoArray(out, sizes + stride + x);
      yToV.mul(share).intoArray(out, sizes + 2 * stride + x);
      withY.mul(share).intoArray(out, products + x);
      withV.mul(share).intoArray(out, products + stride + x);
    }
  }

  @Override
  public void squash(float[] means, int at, float offset, int count) {
    for (int x = at; x < at + count; x += LANES) {
      FloatVector mean = FloatVector.fromArray(SPECIES, means, x);
      FloatVector root =
          mean.abs()
              .add(KNEE)
              .reinterpretAsInts()
              .lanewise(VectorOperators.ASHR, 2)
              .add(ROOT_BIAS)
              .reinterpretAsFloats();
      root.mul(4f)
          .sub(1f)
          .reinterpretAsInts()
          .or(mean.reinterpretAsInts().and(Integer.MIN_VALUE))
          .reinterpretAsFloats()
          .add(offset)
          .intoArray(means, x);
    }
  }
}
