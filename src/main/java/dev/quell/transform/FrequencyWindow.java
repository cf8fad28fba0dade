package dev.quell.transform;

import java.util.Arrays;

/**
 * A window on the frequency plane while it is drawn: a list of frequencies, in cycles per grid,
 * each with a complex weight. They may lie beyond half the grid, where they alias.
 */
final class FrequencyWindow {
  private int size;
  private int[] frequencies = new int[1024];
  private float[] weights = new float[1024];

  /**
   * Meyer's edge: it falls smoothly from 1 at {@code t <= 0} to 0 at {@code t >= 1}, and its
   * squares at t and 1 - t add up to 1.
   */
  static double fall(double t) {
    if (t <= 0) {
      return 1;
    }
    return t >= 1 ? 0 : Math.cos(Math.PI / 2 * t * t * (3 - 2 * t));
  }

  /** Empties the window for the next band. */
  void clear() {
    size = 0;
  }

  void add(int kx, int ky, double re, double im) {
    if (re == 0 && im == 0) {
      return;
    }
    if (2 * size == weights.length) {
      frequencies = Arrays.copyOf(frequencies, 4 * size);
      weights = Arrays.copyOf(weights, 4 * size);
    }
    frequencies[2 * size] = kx;
    frequencies[2 * size + 1] = ky;
    weights[2 * size] = (float) re;
    weights[2 * size + 1] = (float) im;
    size++;
  }

  int size() {
    return size;
  }

  int kx(int entry) {
    return frequencies[2 * entry];
  }

  int ky(int entry) {
    return frequencies[2 * entry + 1];
  }

  float re(int entry) {
    return weights[2 * entry];
  }

  float im(int entry) {
    return weights[2 * entry + 1];
  }
}
