package dev.quell.repair;

import java.util.Arrays;

/**
 * The offsets of a plane's rows, or of its columns. They have a fixed part, which is learned from
 * the mean of many frames, and a part that is fresh in each frame.
 */
final class LineOffsets {
  private static final int SEGMENTS = LineSteps.SEGMENTS;

  /** The frames in the long mean, and how often the fixed part is fitted once that is full. */
  private static final int MEMORY = 64, REFIT = 8;

  /** How fast the scene's steps follow the frames. */
  private static final float SCENE_RATE = 0.5f;

  /** The share of the fresh offsets that is left in the scene's steps, so that errors die out. */
  private static final float LEAK = 0.2f;

  /** Bands begin at this agreement between the halves, and end at half of it. */
  private static final float LEAST_AGREEMENT = 0.4f;

  /** Weaker bands do not show, and ones stronger than the noise are more likely real stripes. */
  private static final float LEAST_LEVEL = 0.25f, MOST_SIGMAS = 1.2f;

  /** Steps of independent offsets have a correlation of -0.5; what a lens blurred has far more. */
  private static final float SHARP = -0.2f;

  /** A pattern with this likeness to itself is periodic; to the last frame's, it is moving. */
  private static final float ALIKE = 0.45f;

  private final float[] means;
  private final float[] steps;
  private final float[] longMean;
  private final float[] scene;
  private final float[] noScene;
  private final float[] fixed;
  private final float[] fresh;
  private final float[] pattern;
  private final float[] lastPattern;
  private final SharedSteps shared;
  private float fixedLevel;
  private float freshLevel;
  private long frames;

  LineOffsets(int lines) {
    means = new float[SEGMENTS * lines];
    steps = new float[means.length];
    longMean = new float[means.length];
    scene = new float[means.length];
    noScene = new float[means.length];
    fixed = new float[lines];
    fresh = new float[lines];
    pattern = new float[lines];
    lastPattern = new float[lines];
    shared = new SharedSteps(lines);
  }

  /** Where the caller puts the mean of each segment of each line, segment after segment. */
  float[] means() {
    return means;
  }

  float offset(int line) {
    return fixed[line] + fresh[line];
  }

  /** The offsets' standard deviation, which is 0 if there are no bands. */
  float level() {
    return (float) Math.hypot(fixedLevel, freshLevel);
  }

  void clear() {
    fixedLevel = 0;
    freshLevel = 0;
    Arrays.fill(fixed, 0);
    Arrays.fill(fresh, 0);
  }

  /** Finds the offsets of the frame whose means were just given, and whose noise is sigma. */
  void update(float sigma) {
    int lines = fixed.length;
    float rate = 1f / Math.min(++frames, MEMORY);
    for (int at = 0; at < means.length; at += lines) {
      steps[at] = 0;
      for (int n = at + 1; n < at + lines; n++) {
        float step = means[n] - means[n - 1];
        steps[n] = Math.abs(step) < 255 ? step : 0;
        longMean[n] += rate * (steps[n] - longMean[n]);
      }
    }
    if (frames < REFIT || frames % REFIT == 0 || level() == 0) {
      fitFixed(sigma);
    }
    subtractSteps(fixed, 1);
    if (frames > 1) {
      fitFresh(sigma);
      subtractSteps(fresh, 1 - LEAK);
    }
    float follow = frames == 1 ? 1 : SCENE_RATE;
    for (int n = 0; n < scene.length; n++) {
      scene[n] += follow * (steps[n] - scene[n]);
    }
  }

  private void fitFixed(float sigma) {
    shared.fit(longMean, noScene);
    boolean found = looksLikeBands(fixedLevel > 0, sigma) && isSharp();
    fixedLevel = found ? shared.level() : 0;
    solve(fixedLevel, fixed);
  }

  private void fitFresh(float sigma) {
    shared.fit(steps, scene);
    // Wider bands differ from stripes in motion only by being new, which takes two patterns to see.
    boolean found =
        looksLikeBands(freshLevel > 0, sigma)
            && (frames > 2 || isSharp())
            && SharedSteps.correlation(pattern, lastPattern, 0) > -ALIKE
            && SharedSteps.likeness(pattern, lastPattern, 0) < ALIKE;
    System.arraycopy(pattern, 0, lastPattern, 0, pattern.length);
    float level = freshLevel > 0 ? (3 * freshLevel + shared.level()) / 4 : shared.level();
    freshLevel = found ? level : 0;
    solve(freshLevel, fresh);
  }

  private boolean looksLikeBands(boolean already, float sigma) {
    float needed = Math.max(LEAST_AGREEMENT, 4 * shared.chance()) * (already ? 0.5f : 1);
    shared.pattern(pattern);
    return shared.agreement() > needed
        && shared.level() > LEAST_LEVEL
        && shared.level() < MOST_SIGMAS * sigma
        && SharedSteps.likeness(pattern, pattern, 2) < ALIKE;
  }

  private boolean isSharp() {
    return SharedSteps.correlation(pattern, pattern, 1) < SHARP;
  }

  private void solve(float level, float[] offsets) {
    if (level > 0) {
      shared.solve(level, offsets);
    } else {
      Arrays.fill(offsets, 0);
    }
  }

  private void subtractSteps(float[] offsets, float share) {
    for (int at = 0; at < steps.length; at += offsets.length) {
      for (int line = 1; line < offsets.length; line++) {
        // A level stretch stays level, so that it goes on being left out.
        steps[at + line] -= steps[at + line] == 0 ? 0 : share * (offsets[line] - offsets[line - 1]);
      }
    }
  }
}
