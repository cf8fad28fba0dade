package dev.quell.method;

import dev.quell.image.Picture;
import dev.quell.noise.NoiseProfile;
import dev.quell.noise.PlaneNoise;
import java.util.List;

/**
 * A picture to denoise, valid until the call returns. Its samples are finite.
 *
 * @param noise the noise to remove: the measured noise, already multiplied by the strength
 * @param strength that factor, above 0, for a choice that does not follow from the noise
 * @param still whether this picture is the only one
 * @param upcoming the next pictures, as many as the denoiser asked for unless the stream ends
 */
public record Input(
    Picture picture, NoiseProfile noise, double strength, boolean still, List<Input> upcoming) {

  /** A video picture at neutral strength. */
  public static Input of(Picture picture, NoiseProfile noise) {
    return new Input(picture, noise, 1, false, List.of());
  }

  public Input withUpcoming(List<Input> next) {
    return new Input(picture, noise, strength, still, next);
  }

  /** Luma's noise before the strength was applied. */
  public PlaneNoise measuredNoise() {
    return noise.plane(0).scaled(1 / strength);
  }
}
