package dev.quell.method.texture;

import dev.quell.image.Plane;
import dev.quell.noise.PlaneNoise;
import java.util.Arrays;

/**
 * A tone curve under which noise that depends on intensity has the plane's overall sigma
 * everywhere: it is steep where the noise is weak. An atom spans many intensities, so its threshold
 * cannot follow them itself.
 */
final class Stabilizer {
  private static final int SEGMENTS = 32;
  private static final float SEGMENT_WIDTH = 256f / SEGMENTS;

  /** Clipped shadows and highlights measure as noiseless, which would ask for an endless slope. */
  private static final double STEEPEST = 3;

  /** Slopes this close to 1 are within the error of the estimate, and need no curve. */
  private static final double TOLERANCE = 0.1;

  private final float[] slopes = new float[SEGMENTS];
  private final float[] starts = new float[SEGMENTS];
  private final boolean needed;

  /** The curve for noise whose sigma is above 0. */
  Stabilizer(PlaneNoise noise) {
    boolean bent = false;
    for (int s = 0; s < SEGMENTS; s++) {
      double slope = noise.sigma() / Math.sqrt(noise.varianceAt((s + 0.5f) * SEGMENT_WIDTH));
      slopes[s] = (float) Math.max(1 / STEEPEST, Math.min(STEEPEST, slope));
      starts[s] = s == 0 ? 0 : starts[s - 1] + slopes[s - 1] * SEGMENT_WIDTH;
      bent |= Math.abs(slope - 1) > TOLERANCE;
    }
    needed = bent;
  }

  void apply(Plane plane) {
    float[] samples = plane.data();
    for (int i = 0; needed && i < samples.length; i++) {
      int s = Math.max(0, Math.min(SEGMENTS - 1, (int) (samples[i] / SEGMENT_WIDTH)));
      samples[i] = starts[s] + slopes[s] * (samples[i] - s * SEGMENT_WIDTH);
    }
  }

  void undo(Plane plane) {
    float[] samples = plane.data();
    for (int i = 0; needed && i < samples.length; i++) {
      int found = Arrays.binarySearch(starts, samples[i]);
      int s = found >= 0 ? found : Math.max(0, -found - 2);
      samples[i] = s * SEGMENT_WIDTH + (samples[i] - starts[s]) / slopes[s];
    }
  }
}
