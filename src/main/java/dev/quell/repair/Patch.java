package dev.quell.repair;

import java.util.Arrays;

/**
 * A connected set of a plane's samples, and layers around it. The samples are listed by their index
 * in the plane, layer after layer; layer 0 is the set itself.
 */
final class Patch {
  static final int LAYERS = 4;

  private final int width;
  private final int height;

  /** One more than each sample's place in the list, or 0. */
  private final int[] places;

  private final int[] ends = new int[LAYERS];
  private int[] samples = new int[256];
  private int size;

  /** Which samples belong. */
  interface Test {
    boolean passes(int sample);
  }

  Patch(int width, int height) {
    this.width = width;
    this.height = height;
    places = new int[width * height];
  }

  int width() {
    return width;
  }

  /** The index in the plane of the sample at a place in the list. */
  int sample(int place) {
    return samples[place];
  }

  /** The place in the list at which a layer ends, and the next begins. */
  int end(int layer) {
    return ends[layer];
  }

  /** The place of a listed sample's neighbour, or -1 if that is not listed. */
  int neighbour(int place, int dx, int dy) {
    int x = samples[place] % width + dx;
    int y = samples[place] / width + dy;
    return x < 0 || y < 0 || x >= width || y >= height ? -1 : places[y * width + x] - 1;
  }

  void clear() {
    for (int place = 0; place < size; place++) {
      places[samples[place]] = 0;
    }
    size = 0;
  }

  /** Adds a sample to layer 0. */
  void add(int sample) {
    if (places[sample] == 0) {
      if (size == samples.length) {
        samples = Arrays.copyOf(samples, 2 * size);
      }
      samples[size++] = sample;
      places[sample] = size;
    }
  }

  /** Extends layer 0 through all the samples that pass a test, and returns its size. */
  int flood(Test test) {
    for (int place = 0; place < size; place++) {
      addNeighbours(samples[place], test);
    }
    ends[0] = size;
    return size;
  }

  /** Adds the layers around what is there. */
  void surround() {
    ends[0] = size;
    for (int layer = 1, place = 0; layer < LAYERS; layer++) {
      for (; place < ends[layer - 1]; place++) {
        addNeighbours(samples[place], sample -> true);
      }
      ends[layer] = size;
    }
  }

  /** The mean of a plane over some places. */
  float mean(float[] plane, int from, int to) {
    float sum = 0;
    for (int place = from; place < to; place++) {
      sum += plane[samples[place]];
    }
    return sum / Math.max(1, to - from);
  }

  /** The mean product of two planes over some places, each less its own mean there. */
  float covariance(float[] a, float[] b, int from, int to) {
    float meanA = mean(a, from, to);
    float meanB = mean(b, from, to);
    float sum = 0;
    for (int place = from; place < to; place++) {
      sum += (a[samples[place]] - meanA) * (b[samples[place]] - meanB);
    }
    return sum / Math.max(1, to - from);
  }

  /** The mean squared difference of two planes over some places. */
  float distance(float[] a, float[] b, int from, int to) {
    float sum = 0;
    for (int place = from; place < to; place++) {
      float difference = a[samples[place]] - b[samples[place]];
      sum += difference * difference;
    }
    return sum / Math.max(1, to - from);
  }

  private void addNeighbours(int sample, Test test) {
    int x = sample % width;
    int y = sample / width;
    for (int row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
      for (int column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
        if (places[row * width + column] == 0 && test.passes(row * width + column)) {
          add(row * width + column);
        }
      }
    }
  }
}
