package dev.quell.method;

import dev.quell.image.BytePlane;
import dev.quell.image.Picture;
import dev.quell.image.Pictures;
import dev.quell.image.Raster;
import dev.quell.noise.NoiseProfile;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A picture to denoise, valid until the call returns. Its samples are finite.
 *
 * @param floats gives the picture, whose first use can cost a pass through memory
 * @param bytes for 8-bit video, the same picture in its frame's own planes, which saves that pass
 * @param noise the noise to remove: the measured noise, already multiplied by the strength
 * @param strength that factor, above 0, for a choice that does not follow from the noise
 * @param chromaStrength the factor that the planes of colour have instead, also above 0
 * @param stated whether the user gave the noise, as a sigma or a profile, so that nothing measured
 *     it
 * @param still whether this picture is the only one
 * @param upcoming the next pictures: as many as the denoiser asked for unless the stream ends, and
 *     from a file at least one, on which it may start early
 */
public record Input(
    Supplier<Picture> floats,
    Optional<List<BytePlane>> bytes,
    NoiseProfile noise,
    double strength,
    double chromaStrength,
    boolean stated,
    boolean still,
    List<Input> upcoming) {

  /** A picture with none to follow. */
  public Input(Picture picture, NoiseProfile noise, double strength, boolean still) {
    this(() -> picture, Optional.empty(), noise, strength, strength, false, still, List.of());
  }

  /** A video picture at strength 1. */
  public static Input of(Picture picture, NoiseProfile noise) {
    return new Input(picture, noise, 1, false);
  }

  public Picture picture() {
    return floats.get();
  }

  /**
   * The picture, for a reader that has room of its own. Bytes are widened into that, and then the
   * input need not keep any floats.
   */
  public Picture pictureIn(Picture room, Workers workers) {
    if (bytes.isEmpty()) {
      return picture();
    }
    Pictures.copy(bytes.get(), room.planes(), false, workers);
    return room;
  }

  /** A plane of the picture, in whichever form costs least to read. */
  public Raster source(int plane) {
    return sources().get(plane);
  }

  /** All of its planes likewise. */
  public List<? extends Raster> sources() {
    return bytes.isPresent() ? bytes.get() : picture().planes();
  }

  public Input withUpcoming(List<Input> next) {
    return new Input(floats, bytes, noise, strength, chromaStrength, stated, still, next);
  }

  /** The factor by which a plane's noise was multiplied. */
  public double strength(int plane) {
    return plane == 0 ? strength : chromaStrength;
  }

  /** Luma's noise before the strength was applied. */
  public PlaneNoise measuredNoise() {
    return noise.plane(0).scaled(1 / strength);
  }
}
