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
        float x1 = first[near + BLOCK];
        float x2 = first[near + 2 * BLOCK];
        float x3 = first[near + 3 * BLOCK];
        float x4 = second[far];
        float x5 = second[far + BLOCK];
        float x6 = second[far + 2 * BLOCK];
        float x7 = second[far + 3 * BLOCK];
        float s0 = (x0 + x7) * W0;
        float s1 = (x1 + x6) * W1;
        float s2 = (x2 + x5) * W2;
        float s3 = (x3 + x4) * W3;
        float d0 = (x0 - x7) * W0;
        float d1 = (x1 - x6) * W1;
        float d2 = (x2 - x5) * W2;
        float d3 = (x3 - x4) * W3;
        float outerSum = s0 + s3;
        float innerSum = s1 + s2;
        float outer = s0 - s3;
        float inner = s1 - s2;
        float mean = outerSum + innerSum;
        coefficients[at] = mean;
        coefficients[at + 4 * RUN] = outerSum - innerSum - mean * LEAK4;
        coefficients[at + 2 * RUN] = outer * C2 + inner * C6 - mean * LEAK2;
        coefficients[at + 6 * RUN] = outer * C6 - inner * C2 - mean * LEAK6;
        float p0 = d0 * C1 + d3 * C7;
        float p1 = d1 * C3 + d2 * C5;
        float p2 = d1 * C5 - d2 * C3;
        float p3 = d0 * C7 - d3 * C1;
        float p = p0 - p1;
        float q = p2 + p3;
        coefficients[at + RUN] = p0 + p1;
        coefficients[at + 7 * RUN] = p3 - p2;
        coefficients[at + 3 * RUN] = (p + q) * HALF_ROOT_2;
        coefficients[at + 5 * RUN] = (p - q) * HALF_ROOT_2;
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
        float y2 = coefficients[at + 2 * RUN] + y0 * LEAK2;
        float y4 = coefficients[at + 4 * RUN] + y0 * LEAK4;
        float y6 = coefficients[at + 6 * RUN] + y0 * LEAK6;
        float outerSum = y0 + y4;
        float innerSum = y0 - y4;
        float outer = y2 * C2 + y6 * C6;
        float inner = y2 * C6 - y6 * C2;
        float s0 = outerSum + outer;
        float s3 = outerSum - outer;
        float s1 = innerSum + inner;
        float s2 = innerSum - inner;
        float y1 = coefficients[at + RUN];
        float y3 = coefficients[at + 3 * RUN];
        float y5 = coefficients[at + 5 * RUN];
        float y7 = coefficients[at + 7 * RUN];
        float p = (y3 + y5) * HALF_ROOT_2;
        float q = (y3 - y5) * HALF_ROOT_2;
        float p0 = y1 + p;
        float p1 = y1 - p;
        float p2 = q - y7;
        float p3 = q + y7;
        float d0 = p0 * C1 + p3 * C7;
        float d3 = p0 * C7 - p3 * C1;
        float d1 = p1 * C3 + p2 * C5;
        float d2 = p1 * C5 - p2 * C3;
        second[far] = (s3 - d3) * W3;
        second[far + BLOCK] = (s2 - d2) * W2;
        second[far + 2 * BLOCK] = (s1 - d1) * W1;
        second[far + 3 * BLOCK] = (s0 - d0) * W0;
        first[near] = (s0 + d0) * W0 + first[near];
        first[near + BLOCK] = (s1 + d1) * W1 + first[near + BLOCK];
        first[near + 2 * BLOCK] = (s2 + d2) * W2 + first[near + 2 * BLOCK];
        first[near + 3 * BLOCK] = (s3 + d3) * W3 + first[near + 3 * BLOCK];
      }
    }
  }

  @Override
  public void split(float[] row, int from, float[] phases, int at, int count) {
    for (int i = 0; i < count; i++) {
      for (int phase = 0; phase < Dct.STEP; phase++) {
        phases[at + phase * BLOCK + i] = row[from + Dct.STEP * i + phase];
      }
    }
  }

  @Override
  public void merge(float[] phases, int at, float[] row, int to, int count) {
    for (int i = 0; i < count; i++) {
      for (int phase = 0; phase < Dct.STEP; phase++) {
        row[to + Dct.STEP * i + phase] = phases[at + phase * BLOCK + i];
      }
    }
  }
}
