package dev.quell.report.compare;

import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Someone else's denoiser, with the settings among which it is tuned.
 *
 * @param sample the frames that it is tuned on
 * @param shapes its windows or ratios, each a setup for any strength; the first is the usual one
 */
record Baseline(
    Vendor maker,
    String name,
    Sample sample,
    Strength strength,
    List<DoubleFunction<Setup>> shapes) {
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
    /** For a filter that has only shapes. */
    static final Strength NONE = new Strength(1, 1, 1);

    double usualFor(double sigma) {
      return Math.max(min, Math.min(max, perSigma * sigma));
    }
  }

  /** The setup for when there is no truth to tune against. */
  Setup usualFor(double sigma) {
    return shapes.get(0).apply(strength.usualFor(sigma));
  }
}
