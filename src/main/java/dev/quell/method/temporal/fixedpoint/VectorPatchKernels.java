package dev.quell.method.temporal.fixedpoint;

import static dev.quell.method.temporal.fixedpoint.Int16Plane.FRACTION_BITS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;

import dev.quell.support.Simd;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** The operations and their order are the reference's. */
final class VectorPatchKernels implements PatchKernels {
  private static final VectorSpecies<Short> SHORTS =
      VectorSpecies.of(short.class, FloatVector.SPECIES_PREFERRED.vectorShape());
  private static final int LANES = SHORTS.length();
  private static final ShortVector ZERO = ShortVector.zero(SHORTS);
  private static final ShortVector THREE = ShortVector.broadcast(SHORTS, (short) 3);
  private static final ShortVector WHITE = ShortVector.broadcast(SHORTS, (short) 255);

  @Override
  public void down(Int16Plane plane, int at, short[] columns, int count) {
    short[] data = plane.data;
    int stride = plane.stride;
    for (int parity = 0; parity < 2; parity++) {
      int first = at + parity * plane.run;
      for (int lane = 0; lane < count; lane += LANES) {
        int to = (SIZE * parity * RUN + lane) & Simd.INDEX_MASK;
        ShortVector x0 = ShortVector.fromArray(SHORTS, data, first + lane);
        ShortVector x1 = ShortVector.fromArray(SHORTS, data, first + stride + lane);
        ShortVector x2 = ShortVector.fromArray(SHORTS, data, first + 2 * stride + lane);
        ShortVector x3 = ShortVector.fromArray(SHORTS, data, first + 3 * stride + lane);
        ShortVector outerSum = x0.add(x3);
        ShortVector innerSum = x1.add(x2);
        ShortVector outer = x0.sub(x3);
        ShortVector inner = x1.sub(x2);
        outerSum.add(innerSum).intoArray(columns, to);
        outer.add(inner.lanewise(ASHR, 1)).intoArray(columns, to + RUN);
        outerSum.sub(innerSum).intoArray(columns, to + 2 * RUN);
        outer.lanewise(ASHR, 1).sub(inner).intoArray(columns, to + 3 * RUN);
      }
    }
  }

  @Override
  public void shrink(
      short[] columns, short[] sigmas, int sigmasAt, int[] factors, short[] noise, int count) {
    for (int v = 0; v < SIZE; v++) {
      ShortVector factor0 = ShortVector.broadcast(SHORTS, (short) factors[SIZE * v]);
      ShortVector factor1 = ShortVector.broadcast(SHORTS, (short) factors[SIZE * v + 1]);
      ShortVector factor2 = ShortVector.broadcast(SHORTS, (short) factors[SIZE * v + 2]);
      ShortVector factor3 = ShortVector.broadcast(SHORTS, (short) factors[SIZE * v + 3]);
      for (int lane = 0; lane < count; lane += LANES) {
        int at = (v * RUN + lane) & Simd.INDEX_MASK;
        int to = (SIZE * v * RUN + lane) & Simd.INDEX_MASK;
        ShortVector x0 = ShortVector.fromArray(SHORTS, columns, at);
        ShortVector x1 = ShortVector.fromArray(SHORTS, columns, at + SIZE * RUN);
        ShortVector x2 = ShortVector.fromArray(SHORTS, columns, at + 1);
        ShortVector x3 = ShortVector.fromArray(SHORTS, columns, at + SIZE * RUN + 1);
        ShortVector outerSum = x0.add(x3);
        ShortVector innerSum = x1.add(x2);
        ShortVector outer = x0.sub(x3);
        ShortVector inner = x1.sub(x2);
        ShortVector y0 = outerSum.add(innerSum);
        ShortVector y1 = outer.add(inner.lanewise(ASHR, 1));
        ShortVector y2 = outerSum.sub(innerSum);
        ShortVector y3 = outer.lanewise(ASHR, 1).sub(inner);

        ShortVector sigma = ShortVector.fromArray(SHORTS, sigmas, sigmasAt + lane);
        ShortVector most = sigma.mul(factor0).sub(y0.abs()).max(ZERO);
        y0 = y0.min(most).max(ZERO.sub(most));
        most = sigma.mul(factor1).sub(y1.abs()).max(ZERO);
        y1 = y1.min(most).max(ZERO.sub(most));
        most = sigma.mul(factor2).sub(y2.abs()).max(ZERO);
        y2 = y2.min(most).max(ZERO.sub(most));
        most = sigma.mul(factor3).sub(y3.abs()).max(ZERO);
        y3 = y3.min(most).max(ZERO.sub(most));

        outerSum = y0.add(y2);
        innerSum = y0.sub(y2);
        outer = y1.add(y1).add(y3).mul(THREE).lanewise(ASHR, 2);
        inner = y1.sub(y3).sub(y3).mul(THREE).lanewise(ASHR, 2);
        outerSum.add(outer).intoArray(noise, to);
        innerSum.add(inner).mul(THREE).intoArray(noise, to + RUN);
        innerSum.sub(inner).mul(THREE).intoArray(noise, to + 2 * RUN);
        outerSum.sub(outer).intoArray(noise, to + 3 * RUN);
      }
    }
  }

