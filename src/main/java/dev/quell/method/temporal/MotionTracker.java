package dev.quell.method.temporal;

import dev.quell.image.Plane;
import dev.quell.image.Raster;
import dev.quell.motion.MotionEstimator;
import dev.quell.motion.MotionField;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;

/** The motion stage: finds motion and cuts, at the resolution that the configuration asks for. */
final class MotionTracker {
  /** With motion off, a search this coarse still finds the cuts, for next to nothing. */
  private static final int CUTS_ONLY = 3;

  /** From about 1080p up, matching at a quarter of the size loses under a tenth of a decibel. */
  private static final int LARGE_SIDE = 1000;

  /** A smaller picture has little to match, and its moving things are too small to halve. */
  private static final int SMALL_SIDE = 400;

  private final int scale;
  private final MotionEstimator estimator;
  private final MotionField field;

  /** For planes of this shape, which are the picture's luma halved {@code scale} times. */
  MotionTracker(Raster shape, int scale, TemporalConfig config, Workers workers) {
    this.scale = scale;
    int finest =
        switch (config.motion()) {
          case OFF -> CUTS_ONLY;
          case COARSE -> coarseScale(Math.min(shape.width(), shape.height()) << scale);
          case MEDIUM, FINE -> 0;
        };
    estimator =
        new MotionEstimator(
            shape.width(), shape.height(), finest - scale, config.warpSpacing(), workers);
    field =
        config.motion() == TemporalConfig.Motion.OFF
            ? new MotionField(shape.width(), shape.height(), config.warpSpacing())
            : estimator.field();
  }

  /** How often coarse motion halves a picture whose shorter side is this: 0, 1 or 2. */
  static int coarseScale(int side) {
    return side >= LARGE_SIDE ? 2 : side >= SMALL_SIDE ? 1 : 0;
  }

  /** Matches a picture to a clean one, or returns false at a cut. */
  boolean follow(Plane picture, Plane reference, PlaneNoise noise) {
    return estimator.estimate(
        picture,
        reference,
        (float) (noise.sigma() * noise.sigma() * noise.power(0, 0)) / (1 << (2 * scale)));
  }

  MotionField field() {
    return field;
  }
}
