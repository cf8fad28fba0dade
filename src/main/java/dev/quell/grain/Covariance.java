package dev.quell.grain;

/** How a plane's grain agrees with itself nearby, summed over blocks. */
final class Covariance {
  /** Two taps of a {@link GrainFilter} are at most this far apart, across and down. */
  static final int ACROSS = 2 * GrainFilter.LAG, DOWN = GrainFilter.LAG;

  private final double[] products = new double[(DOWN + 1) * (2 * ACROSS + 1)];
  private final double[] pairs = new double[products.length];

  /** Adds a block whose mean is 0, and whose rows each end in {@link #ACROSS} zeros. */
  void add(float[] block, int width, int height, GrainKernels kernels) {
    int stride = width + ACROSS;
    for (int dy = 0; dy <= DOWN && dy < height; dy++) {
      for (int dx = dy == 0 ? 0 : -ACROSS; dx <= ACROSS; dx++) {
        int lag = dy * stride + dx;
        products[index(dx, dy)] += kernels.correlate(block, lag, 0, height * stride - lag);
        pairs[index(dx, dy)] += Math.max(0, width - Math.abs(dx)) * (height - dy);
      }
    }
  }

  void add(Covariance other) {
    for (int i = 0; i < products.length; i++) {
      products[i] += other.products[i];
      pairs[i] += other.pairs[i];
    }
  }

  /** From -1 to 1. With nothing measured, the grain passes for white. */
  double correlation(int dx, int dy) {
    int at = dy < 0 || (dy == 0 && dx < 0) ? index(-dx, -dy) : index(dx, dy);
    int origin = index(0, 0);
    if (products[origin] == 0 || pairs[at] == 0) {
      return at == origin ? 1 : 0;
    }
    return products[at] / pairs[at] / (products[origin] / pairs[origin]);
  }

  private static int index(int dx, int dy) {
    return dy * (2 * ACROSS + 1) + dx + ACROSS;
  }
}
