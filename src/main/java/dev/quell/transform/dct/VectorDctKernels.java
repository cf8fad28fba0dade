package dev.quell.transform.dct;

import static dev.quell.transform.dct.Butterflies.BACK_INNER;
import static dev.quell.transform.dct.Butterflies.BACK_JOIN;
import static dev.quell.transform.dct.Butterflies.BACK_ODD1;
import static dev.quell.transform.dct.Butterflies.BACK_ODD2;
import static dev.quell.transform.dct.Butterflies.BACK_ODD3;
import static dev.quell.transform.dct.Butterflies.BACK_OUTER;
import static dev.quell.transform.dct.Butterflies.FACTOR;
import static dev.quell.transform.dct.Butterflies.HALVES;
import static dev.quell.transform.dct.Butterflies.INNER;
import static dev.quell.transform.dct.Butterflies.JOIN1;
import static dev.quell.transform.dct.Butterflies.JOIN35;
import static dev.quell.transform.dct.Butterflies.JOIN7;
import static dev.quell.transform.dct.Butterflies.LEAK2;
import static dev.quell.transform.dct.Butterflies.LEAK4;
import static dev.quell.transform.dct.Butterflies.LEAK6;
import static dev.quell.transform.dct.Butterflies.ODD0;
import static dev.quell.transform.dct.Butterflies.ODD1;
import static dev.quell.transform.dct.Butterflies.ODD2;
import static dev.quell.transform.dct.Butterflies.ODD3;
import static dev.quell.transform.dct.Butterflies.OUTER;
import static dev.quell.transform.dct.Butterflies.SPREAD0;
import static dev.quell.transform.dct.Butterflies.SPREAD1;
import static dev.quell.transform.dct.Butterflies.SPREAD2;
import static dev.quell.transform.dct.Butterflies.SPREAD3;
import static dev.quell.transform.dct.Butterflies.TURN2;
import static dev.quell.transform.dct.Butterflies.TURN6;
import static dev.quell.transform.dct.Butterflies.WINDOW0;
import static dev.quell.transform.dct.Butterflies.WINDOW1;
import static dev.quell.transform.dct.Butterflies.WINDOW2;
import static dev.quell.transform.dct.Butterflies.WINDOW3;

