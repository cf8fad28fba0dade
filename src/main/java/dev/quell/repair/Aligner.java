package dev.quell.repair;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.image.Scaling;
import dev.quell.motion.MotionEstimator;
import dev.quell.motion.MotionField;
import dev.quell.motion.Warp;
import dev.quell.support.Workers;
import java.util.List;

/** Moves another frame's picture along the motion, so that it lies over the current one. */
final class Aligner {
  /** Grain has about this many times the power of white noise at the frequencies that match. */
  private static final float GRAIN_POWER = 3;

  private static final int GAIN_SAMPLES = 2048;

  private final MotionEstimator estimator;
  private final Warp warp;
  private final Scaling scaling;
  private final List<MotionField> fields;
  private final Picture aligned;
  private Plane unmoved;

  /**
   * Prepares for pictures of one shape.
   *
   * @param finest how often luma is halved before the last search
   * @param spacing the distance between blocks: 8 or 16
   */
  Aligner(Picture shape, int finest, int spacing, Workers workers) {
    Plane luma = shape.luma();
    estimator = new MotionEstimator(luma.width(), luma.height(), finest, spacing, workers);
    warp = new Warp(workers);
    scaling = new Scaling(workers);
    fields =
        shape.planes().stream()
            .map(plane -> new MotionField(plane.width(), plane.height(), spacing))
            .toList();
    aligned = shape.blank();
    unmoved = aligned.luma();
  }

  /** Aligns a reference with a picture whose noise is sigma, or returns false at a cut. */
  boolean align(Picture picture, Picture reference, float sigma) {
    // Blocks would slide along a gradient to explain a change of exposure.
    scaling.mix(reference.luma(), gain(picture.luma(), reference.luma()), aligned.luma(), 0);
    if (!estimator.estimate(picture.luma(), aligned.luma(), GRAIN_POWER * sigma * sigma)) {
      return false;
    }
    for (int p = 0; p < fields.size(); p++) {
      fields.get(p).resample(estimator.field());
      warp.apply(reference.plane(p), fields.get(p), aligned.plane(p));
    }
    unmoved = reference.luma();
    return true;
  }

  /** A plane of the last reference, moved. */
  Plane plane(int index) {
    return aligned.plane(index);
  }

  /** The last reference's luma as it was. */
  Plane unmoved() {
    return unmoved;
  }

  /** Luma's motion. */
  MotionField motion() {
    return fields.get(0);
  }

  /** The median ratio of two planes, which a light in one corner does not sway. */
  private static float gain(Plane plane, Plane reference) {
    int step = (plane.data().length / GAIN_SAMPLES) | 1;
    float[] ratios = new float[(plane.data().length + step - 1) / step];
    for (int n = 0; n < ratios.length; n++) {
      ratios[n] = Math.max(1, plane.data()[n * step]) / Math.max(1, reference.data()[n * step]);
    }
    return Robust.median(ratios, ratios.length);
  }
}
