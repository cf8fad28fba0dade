package dev.quell.quality;

import java.util.List;

/**
 * Rows of the four quantities whose local means give SSIM. With s = a + b and d = a − b, the usual
 * 2ab is (s² − d²)/2 and a² + b² is (s² + d²)/2, so four blurs do the work of five.
 */
final class Moments {
  final float[] sum;
  final float[] difference;
  final float[] sumSquared;
  final float[] differenceSquared;
  final List<float[]> all;

  Moments(int length) {
    sum = new float[length];
    difference = new float[length];
    sumSquared = new float[length];
    differenceSquared = new float[length];
    all = List.of(sum, difference, sumSquared, differenceSquared);
  }
}
