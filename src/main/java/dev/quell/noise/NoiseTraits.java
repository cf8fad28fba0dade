package dev.quell.noise;

import static dev.quell.noise.PlaneNoise.FREQUENCIES;

import java.util.ArrayList;
import java.util.List;

/** Says in words what sets some noise apart from fresh white noise. */
public final class NoiseTraits {
  /** Noise below this sigma is too faint to have a look. */
  private static final float FAINT = 1;

  /**
   * Noise is coarse if a plane at a quarter of its size has this many times white noise's power.
   */
  private static final float COARSE = 3;

  /** Noise is drawn out if it has this many times the power along one axis as along the other. */
  private static final float DRAWN_OUT = 3;

  private static final double MOSTLY = 0.4;

  private NoiseTraits() {}

  /** A short phrase for each trait. */
  public static List<String> of(NoiseProfile noise, NoiseRhythm rhythm) {
    List<PlaneNoise> luma = noise.planes().stream().limit(1).filter(NoiseTraits::shows).toList();
    List<PlaneNoise> colour = noise.planes().stream().skip(1).filter(NoiseTraits::shows).toList();
    List<String> traits = new ArrayList<>();
    if (luma.stream().anyMatch(NoiseTraits::isCoarse)) {
      traits.add("coarse grain");
    }
    if (colour.stream().anyMatch(NoiseTraits::isCoarse)) {
      traits.add("coarse colour noise");
    }
    if (noise.planes().stream().anyMatch(plane -> shows(plane) && isDrawnOut(plane))) {
      traits.add("noise drawn out along rows");
    }
    if (!luma.isEmpty() && rhythm.frozenShare() > MOSTLY) {
      traits.add("noise that lingers from frame to frame");
    }
    if (!luma.isEmpty() && rhythm.pulses() > 0) {
      traits.add("pulsing, as on key frames");
    }
    return traits;
  }

  private static boolean shows(PlaneNoise plane) {
    return plane.sigma() >= FAINT;
  }

  private static boolean isCoarse(PlaneNoise plane) {
    return 16 * plane.variance(2) > COARSE * plane.variance(0);
  }

  private static boolean isDrawnOut(PlaneNoise plane) {
    float across = 0;
    float down = 0;
    for (int frequency = 2; frequency < FREQUENCIES; frequency++) {
      across += plane.spectrum(frequency);
      down += plane.spectrum(FREQUENCIES * frequency);
    }
    return down > DRAWN_OUT * across;
  }
}
