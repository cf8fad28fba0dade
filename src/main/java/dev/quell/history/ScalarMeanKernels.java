package dev.quell.history;

/** The readable reference. */
final class ScalarMeanKernels implements MeanKernels {
  @Override
  public void subtract(float[] row, float[] mean, int at, Fade fade, int count) {
    for (int i = 0; i < count; i++) {
      float difference = row[LEAD + i] - fade.apply(mean[at + i]);
      row[LEAD + i] = Float.isNaN(difference) ? 0 : difference;
    }
  }

  @Override
  public void sumRows(float[][] rows, float[] sums, float[] squares, int count) {
    for (int i = LEAD; i < LEAD + count; i++) {
      sums[i] = 0;
      squares[i] = 0;
      for (float[] row : rows) {
        sums[i] += row[i];
        squares[i] += row[i] * row[i];
      }
    }
  }

  @Override
  public void excess(
      float[] sums, float[] squares, float[] precision, Limits limits, float[] excess, int count) {
    for (int i = LEAD; i < LEAD + count; i++) {
      float sum = 0;
      float power = 0;
      for (int n = -LEAD; n <= LEAD; n++) {
        sum += sums[i + n];
        power += squares[i + n];
      }
      excess[i] =
          Math.max(0, sum * sum * precision[i] * limits.sumScale() - limits.sumLimit())
              + Math.max(0, power * precision[i] * (1f / WINDOW) - limits.powerLimit());
    }
  }

  @Override
  public void precision(
      float[] mean, float[] spread, int at, Limits limits, float[] precision, int count) {
    for (int i = 0; i < count; i++) {
      float variance = Math.abs(mean[at + i]) * limits.slope() + limits.base();
      precision[LEAD + i] = 1 / (variance * (spread[at + i] * spread[at + i] + 1));
    }
  }

  @Override
  public void advance(
      float[] difference,
      float[] precision,
      float[] excess,
      Fade fade,
      float[] mean,
      float[] next,
      float[] spread,
      int at,
      int count) {
    for (int i = 0; i < count; i++) {
      float step = difference[LEAD + i];
      float change =
          excess[LEAD + i] + Math.max(0, step * step * precision[LEAD + i] - SAMPLE_LIMIT);
      float doubt = spread[at + i] * spread[at + i] + change * (change * 8 + 2);
      float gain = 1 - (1 - LEAST_WEIGHT * LEAST_WEIGHT) / (doubt + 1);
      next[at + i] = fade.apply(mean[at + i]) + gain * step;
      spread[at + i] = (float) Math.sqrt(gain);
    }
  }

  @Override
  public void start(
      float[] mean,
      float[] spread,
      Fade fade,
      float reach,
      float pull,
      float[] start,
      float[] unrest,
      int at,
      int count) {
    for (int i = 0; i < count; i++) {
      float share = spread[at + i] * spread[at + i];
      float known = fade.apply(start[at + i]);
      float news = mean[at + i] - known;
      boolean fits = share < RENEWED && Math.abs(news) < spread[at + i] * reach;
      start[at + i] = fits ? known + news * pull : mean[at + i];
      unrest[LEAD + i] += fits ? share * (pull * pull) : share;
    }
  }
}
