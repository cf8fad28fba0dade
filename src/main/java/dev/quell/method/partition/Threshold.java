package dev.quell.method.partition;

/**
 * A threshold that shrinks where averaging over time has left less noise.
 *
 * @param full its value for a sample with no history
 * @param perSpread its value for each unit of the share of the noise left, up to {@code full}
 */
record Threshold(float full, float perSpread) {
  /** Less noise leaves more room under the edges, so the threshold shrinks later than the noise. */
  private static final float ROOM = 1.4f;

  static Threshold of(float full, float staleness) {
    return new Threshold(full, ROOM * staleness * full);
  }

  float at(float spread) {
    float scaled = spread * perSpread;
    return scaled < full ? scaled : full;
  }
}
