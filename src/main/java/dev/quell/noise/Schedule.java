package dev.quell.noise;

import dev.quell.image.Plane;

/**
 * Picks the frames that are worth measuring: the first few of a scene, then ever fewer, and any in
 * which a glance at some samples shows a change of gain or a key frame.
 */
final class Schedule {
  private static final int LONGEST_GAP = 16;

  /** Once measurements are this far apart, one more changes little. */
  private static final int SETTLED_GAP = 7;

  private static final int POINTS = 1500;

  /** A change of roughness by more than this factor may be a new gain or scene. */
  private static final float JUMP = 1.3f;

  /** A frame is measured if it changed this much more than those measured lately. */
  private static final float RECORD = 1.25f;

  /** What a frame leaves of that record, so that about one key frame a second breaks it. */
  private static final float FADE = 0.99f;

  /** A pulse changes this many times as much as the frames on either side of it. */
  private static final float PULSE = 1.6f;

  /**
   * A sample's change counts up to this, or thrice the record, so that moving edges do not drown
   * the noise.
   */
  private static final float LARGEST_CHANGE = 8;

  private final int[] details = new int[2 * POINTS];
  private final float[] last = new float[2 * POINTS];
  private int seen;
  private int gap;
  private int waited;
  private float leastRoughness;
  private float mostRoughness;
  private float record;
  private float lastChange;
  private float changeBefore;
  private int pulses;

  /** How soon a frame's measurement is needed. */
  enum Need {
    NONE,
    /** Nothing suggests a change, so the frame itself can do with the estimate so far. */
    ROUTINE,
    URGENT
  }

  /** Glances at the next frame's sample of luma. */
  Need needOf(Plane sample) {
    int step = Math.max(1, sample.data().length / POINTS) | 1;
    float roughness = roughness(sample, step);
    float change = change(sample, step);
    if (seen >= 3 && lastChange > PULSE * Math.max(change, changeBefore) + 0.5f) {
      pulses++;
    }
    changeBefore = lastChange;
    lastChange = change;
    record *= FADE;
    // Differences below half a sample value are rounding, whatever their ratio.
    boolean jumped =
        roughness > JUMP * mostRoughness + 0.5f || JUMP * roughness + 0.5f < leastRoughness;
    boolean alarmed = jumped || change > RECORD * record + 0.1f;
    boolean due = ++waited >= gap || alarmed;
    Need need = !due ? Need.NONE : alarmed || gap < SETTLED_GAP ? Need.URGENT : Need.ROUTINE;
    seen++;
    if (due) {
      if (waited >= gap) {
        gap = Math.min(LONGEST_GAP, gap + 1 + gap / 3);
        leastRoughness = roughness;
        mostRoughness = roughness;
      }
      leastRoughness = Math.min(leastRoughness, roughness);
      mostRoughness = Math.max(mostRoughness, roughness);
      record = Math.max(record, change);
      waited = 0;
    }
    return need;
  }

  /** Measures often again, after the estimate was overturned. */
  void hurry() {
    gap = 1;
    record = 0;
  }

  int pulses() {
    return pulses;
  }

  void reset() {
    seen = 0;
    gap = 0;
    record = 0;
    pulses = 0;
  }

  /** The upper quartile of the diagonal detail. */
  private float roughness(Plane sample, int step) {
    float[] data = sample.data();
    int width = sample.width();
    int count = 0;
    for (int at = 0; at + width + 1 < data.length && count < details.length; at += step) {
      details[count++] =
          Float.floatToRawIntBits(
              Math.abs(data[at] - data[at + 1] - data[at + width] + data[at + width + 1]));
    }
    return count == 0 ? 0 : Float.intBitsToFloat(Ranks.select(details, count, 3 * count / 4));
  }

  /** The mean change since the last frame. */
  private float change(Plane sample, int step) {
    float[] data = sample.data();
    float most = Math.max(LARGEST_CHANGE, 3 * record);
    float sum = 0;
    int count = 0;
    for (int at = 0; at < data.length && count < last.length; at += step) {
      sum += Math.min(most, Math.abs(data[at] - last[count]));
      last[count++] = data[at];
    }
    return seen == 0 ? 0 : sum / count;
  }
}
