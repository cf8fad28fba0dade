package dev.quell.media.live;

/**
 * How many seconds a live input or output waits for what.
 *
 * @param opening for an answer when it opens
 * @param silence for more data, before the source counts as lost
 * @param retrying for a lost stream to come back
 * @param firstPause before the first new attempt; each pause is twice the one before
 */
public record LiveTimeouts(double opening, double silence, double retrying, double firstPause) {
  public static final LiveTimeouts USUAL = new LiveTimeouts(10, 5, 30, 0.25);

  /**
   * The wait for a picture while data does come, as until the next key frame or playlist segment.
   */
  double picture() {
    return 2 * opening;
  }

  /** The pause before a new attempt, counted from 0. */
  public double pause(int attempt) {
    return firstPause * (1 << Math.min(attempt, 3));
  }

  /** Seconds on the scale of {@link System#nanoTime()}. */
  public static double now() {
    return System.nanoTime() / 1e9;
  }
}
