package dev.quell.scan.linear;

/** The dark and light runs of a scan line. The first and the last reach the line's ends. */
final class Runs {
  private final float[] bounds;
  private final boolean firstDark;

  /**
   * Describes a line.
   *
   * @param bounds where each run starts, then where the last ends; ascending or descending
   */
  Runs(float[] bounds, boolean firstDark) {
    this.bounds = bounds;
    this.firstDark = firstDark;
  }

  int count() {
    return bounds.length - 1;
  }

  float start(int run) {
    return bounds[run];
  }

  float width(int run) {
    return span(run, 1);
  }

  /** The width of some adjacent runs together. */
  float span(int first, int count) {
    return Math.abs(bounds[first + count] - bounds[first]);
  }

  boolean isDark(int run) {
    return firstDark == (run % 2 == 0);
  }

  /**
   * The same line with endless paper beyond each of its ends that is open.
   *
   * @param darkInk which colour is not paper
   */
  Runs withPaperBeyond(boolean start, boolean end, boolean darkInk) {
    int before = start && firstDark == darkInk ? 1 : 0;
    int after = end && isDark(count() - 1) == darkInk ? 1 : 0;
    float[] wider = new float[before + bounds.length + after];
    System.arraycopy(bounds, 0, wider, before, bounds.length);
    float length = bounds[count()] - bounds[0];
    wider[0] = bounds[0] - (start ? length : 0);
    wider[wider.length - 1] = bounds[count()] + (end ? length : 0);
    return new Runs(wider, firstDark == (before == 0));
  }

  /** The same line, walked from its other end. */
  Runs reversed() {
    float[] backwards = new float[bounds.length];
    for (int i = 0; i < bounds.length; i++) {
      backwards[i] = bounds[bounds.length - 1 - i];
    }
    return new Runs(backwards, isDark(count() - 1));
  }
}