  @Override
  public void up(short[] noise, short[] carry, short[] complete, int count) {
    for (int parity = 0; parity < 2; parity++) {
      for (int lane = 0; lane < count; lane += LANES) {
        int at = (parity * RUN + lane) & Simd.INDEX_MASK;
        ShortVector y0 =
            ShortVector.fromArray(SHORTS, noise, at + 2 * RUN)
                .add(ShortVector.fromArray(SHORTS, noise, at + 1))
                .lanewise(ASHR, 4);
        ShortVector y1 =
            ShortVector.fromArray(SHORTS, noise, at + 6 * RUN)
                .add(ShortVector.fromArray(SHORTS, noise, at + 4 * RUN + 1))
                .lanewise(ASHR, 4);
        ShortVector y2 =
            ShortVector.fromArray(SHORTS, noise, at + 10 * RUN)
                .add(ShortVector.fromArray(SHORTS, noise, at + 8 * RUN + 1))
                .lanewise(ASHR, 4);
        ShortVector y3 =
            ShortVector.fromArray(SHORTS, noise, at + 14 * RUN)
                .add(ShortVector.fromArray(SHORTS, noise, at + 12 * RUN + 1))
                .lanewise(ASHR, 4);
        ShortVector outerSum = y0.add(y2);
        ShortVector innerSum = y0.sub(y2);
        ShortVector outer = y1.add(y1).add(y3).mul(THREE).lanewise(ASHR, 2);
        ShortVector inner = y1.sub(y3).sub(y3).mul(THREE).lanewise(ASHR, 2);
        outerSum.add(outer).add(ShortVector.fromArray(SHORTS, carry, at)).intoArray(complete, at);
        innerSum
            .add(inner)
            .mul(THREE)
            .add(ShortVector.fromArray(SHORTS, carry, at + 2 * RUN))
            .intoArray(complete, at + 2 * RUN);
        innerSum.sub(inner).mul(THREE).intoArray(carry, at);
        outerSum.sub(outer).intoArray(carry, at + 2 * RUN);
      }
    }
  }

  @Override
  public void subtract(
      Int16Plane plane, int at, short[] complete, int y, short[] dither, byte[] target, int count) {
    short[] data = plane.data;
    int run = plane.run;
    for (int lane = 0; lane < count; lane += LANES) {
      int from = (2 * y * RUN + lane) & Simd.INDEX_MASK;
      ShortVector even =
          ShortVector.fromArray(SHORTS, data, at + lane)
              .lanewise(LSHL, DITHER_BITS - FRACTION_BITS)
              .sub(ShortVector.fromArray(SHORTS, complete, from).lanewise(ASHR, 2))
              .add(ShortVector.fromArray(SHORTS, dither, 0))
              .lanewise(ASHR, DITHER_BITS)
              .max(ZERO)
              .min(WHITE);
      ShortVector odd =
          ShortVector.fromArray(SHORTS, data, at + run + lane)
              .lanewise(LSHL, DITHER_BITS - FRACTION_BITS)
              .sub(ShortVector.fromArray(SHORTS, complete, from + RUN).lanewise(ASHR, 2))
              .add(ShortVector.fromArray(SHORTS, dither, Int16Plane.MAX_LANES))
              .lanewise(ASHR, DITHER_BITS)
              .max(ZERO)
              .min(WHITE);
      even.or(odd.lanewise(LSHL, 8)).reinterpretAsBytes().intoArray(target, 2 * lane);
    }
  }
}
