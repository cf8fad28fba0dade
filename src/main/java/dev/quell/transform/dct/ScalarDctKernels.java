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

/** The reference. The even half is a 4-point DCT, and the odd half is three rotations. */
final class ScalarDctKernels implements DctKernels {

  @Override
  public void forward(
      float[] first, float[] second, int shift, float[] coefficients, int from, int to, int lanes) {
    for (int set = from; set < to; set++) {
      for (int lane = 0; lane < lanes; lane++) {
        int near = set * RUN + lane;
        int far = near + shift;
        int at = (set - from) * BLOCK + lane;

        float x0 = first[near];
        float x7 = second[far + 3 * BLOCK];
        float x1 = first[near + BLOCK];
        float x6 = second[far + 2 * BLOCK];
        float x2 = first[near + 2 * BLOCK];
        float x5 = second[far + BLOCK];
        float x3 = first[near + 3 * BLOCK];
        float x4 = second[far];
        float s0 = (x0 + x7) * FACTOR[OUTER];
        float s1 = (x1 + x6) * FACTOR[INNER];
        float s2 = x2 + x5;
        float s3 = x3 + x4;
        float d0 = x0 - x7;
        float d1 = x1 - x6;
        float d2 = x2 - x5;
        float d3 = x3 - x4;
        float outerSum = s3 + s0;
        float innerSum = (s2 + s1) * FACTOR[HALVES];
        float outer = s3 - s0;
        float inner = s2 - s1;
        float mean = outerSum + innerSum;
        coefficients[at] = mean;
        coefficients[at + 4 * RUN] = outerSum - innerSum - mean * FACTOR[LEAK4];
        coefficients[at + 2 * RUN] = outer + inner * FACTOR[TURN2] + mean * FACTOR[LEAK2];
        coefficients[at + 6 * RUN] = inner - outer * FACTOR[TURN6] - mean * FACTOR[LEAK6];
        float p0 = d3 + d0 * FACTOR[ODD0];
        float p1 = (d2 + d1 * FACTOR[ODD1]) * FACTOR[JOIN1];
        float p2 = (d2 - d1 * FACTOR[ODD2]) * FACTOR[JOIN7];
        float p3 = d3 - d0 * FACTOR[ODD3];
        coefficients[at + RUN] = p0 + p1;
        coefficients[at + 7 * RUN] = p3 - p2;
        float p = (p0 - p1) * FACTOR[JOIN35];
        float q = p3 + p2;
        coefficients[at + 3 * RUN] = q - p;
        coefficients[at + 5 * RUN] = q + p;
      }
    }
  }

  @Override
  public void inverse(
      float[] coefficients, float[] first, float[] second, int shift, int from, int to, int lanes) {
    for (int set = from; set < to; set++) {
      for (int lane = 0; lane < lanes; lane++) {
        int near = set * RUN + lane;
        int far = near + shift;
        int at = (set - from) * BLOCK + lane;

        float y0 = coefficients[at];
        float y2 = coefficients[at + 2 * RUN] - y0 * FACTOR[LEAK2];
        float y4 = coefficients[at + 4 * RUN] + y0 * FACTOR[LEAK4];
        float y6 = coefficients[at + 6 * RUN] + y0 * FACTOR[LEAK6];
        float outerSum = y0 + y4;
        float innerSum = y0 - y4;
        float outer = (y2 - y6 * FACTOR[TURN2]) * FACTOR[BACK_OUTER];
        float inner = (y6 + y2 * FACTOR[TURN6]) * FACTOR[BACK_INNER];
        float y1 = coefficients[at + RUN];
        float y3 = coefficients[at + 3 * RUN];
        float y5 = coefficients[at + 5 * RUN];
        float y7 = coefficients[at + 7 * RUN];
        float p = (y5 - y3) * FACTOR[BACK_JOIN];
        float q = (y5 + y3) * 0.5f;
        float p0 = y1 + p;
        float p1 = y1 - p;
        float p2 = y7 - q;
        float p3 = y7 + q;
        float s0 = outerSum - outer;
        float s1 = innerSum - inner;
        float s2 = innerSum + inner;
        float s3 = outerSum + outer;
        float d0 = (p0 - p3) * FACTOR[SPREAD0];
        float d1 = (p2 + p1 * FACTOR[BACK_ODD1]) * FACTOR[SPREAD1];
        float d2 = (p2 - p1 * FACTOR[BACK_ODD2]) * FACTOR[SPREAD2];
        float d3 = (p3 + p0 * FACTOR[BACK_ODD3]) * FACTOR[SPREAD3];
        second[far] = (s3 - d3) * FACTOR[WINDOW3];
        second[far + BLOCK] = (s2 - d2) * FACTOR[WINDOW2];
        second[far + 2 * BLOCK] = (s1 - d1) * FACTOR[WINDOW1];
        second[far + 3 * BLOCK] = (s0 - d0) * FACTOR[WINDOW0];
        first[near] = (s0 + d0) * FACTOR[WINDOW0] + first[near];
        first[near + BLOCK] = (s1 + d1) * FACTOR[WINDOW1] + first[near + BLOCK];
        first[near + 2 * BLOCK] = (s2 + d2) * FACTOR[WINDOW2] + first[near + 2 * BLOCK];
        first[near + 3 * BLOCK] = (s3 + d3) * FACTOR[WINDOW3] + first[near + 3 * BLOCK];
      }
    }
  }
}
