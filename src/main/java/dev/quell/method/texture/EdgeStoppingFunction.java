package dev.quell.method.texture;

/** The paper's three functions g, each of s = |∇u| / κ. All fall from g(0) = 1 and stay above 0. */
enum EdgeStoppingFunction {
  /** 1 / (1 + s²). */
  PERONA_MALIK(1),

  /** 1 / √(1 + s²). */
  CHARBONNIER(0.35),

  /** min(1, 1 / s). */
  TRUNCATED_TV(0.3);

  private final double relativeContrast;

  EdgeStoppingFunction(double relativeContrast) {
    this.relativeContrast = relativeContrast;
  }

  /** The κ that smooths about as much as κ = 1 does in Perona and Malik's, which falls fastest. */
  double relativeContrast() {
    return relativeContrast;
  }

  /** The value of g, given s². */
  float at(float squaredSlope) {
    return switch (this) {
      case PERONA_MALIK -> 1 / (1 + squaredSlope);
      case CHARBONNIER -> 1 / (float) Math.sqrt(1 + squaredSlope);
      case TRUNCATED_TV -> squaredSlope > 1 ? 1 / (float) Math.sqrt(squaredSlope) : 1;
    };
  }
}
