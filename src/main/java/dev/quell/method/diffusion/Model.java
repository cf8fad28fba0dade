package dev.quell.method.diffusion;

import dev.quell.method.Parameter;

/**
 * A diffusivity c(s²), scaled so that c(0) = 1. Inside this package, the amount of smoothing is
 * always a <em>time</em> for that diffusivity: the stopping time T, or 1/λ for a steady state.
 */
enum Model {
  /** c = 1 / (1 + s²/K²), on the gradient of the blurred picture. */
  PERONA_MALIK(
      "diffusion",
      0.18,
      Parameter.derivedReal("lambda", "weight of the noisy picture; less smooths more", 1e-3, 100),
      Parameter.derivedReal("time", "stopping time of aos-u and aos-t", 0.01, 1000)),

  /** c = 1 / √(1 + s²/K²). It is K/|∇I| but for a rounded corner, so K is small. */
  TOTAL_VARIATION(
      "tv",
      0.02,
      Parameter.derivedReal("lambda", "weight of the noisy picture; less smooths more", 0.1, 1e4),
      Parameter.derivedReal("time", "stopping time of aos-u and aos-t", 1e-4, 10));

  final String methodName;

  /** K over the noise's σ. The paper gives no K. */
  final double thresholdPerSigma;

  final Parameter<Double> lambda;
  final Parameter<Double> time;

  Model(
      String methodName,
      double thresholdPerSigma,
      Parameter<Double> lambda,
      Parameter<Double> time) {
    this.methodName = methodName;
    this.thresholdPerSigma = thresholdPerSigma;
    this.lambda = lambda;
    this.time = time;
  }

  /** A tuning's time in the paper's equations, whose pictures run from 0 to 1. */
  double paperTime(Tuning tuning) {
    return this == PERONA_MALIK ? tuning.time() : tuning.time() * tuning.edgeThreshold() / 255;
  }

  /** The tuning for a time in the paper's equations; total variation has no use for a given K. */
  Tuning tuningFor(double paperTime, double edgeThreshold) {
    return this == PERONA_MALIK
        ? new Tuning(edgeThreshold, paperTime)
        : new Tuning(255 * paperTime * thresholdPerSigma, 1 / thresholdPerSigma);
  }
}
