package dev.quell.method.selective;

/** The readable reference. */
final class ScalarAveragingKernels implements AveragingKernels {
  private interface Distance {
    float squared(int one, int other);
  }

  @Override
  public void limits(
      float[] values, float base, float slope, float room, float[] limits, int from, int to) {
    for (int i = from; i < to; i++) {
      limits[i] = (Math.abs(values[i]) * slope + base) * Math.min(1, limits[i] * limits[i] * room);
    }
  }

  @Override
  public void scanGray(float[] values, float[] limits, int k, float[] after, int from, int to) {
    scan((i, j) -> square(values[j] - values[i]), limits, k, after, from, to);
  }

  @Override
  public void scanColour(
      float[][] planes,
      float second,
      float third,
      float[] limits,
      int k,
      float[] after,
      int from,
      int to) {
    Distance distance =
        (i, j) ->
            square(planes[0][j] - planes[0][i])
                + square(planes[1][j] - planes[1][i]) * second
                + square(planes[2][j] - planes[2][i]) * third;
    scan(distance, limits, k, after, from, to);
  }

  @Override
  public void countBefore(float[] after, int k, float[] before, int from, int to) {
    for (int i = from; i < to; i++) {
      before[i] = after[i - LINES] == 0 ? 0 : Math.min(k, before[i - LINES] + 1);
    }
  }

  @Override
  public void pull(
      float[] values,
      float[] extents,
      int step,
      int k,
      float weight,
      float[] base,
      float[] target,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      float sum = 0;
      float last = 0;
      for (int j = 1; j <= extents[i]; j++) {
        last = values[i + j * step] - values[i];
        sum += last;
      }
      target[i] = base[i] + (extents[i] < k ? sum + last : sum) * weight;
    }
  }

  private static void scan(
      Distance distance, float[] limits, int k, float[] after, int from, int to) {
    for (int i = from; i < to; i++) {
      float previous = after[i - LINES];
      if (previous == 0) {
        int count = 0;
        while (count < k && distance.squared(i, i + (count + 1) * LINES) <= limits[i]) {
          count++;
        }
        after[i] = count;
      } else if (previous == k && distance.squared(i, i + k * LINES) <= limits[i]) {
        after[i] = k;
      } else {
        after[i] = previous - 1;
      }
    }
  }

  private static float square(float value) {
    return value * value;
  }
}
