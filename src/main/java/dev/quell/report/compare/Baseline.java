package dev.quell.report.compare;

import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Someone else's denoiser, with the settings among which it is tuned.
 *
 * @param sample the frames that it is tuned on
 * @param variants its choices of window or ratio, each of which makes a setup from a strength; the
 *     first is the usual one
 */
record Baseline(
    Vendor vendor,
    String name,
    Sample sample,
    Strength strength,
    List<DoubleFunction<Setup>> variants) {
  /** Enough of the excerpt to show a filter at its best. */
  enum Sample {
    /** For a filter with a long memory. */
    ALL,
    /** Neighbouring frames, for a filter that sees one frame each way. */
    RUN,
    /** Frames far apart, for a filter that sees one at a time. */
    SPREAD
  }

  /**
   * The range of a filter's main parameter.
   *
   * @param perSigma a rule of thumb: about the best value in white noise, over its deviation
   */
  record Strength(double perSigma, double min, double max) {
    /** For a filter that has only variants. */
    static final Strength NONE = new Strength(1, 1, 1);

    double usualFor(double sigma) {
      return Math.max(min, Math.min(max, perSigma * sigma));
    }
  }

  /** The setup for when there is no truth to tune against. */
  Setup usualFor(double sigma) {
    return variants.get(0).apply(strength.usualFor(sigma));
  }
}
