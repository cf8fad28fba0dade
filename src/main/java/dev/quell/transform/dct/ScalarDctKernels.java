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
      float[] samples, int first, int second, int stride, float[] coefficients, int at, int count) {
    for (int i = 0; i < count; i++) {
      float x0 = samples[first + i];
      float x1 = samples[first + stride + i];
      float x2 = samples[first + 2 * stride + i];
      float x3 = samples[first + 3 * stride + i];
      float x4 = samples[second + i];
      float x5 = samples[second + stride + i];
      float x6 = samples[second + 2 * stride + i];
      float x7 = samples[second + 3 * stride + i];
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
      coefficients[at + i] = mean;
      coefficients[at + 4 * count + i] = outerSum - innerSum - mean * LEAK4;
      coefficients[at + 2 * count + i] = outer * C2 + inner * C6 - mean * LEAK2;
      coefficients[at + 6 * count + i] = outer * C6 - inner * C2 - mean * LEAK6;
      float p0 = d0 * C1 + d3 * C7;
      float p1 = d1 * C3 + d2 * C5;
      float p2 = d1 * C5 - d2 * C3;
      float p3 = d0 * C7 - d3 * C1;
      float p = p0 - p1;
      float q = p2 + p3;
      coefficients[at + count + i] = p0 + p1;
      coefficients[at + 7 * count + i] = p3 - p2;
      coefficients[at + 3 * count + i] = (p + q) * HALF_ROOT_2;
      coefficients[at + 5 * count + i] = (p - q) * HALF_ROOT_2;
    }
  }

  @Override
  public void inverse(
      float[] coefficients, int at, float[] samples, int first, int second, int stride, int count) {
    for (int i = 0; i < count; i++) {
      float y0 = coefficients[at + i];
      float y2 = coefficients[at + 2 * count + i] + y0 * LEAK2;
      float y4 = coefficients[at + 4 * count + i] + y0 * LEAK4;
      float y6 = coefficients[at + 6 * count + i] + y0 * LEAK6;
      float outerSum = y0 + y4;
      float innerSum = y0 - y4;
      float outer = y2 * C2 + y6 * C6;
      float inner = y2 * C6 - y6 * C2;
      float s0 = outerSum + outer;
      float s3 = outerSum - outer;
      float s1 = innerSum + inner;
      float s2 = innerSum - inner;
      float y1 = coefficients[at + count + i];
      float y3 = coefficients[at + 3 * count + i];
      float y5 = coefficients[at + 5 * count + i];
      float y7 = coefficients[at + 7 * count + i];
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
      samples[second + i] = (s3 - d3) * W3;
      samples[second + stride + i] = (s2 - d2) * W2;
      samples[second + 2 * stride + i] = (s1 - d1) * W1;
      samples[second + 3 * stride + i] = (s0 - d0) * W0;
      samples[first + i] = (s0 + d0) * W0 + samples[first + i];
      samples[first + stride + i] = (s1 + d1) * W1 + samples[first + stride + i];
      samples[first + 2 * stride + i] = (s2 + d2) * W2 + samples[first + 2 * stride + i];
      samples[first + 3 * stride + i] = (s3 + d3) * W3 + samples[first + 3 * stride + i];
    }
  }

  @Override
  public void split(float[] row, int from, float[] phases, int stride, int count) {
    for (int i = 0; i < count; i++) {
      for (int phase = 0; phase < Dct.STEP; phase++) {
        phases[phase * stride + i] = row[from + Dct.STEP * i + phase];
      }
    }
  }

  @Override
  public void merge(float[] phases, int from, int stride, float[] row, int to, int count) {
    for (int i = 0; i < count; i++) {
      for (int phase = 0; phase < Dct.STEP; phase++) {
        row[to + Dct.STEP * i + phase] = phases[phase * stride + from + i];
      }
    }
  }
}
