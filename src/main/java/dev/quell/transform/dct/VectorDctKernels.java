package dev.quell.transform.dct;

import static dev.quell.transform.dct.Butterflies.C1;
import static dev.quell.transform.dct.Butterflies.C2;
import static dev.quell.transform.dct.Butterflies.C3;
import static dev.quell.transform.dct.Butterflies.C5;
import static dev.quell.transform.dct.Butterflies.C6;
import static dev.quell.transform.dct.Butterflies.C7;
import static dev.quell.transform.dct.Butterflies.HALF_ROOT_2;
import static dev.quell.transform.dct.Butterflies.LEAK2;
import static dev.quell.transform.dct.Butterflies.LEAK4;
import static dev.quell.transform.dct.Butterflies.LEAK6;
import static dev.quell.transform.dct.Butterflies.W0;
import static dev.quell.transform.dct.Butterflies.W1;
import static dev.quell.transform.dct.Butterflies.W2;
import static dev.quell.transform.dct.Butterflies.W3;

import dev.quell.support.Simd;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** A lane is a line. The operations and their order are the reference's. */
final class VectorDctKernels implements DctKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int QUARTER = LANES / 4;

  private static final VectorMask<Float> PHASE1 = VectorMask.fromLong(SPECIES, 0x2222);
  private static final VectorMask<Float> PHASE2 = VectorMask.fromLong(SPECIES, 0x4444);
  private static final VectorMask<Float> PHASE3 = VectorMask.fromLong(SPECIES, 0x8888);
  private static final VectorMask<Float> PAST_QUARTER1 =
      VectorMask.fromLong(SPECIES, -1L << QUARTER);
  private static final VectorMask<Float> PAST_QUARTER2 =
      VectorMask.fromLong(SPECIES, -1L << (2 * QUARTER));
  private static final VectorMask<Float> PAST_QUARTER3 =
      VectorMask.fromLong(SPECIES, -1L << (3 * QUARTER));
  private static final VectorShuffle<Float> DEAL =
      VectorShuffle.fromOp(SPECIES, lane -> lane % QUARTER * 4 + lane / QUARTER);
  private static final VectorShuffle<Float> GATHER =
      VectorShuffle.fromOp(SPECIES, lane -> lane % 4 * QUARTER + lane / 4);

  private final ScalarDctKernels tail = new ScalarDctKernels();

  @Override
  public void forward(
      float[] first, float[] second, int shift, float[] coefficients, int from, int to, int lanes) {
    for (int set = from; set < to; set++) {
      for (int lane = 0; lane < lanes; lane += LANES) {
        int near = (set * RUN + lane) & Simd.INDEX_MASK;
        int far = (near + shift) & Simd.INDEX_MASK;
        int at = ((set - from) * BLOCK + lane) & Simd.INDEX_MASK;

        FloatVector x0 = FloatVector.fromArray(SPECIES, first, near);
        FloatVector x1 = FloatVector.fromArray(SPECIES, first, near + BLOCK);
        FloatVector x2 = FloatVector.fromArray(SPECIES, first, near + 2 * BLOCK);
        FloatVector x3 = FloatVector.fromArray(SPECIES, first, near + 3 * BLOCK);
        FloatVector x4 = FloatVector.fromArray(SPECIES, second, far);
        FloatVector x5 = FloatVector.fromArray(SPECIES, second, far + BLOCK);
        FloatVector x6 = FloatVector.fromArray(SPECIES, second, far + 2 * BLOCK);
        FloatVector x7 = FloatVector.fromArray(SPECIES, second, far + 3 * BLOCK);
        FloatVector s0 = x0.add(x7).mul(W0);
        FloatVector s1 = x1.add(x6).mul(W1);
        FloatVector s2 = x2.add(x5).mul(W2);
        FloatVector s3 = x3.add(x4).mul(W3);
        FloatVector d0 = x0.sub(x7).mul(W0);
        FloatVector d1 = x1.sub(x6).mul(W1);
        FloatVector d2 = x2.sub(x5).mul(W2);
        FloatVector d3 = x3.sub(x4).mul(W3);
        FloatVector outerSum = s0.add(s3);
        FloatVector innerSum = s1.add(s2);
        FloatVector outer = s0.sub(s3);
        FloatVector inner = s1.sub(s2);
        FloatVector mean = outerSum.add(innerSum);
        mean.intoArray(coefficients, at);
        outerSum.sub(innerSum).sub(mean.mul(LEAK4)).intoArray(coefficients, at + 4 * RUN);
        outer.mul(C2).add(inner.mul(C6)).sub(mean.mul(LEAK2)).intoArray(coefficients, at + 2 * RUN);
        outer.mul(C6).sub(inner.mul(C2)).sub(mean.mul(LEAK6)).intoArray(coefficients, at + 6 * RUN);
        FloatVector p0 = d0.mul(C1).add(d3.mul(C7));
        FloatVector p1 = d1.mul(C3).add(d2.mul(C5));
        FloatVector p2 = d1.mul(C5).sub(d2.mul(C3));
        FloatVector p3 = d0.mul(C7).sub(d3.mul(C1));
        FloatVector p = p0.sub(p1);
        FloatVector q = p2.add(p3);
        p0.add(p1).intoArray(coefficients, at + RUN);
        p3.sub(p2).intoArray(coefficients, at + 7 * RUN);
        p.add(q).mul(HALF_ROOT_2).intoArray(coefficients, at + 3 * RUN);
        p.sub(q).mul(HALF_ROOT_2).intoArray(coefficients, at + 5 * RUN);
      }
    }
  }

  @Override
  public void inverse(
      float[] coefficients, float[] first, float[] second, int shift, int from, int to, int lanes) {
    for (int set = from; set < to; set++) {
      for (int lane = 0; lane < lanes; lane += LANES) {
        int near = (set * RUN + lane) & Simd.INDEX_MASK;
        int far = (near + shift) & Simd.INDEX_MASK;
        int at = ((set - from) * BLOCK + lane) & Simd.INDEX_MASK;

        FloatVector y0 = FloatVector.fromArray(SPECIES, coefficients, at);
        FloatVector y2 =
            FloatVector.fromArray(SPECIES, coefficients, at + 2 * RUN).add(y0.mul(LEAK2));
        FloatVector y4 =
            FloatVector.fromArray(SPECIES, coefficients, at + 4 * RUN).add(y0.mul(LEAK4));
        FloatVector y6 =
            FloatVector.fromArray(SPECIES, coefficients, at + 6 * RUN).add(y0.mul(LEAK6));
        FloatVector outerSum = y0.add(y4);
        FloatVector innerSum = y0.sub(y4);
        FloatVector outer = y2.mul(C2).add(y6.mul(C6));
        FloatVector inner = y2.mul(C6).sub(y6.mul(C2));
        FloatVector s0 = outerSum.add(outer);
        FloatVector s3 = outerSum.sub(outer);
        FloatVector s1 = innerSum.add(inner);
        FloatVector s2 = innerSum.sub(inner);
        FloatVector y1 = FloatVector.fromArray(SPECIES, coefficients, at + RUN);
        FloatVector y3 = FloatVector.fromArray(SPECIES, coefficients, at + 3 * RUN);
        FloatVector y5 = FloatVector.fromArray(SPECIES, coefficients, at + 5 * RUN);
        FloatVector y7 = FloatVector.fromArray(SPECIES, coefficients, at + 7 * RUN);
        FloatVector p = y3.add(y5).mul(HALF_ROOT_2);
        FloatVector q = y3.sub(y5).mul(HALF_ROOT_2);
        FloatVector p0 = y1.add(p);
        FloatVector p1 = y1.sub(p);
        FloatVector p2 = q.sub(y7);
        FloatVector p3 = q.add(y7);
        FloatVector d0 = p0.mul(C1).add(p3.mul(C7));
        FloatVector d3 = p0.mul(C7).sub(p3.mul(C1));
        FloatVector d1 = p1.mul(C3).add(p2.mul(C5));
        FloatVector d2 = p1.mul(C5).sub(p2.mul(C3));
        s3.sub(d3).mul(W3).intoArray(second, far);
        s2.sub(d2).mul(W2).intoArray(second, far + BLOCK);
        s1.sub(d1).mul(W1).intoArray(second, far + 2 * BLOCK);
        s0.sub(d0).mul(W0).intoArray(second, far + 3 * BLOCK);
        s0.add(d0).mul(W0).add(FloatVector.fromArray(SPECIES, first, near)).intoArray(first, near);
        s1.add(d1)
            .mul(W1)
            .add(FloatVector.fromArray(SPECIES, first, near + BLOCK))
            .intoArray(first, near + BLOCK);
        s2.add(d2)
            .mul(W2)
            .add(FloatVector.fromArray(SPECIES, first, near + 2 * BLOCK))
            .intoArray(first, near + 2 * BLOCK);
        s3.add(d3)
            .mul(W3)
            .add(FloatVector.fromArray(SPECIES, first, near + 3 * BLOCK))
            .intoArray(first, near + 3 * BLOCK);
      }
    }
  }

  /**
   * Each of four loads is offset so that its samples fall in separate lanes, and one shuffle sorts
   * them.
   */
  @Override
  public void split(float[] row, int from, float[] phases, int at, int count) {
    for (int i = 0; i < count; i += LANES) {
      int start = (from + Dct.STEP * i) & Simd.INDEX_MASK;
      int to = (at + i) & Simd.INDEX_MASK;
      for (int phase = 0; phase < Dct.STEP; phase++) {
        int first = start + phase;
        FloatVector.fromArray(SPECIES, row, first)
            .blend(FloatVector.fromArray(SPECIES, row, first + LANES - 1), PHASE1)
            .blend(FloatVector.fromArray(SPECIES, row, first + 2 * LANES - 2), PHASE2)
            .blend(FloatVector.fromArray(SPECIES, row, first + 3 * LANES - 3), PHASE3)
            .rearrange(DEAL)
            .intoArray(phases, to + phase * BLOCK);
      }
    }
  }

  /** The last lanes overlap those before, rather than leave a tail. */
  @Override
  public void merge(float[] phases, int at, float[] row, int to, int count) {
    if (count < LANES) {
      tail.merge(phases, at, row, to, count);
      return;
    }
    int step = BLOCK - QUARTER;
    for (int next = 0; next < count; next += LANES) {
      int i = Math.min(next, count - LANES);
      int start = (at + i) & Simd.INDEX_MASK;
      int target = (to + Dct.STEP * i) & Simd.INDEX_MASK;
      for (int part = 0; part < 4; part++) {
        int first = start + part * QUARTER;
        FloatVector.fromArray(SPECIES, phases, first)
            .blend(FloatVector.fromArray(SPECIES, phases, first + step), PAST_QUARTER1)
            .blend(FloatVector.fromArray(SPECIES, phases, first + 2 * step), PAST_QUARTER2)
            .blend(FloatVector.fromArray(SPECIES, phases, first + 3 * step), PAST_QUARTER3)
            .rearrange(GATHER)
            .intoArray(row, target + part * LANES);
      }
    }
  }
}
