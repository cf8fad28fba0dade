package dev.quell.repair;

import java.util.Arrays;

/**
 * What the two halves of the lines have in common. Bands run from edge to edge and touch nearly
 * every line, so both halves show the same steps; a scene's edges do that only here and there.
 */
final class SharedSteps {
  /** Patterns are compared at shifts of up to so many lines. */
  private static final int REACH = 24;

  /** A step of more than so many standard deviations is a real edge. */
  private static final float EDGE = 3;

  /** A scene's edges cross several segments, so a step is this much less sure than it seems. */
  private static final float DEPENDENCE = 3;

  private final int lines;
  private final LineSteps first;
  private final LineSteps second;
  private final float[] step;
  private final float[] sums;
  private final float[] differences;
  private float variance;
  private float agreement;
  private int measured;

  SharedSteps(int lines) {
    this.lines = lines;
    first = new LineSteps(lines, 0, LineSteps.SEGMENTS / 2);
    second = new LineSteps(lines, LineSteps.SEGMENTS / 2, LineSteps.SEGMENTS);
    step = new float[lines];
    sums = new float[lines];
    differences = new float[lines];
  }

  /** As {@link LineSteps#fit}. The covariance is Gnanadesikan and Kettenring's robust one. */
  void fit(float[] steps, float[] scene) {
    first.fit(steps, scene);
    second.fit(steps, scene);
    measured = 0;
    for (int line = 0; line < lines; line++) {
      float a = first.weight[line];
      float b = second.weight[line];
      step[line] = a + b > 0 ? (a * first.step[line] + b * second.step[line]) / (a + b) : 0;
      if (a > 0 && b > 0) {
        sums[measured] = first.step[line] + second.step[line];
        differences[measured++] = first.step[line] - second.step[line];
      }
    }
    float together = square(Robust.sigma(sums, measured));
    float apart = square(Robust.sigma(differences, measured));
    variance = Math.max(0, together - apart) / 4;
    agreement = together > apart ? (together - apart) / (together + apart) : 0;
  }

  /** The standard deviation of independent offsets that would give these steps. */
  float level() {
    return (float) Math.sqrt(variance / 2);
  }

  /** The correlation between the halves. */
  float agreement() {
    return agreement;
  }

  /** The standard error of a correlation over these lines. */
  float chance() {
    return 1.5f / (float) Math.sqrt(measured + 1);
  }

  /** Writes the steps with their edges clipped, scaled to unit length for {@link #likeness}. */
  void pattern(float[] target) {
    System.arraycopy(step, 0, target, 0, lines);
    float limit = 2 * Robust.sigma(target, lines);
    float squares = 1e-12f;
    for (int line = 0; line < lines; line++) {
      target[line] = Robust.clamp(step[line], limit);
      squares += square(target[line]);
    }
    float scale = 1 / (float) Math.sqrt(squares);
    for (int line = 0; line < lines; line++) {
      target[line] *= scale;
    }
  }

  /** The correlation of a pattern with another that is shifted. */
  static float correlation(float[] a, float[] b, int shift) {
    float sum = 0;
    for (int line = shift; line < a.length; line++) {
      sum += a[line] * b[line - shift];
    }
    return sum;
  }

  /** The greatest correlation of two patterns at a shift, either way, of at least so many lines. */
  static float likeness(float[] a, float[] b, int leastShift) {
    float most = 0;
    for (int shift = leastShift; shift <= REACH; shift++) {
      most = Math.max(most, Math.max(correlation(a, b, shift), correlation(b, a, shift)));
    }
    return most;
  }

  /**
   * Writes the offsets b that minimise Σ (step − Δb)² / v + Σ b² / level², where v is a step's
   * variance. The equations are tridiagonal.
   */
  void solve(float level, float[] offsets) {
    float prior = 1 / (level * level);
    float[] links = sums;
    float[] pivots = differences;
    Arrays.fill(offsets, 0);
    for (int line = 0; line < lines; line++) {
      float weight = first.weight[line] + second.weight[line];
      float excess = Math.max(0, square(step[line]) - 2 * square(EDGE * level));
      links[line] = line > 0 && weight > 0 ? 1 / (DEPENDENCE / weight + excess) : 0;
    }
    for (int line = 0; line < lines; line++) {
      boolean last = line == lines - 1;
      pivots[line] = prior + links[line] + (last ? 0 : links[line + 1]);
      offsets[line] = links[line] * step[line] - (last ? 0 : links[line + 1] * step[line + 1]);
      if (line > 0) {
        pivots[line] -= square(links[line]) / pivots[line - 1];
        offsets[line] += links[line] * offsets[line - 1] / pivots[line - 1];
      }
    }
    for (int line = lines - 1; line >= 0; line--) {
      float next = line == lines - 1 ? 0 : links[line + 1] * offsets[line + 1];
      offsets[line] = Robust.clamp((offsets[line] + next) / pivots[line], EDGE * level);
    }
  }

  private static float square(float value) {
    return value * value;
  }
}
