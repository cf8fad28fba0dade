package dev.quell.repair;

/**
 * Splits a series into flicker and what was meant. Flicker goes up and down, while a fade or a
 * light that is switched on goes one way, and a running median passes any such run unchanged. So
 * what the median removes gives the flicker's level, and the trend is the longest straight line
 * that fits the series to within that level.
 */
final class Trend {
  /** The most values before and after the current one that are of use. */
  static final int PAST = 24, FUTURE = 12;

  /** How far back and ahead each line reaches, in the order in which they are tried. */
  private static final int[][] SPANS = {
    {PAST, FUTURE}, {FUTURE, FUTURE}, {6, 6}, {FUTURE, 0}, {0, FUTURE}, {3, 3}
  };

  private static final int MEDIAN_RADIUS = 8, FEWEST = 5;

  /** A line fits if its error is within so many levels. */
  private static final float TOLERANCE = 2.2f;

  private final float[] series;
  private final float level;

  Trend(float[] series) {
    this.series = series;
    int inner = Math.max(0, series.length - 2);
    float[] swings = new float[inner];
    // One wild frame must not set the level, but most swings are zero where a fade passes.
    float limit = 0;
    for (int n = 0; n < inner; n++) {
      swings[n] = Math.abs(series[n + 1] - median(n + 1, MEDIAN_RADIUS));
      limit += 5 * swings[n] / inner;
    }
    float squares = 0;
    for (float swing : swings) {
      squares += Math.min(swing, limit) * Math.min(swing, limit);
    }
    level = (float) Math.sqrt(squares / Math.max(1, inner));
  }

  /** The flicker's standard deviation. */
  float level() {
    return level;
  }

  /** How far a value lies from the trend. */
  float flickerAt(int index) {
    for (int[] span : SPANS) {
      int from = Math.max(0, index - span[0]);
      int to = Math.min(series.length, index + span[1] + 1);
      float line = to - from >= FEWEST ? lineAt(index, from, to) : Float.NaN;
      if (!Float.isNaN(line)) {
        return series[index] - line;
      }
    }
    return series[index] - median(index, 2);
  }

  /** The value at an index of the line through some values, or NaN if it does not fit them. */
  private float lineAt(int index, int from, int to) {
    int count = to - from;
    float centre = (from + to - 1) / 2f;
    float mean = 0;
    for (int n = from; n < to; n++) {
      mean += series[n] / count;
    }
    float spread = count * (count * count - 1) / 12f;
    float slope = 0;
    for (int n = from; n < to; n++) {
      slope += (n - centre) * (series[n] - mean) / spread;
    }
    float squares = 0;
    for (int n = from; n < to; n++) {
      float error = series[n] - mean - slope * (n - centre);
      squares += error * error;
    }
    if (squares > TOLERANCE * TOLERANCE * level * level * (count - 2)) {
      return Float.NaN;
    }
    // A slope that flicker could have made is dropped, which steadies the ends of a shot.
    float chance = 3 * squares / (count - 2) / spread;
    float kept = slope * slope > chance ? 1 - chance / (slope * slope) : 0;
    return mean + kept * slope * (index - centre);
  }

  /** The window shrinks towards the ends, where a lopsided one would bend a fade. */
  private float median(int index, int radius) {
    int reach = Math.min(radius, Math.min(index, series.length - 1 - index));
    float[] window = new float[2 * reach + 1];
    System.arraycopy(series, index - reach, window, 0, window.length);
    return Robust.median(window, window.length);
  }
}
