package dev.quell.quality;

/** The readable reference. The vector kernels finish their rows with its static methods. */
final class ScalarQualityKernels implements QualityKernels {
  @Override
  public void moments(float[] a, float[] b, Moments out, int count) {
    momentsFrom(0, a, b, out, count);
  }

  @Override
  public void blur(
      float[] source, int[] starts, float[] weights, float[] target, int at, int count) {
    blurFrom(0, source, starts, weights, target, at, count);
  }

  @Override
  public double similarity(Moments means, int count) {
    return similarityFrom(0, means, count);
  }

  @Override
  public double sum(float[] values, int count) {
    return sumFrom(0, values, count);
  }

  @Override
  public double squaredDistance(float[] values, float from, int count) {
    return squaredDistanceFrom(0, values, from, count);
  }

  static void momentsFrom(int first, float[] a, float[] b, Moments out, int count) {
    for (int i = first; i < count; i++) {
      float sum = a[i] + b[i] - CENTRE;
      float difference = a[i] - b[i];
      out.sum[i] = sum;
      out.difference[i] = difference;
      out.sumSquared[i] = sum * sum;
      out.differenceSquared[i] = difference * difference;
    }
  }

  static void blurFrom(
      int first, float[] source, int[] starts, float[] weights, float[] target, int at, int count) {
    for (int i = first; i < count; i++) {
      float total = 0;
      for (int tap = 0; tap < weights.length; tap++) {
        total += source[starts[tap] + i] * weights[tap];
      }
      target[at + i] = total;
    }
  }

  static double similarityFrom(int first, Moments means, int count) {
    double total = 0;
    for (int i = first; i < count; i++) {
      float sum = means.sum[i];
      float apart = means.difference[i] * means.difference[i];
      float level = (sum + CENTRE) * (sum + CENTRE) + MEAN_FLOOR;
      float shared = means.sumSquared[i] - sum * sum + VARIANCE_FLOOR;
      float unshared = means.differenceSquared[i] - apart;
      total += (level - apart) * (shared - unshared) / ((level + apart) * (shared + unshared));
    }
    return total;
  }

  static double sumFrom(int first, float[] values, int count) {
    double total = 0;
    for (int i = first; i < count; i++) {
      total += values[i];
    }
    return total;
  }

  static double squaredDistanceFrom(int first, float[] values, float from, int count) {
    double total = 0;
    for (int i = first; i < count; i++) {
      total += (values[i] - from) * (values[i] - from);
    }
    return total;
  }
}