import dev.quell.support.Simd;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** A lane is a line. The operations and their order are the reference's. */
final class VectorDctKernels implements DctKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public void forward(
      float[] first, float[] second, int shift, float[] coefficients, int from, int to, int lanes) {
    for (int set = from; set < to; set++) {
      for (int lane = 0; lane < lanes; lane += LANES) {
        int near = (set * RUN + lane) & Simd.INDEX_MASK;
        int far = (near + shift) & Simd.INDEX_MASK;
        int at = ((set - from) * BLOCK + lane) & Simd.INDEX_MASK;

        FloatVector x0 = FloatVector.fromArray(SPECIES, first, near);
        FloatVector x7 = FloatVector.fromArray(SPECIES, second, far + 3 * BLOCK);
        FloatVector x1 = FloatVector.fromArray(SPECIES, first, near + BLOCK);
        FloatVector x6 = FloatVector.fromArray(SPECIES, second, far + 2 * BLOCK);
        FloatVector x2 = FloatVector.fromArray(SPECIES, first, near + 2 * BLOCK);
        FloatVector x5 = FloatVector.fromArray(SPECIES, second, far + BLOCK);
        FloatVector x3 = FloatVector.fromArray(SPECIES, first, near + 3 * BLOCK);
        FloatVector x4 = FloatVector.fromArray(SPECIES, second, far);
        FloatVector s0 = x0.add(x7).mul(FACTOR[OUTER]);
        FloatVector s1 = x1.add(x6).mul(FACTOR[INNER]);
        FloatVector s2 = x2.add(x5);
        FloatVector s3 = x3.add(x4);
        FloatVector d0 = x0.sub(x7);
        FloatVector d1 = x1.sub(x6);
        FloatVector d2 = x2.sub(x5);
        FloatVector d3 = x3.sub(x4);
        FloatVector outerSum = s3.add(s0);
        FloatVector innerSum = s2.add(s1).mul(FACTOR[HALVES]);
        FloatVector outer = s3.sub(s0);
        FloatVector inner = s2.sub(s1);
        FloatVector mean = outerSum.add(innerSum);
        mean.intoArray(coefficients, at);
        outerSum.sub(innerSum).sub(mean.mul(FACTOR[LEAK4])).intoArray(coefficients, at + 4 * RUN);
        outer
            .add(inner.mul(FACTOR[TURN2]))
            .add(mean.mul(FACTOR[LEAK2]))
            .intoArray(coefficients, at + 2 * RUN);
        inner
            .sub(outer.mul(FACTOR[TURN6]))
            .sub(mean.mul(FACTOR[LEAK6]))
            .intoArray(coefficients, at + 6 * RUN);
        FloatVector p0 = d3.add(d0.mul(FACTOR[ODD0]));
        FloatVector p1 = d2.add(d1.mul(FACTOR[ODD1])).mul(FACTOR[JOIN1]);
        FloatVector p2 = d2.sub(d1.mul(FACTOR[ODD2])).mul(FACTOR[JOIN7]);
        FloatVector p3 = d3.sub(d0.mul(FACTOR[ODD3]));
        p0.add(p1).intoArray(coefficients, at + RUN);
        p3.sub(p2).intoArray(coefficients, at + 7 * RUN);
        FloatVector p = p0.sub(p1).mul(FACTOR[JOIN35]);
        FloatVector q = p3.add(p2);
        q.sub(p).intoArray(coefficients, at + 3 * RUN);
        q.add(p).intoArray(coefficients, at + 5 * RUN);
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
            FloatVector.fromArray(SPECIES, coefficients, at + 2 * RUN).sub(y0.mul(FACTOR[LEAK2]));
        FloatVector y4 =
            FloatVector.fromArray(SPECIES, coefficients, at + 4 * RUN).add(y0.mul(FACTOR[LEAK4]));
        FloatVector y6 =
            FloatVector.fromArray(SPECIES, coefficients, at + 6 * RUN).add(y0.mul(FACTOR[LEAK6]));
        FloatVector outerSum = y0.add(y4);
        FloatVector innerSum = y0.sub(y4);
        FloatVector outer = y2.sub(y6.mul(FACTOR[TURN2])).mul(FACTOR[BACK_OUTER]);
        FloatVector inner = y6.add(y2.mul(FACTOR[TURN6])).mul(FACTOR[BACK_INNER]);
        FloatVector y1 = FloatVector.fromArray(SPECIES, coefficients, at + RUN);
        FloatVector y3 = FloatVector.fromArray(SPECIES, coefficients, at + 3 * RUN);
        FloatVector y5 = FloatVector.fromArray(SPECIES, coefficients, at + 5 * RUN);
        FloatVector y7 = FloatVector.fromArray(SPECIES, coefficients, at + 7 * RUN);
        FloatVector p = y5.sub(y3).mul(FACTOR[BACK_JOIN]);
        FloatVector q = y5.add(y3).mul(0.5f);
        FloatVector p0 = y1.add(p);
        FloatVector p1 = y1.sub(p);
        FloatVector p2 = y7.sub(q);
        FloatVector p3 = y7.add(q);
        FloatVector s0 = outerSum.sub(outer);
        FloatVector s1 = innerSum.sub(inner);
        FloatVector s2 = innerSum.add(inner);
        FloatVector s3 = outerSum.add(outer);
        FloatVector d0 = p0.sub(p3).mul(FACTOR[SPREAD0]);
        FloatVector d1 = p2.add(p1.mul(FACTOR[BACK_ODD1])).mul(FACTOR[SPREAD1]);
        FloatVector d2 = p2.sub(p1.mul(FACTOR[BACK_ODD2])).mul(FACTOR[SPREAD2]);
        FloatVector d3 = p3.add(p0.mul(FACTOR[BACK_ODD3])).mul(FACTOR[SPREAD3]);
        s3.sub(d3).mul(FACTOR[WINDOW3]).intoArray(second, far);
        s2.sub(d2).mul(FACTOR[WINDOW2]).intoArray(second, far + BLOCK);
        s1.sub(d1).mul(FACTOR[WINDOW1]).intoArray(second, far + 2 * BLOCK);
        s0.sub(d0).mul(FACTOR[WINDOW0]).intoArray(second, far + 3 * BLOCK);
        s0.add(d0)
            .mul(FACTOR[WINDOW0])
            .add(FloatVector.fromArray(SPECIES, first, near))
            .intoArray(first, near);
        s1.add(d1)
            .mul(FACTOR[WINDOW1])
            .add(FloatVector.fromArray(SPECIES, first, near + BLOCK))
            .intoArray(first, near + BLOCK);
        s2.add(d2)
            .mul(FACTOR[WINDOW2])
            .add(FloatVector.fromArray(SPECIES, first, near + 2 * BLOCK))
            .intoArray(first, near + 2 * BLOCK);
        s3.add(d3)
            .mul(FACTOR[WINDOW3])
            .add(FloatVector.fromArray(SPECIES, first, near + 3 * BLOCK))
            .intoArray(first, near + 3 * BLOCK);
      }
    }
  }
}
