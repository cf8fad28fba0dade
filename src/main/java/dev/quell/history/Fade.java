package dev.quell.history;

/** A change of light over the whole plane: a value v becomes {@code gain * v + offset}. */
record Fade(float gain, float offset) {
  static final Fade NONE = new Fade(1, 0);

  /** A fitted term is believed once it is this many standard errors from no change. */
  private static final double SIGNIFICANCE = 4;

  float apply(float value) {
    return gain * value + offset;
  }

  /**
   * Fits the change from {@code before} to {@code after}, leaving out samples that moved.
   *
   * @param beside the level on both sides of each sample, in both pictures. Regressing on {@code
   *     before} itself would read both its noise and any motion as a loss of contrast.
   * @param deviation the noise of a difference between the two
   */
  static Fade fit(float[] before, float[] beside, float[] after, float deviation) {
    Fade fade = NONE;
    // The first round is lenient, so that it finds a fade of several deviations a frame.
    for (float reach : new float[] {3 * deviation + 12, 3 * deviation, 3 * deviation}) {
      fade = fade.refit(before, beside, after, reach, deviation);
    }
    return fade;
  }

  private Fade refit(float[] before, float[] beside, float[] after, float reach, float deviation) {
    double count = 0;
    double value = 0;
    double change = 0;
    double misfit = 0;
    double guide = 0;
    double guideSquared = 0;
    double guideValue = 0;
    double guideChange = 0;
    for (int i = 0; i < before.length; i++) {
      if (Math.abs(after[i] - apply(before[i])) < reach) {
        count++;
        misfit += (after[i] - apply(before[i])) * (after[i] - apply(before[i]));
        value += before[i];
        change += after[i] - before[i];
        guide += beside[i];
        guideSquared += beside[i] * beside[i];
        guideValue += beside[i] * before[i];
        guideChange += beside[i] * (after[i] - before[i]);
      }
    }
    if (2 * count <= before.length) {
      return NONE;
    }
    // Slight motion scatters the samples more than noise does.
    double error = SIGNIFICANCE * Math.max(deviation, Math.sqrt(misfit / count));
    double spread = guideSquared - guide * guide / count;
    double shared = guideValue - guide * value / count;
    double trend = guideChange - guide * change / count;
    boolean tilts = shared > spread / 4 && Math.abs(trend) > error * Math.sqrt(spread + 1);
    double slope = tilts ? Math.max(-0.5, Math.min(0.5, trend / shared)) : 0;
    double shift = Math.abs(change) > error * Math.sqrt(count) ? change : 0;
    return new Fade((float) (1 + slope), (float) ((shift - slope * value) / count));
  }
}
