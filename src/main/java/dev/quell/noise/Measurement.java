package dev.quell.noise;

import java.util.List;

/**
 * What one frame showed.
 *
 * @param planes for each plane, its power at each scale, from the largest
 * @param kind how far the frames before it bear it out
 */
record Measurement(List<List<PowerTable>> planes, Kind kind) {
  /** What the frame's difference from an earlier one looked like. */
  enum Kind {
    /** There was no earlier frame of this scene, so texture may have passed for noise. */
    ALONE,
    /** Much of the frame was copied, noise and all, so the measurement may be far too low. */
    FROZEN,
    /** The flat parts changed less than they vary: they hold texture, or noise that lingers. */
    MIXED,
    /** The flat parts changed as much as they vary, so all of that is noise. */
    FRESH
  }

  /** Luma's variance. */
  double variance() {
    return planes.get(0).get(0).variance();
  }
}
