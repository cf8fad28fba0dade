package dev.quell.method;

import dev.quell.image.Plane;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import java.util.List;
import java.util.Optional;

/** A way to denoise. Help, validation and the window's controls all come from its table. */
public interface Method {
  /** The name that {@code --method} takes. */
  String name();

  /** One line on what it does and what it is for. */
  String summary();

  List<Parameter<?>> parameters();

  /** A denoiser for one stream. Every picture that it gets has the shape of the first. */
  PictureDenoiser create(Parameters parameters, Workers workers);

  /** Why {@code auto} should give this still to this method, as a clause, if it should. */
  default Optional<String> claimStill(Plane luma, PlaneNoise noise, Workers workers) {
    return Optional.empty();
  }

  /**
   * Lowers a still's noise estimate, whichever method will run, if this one recognises part of that
   * noise as picture. With no second frame to compare, a fine pattern passes for noise.
   */
  default PlaneNoise correctStillNoise(Plane luma, PlaneNoise estimate, Workers workers) {
    return estimate;
  }
}
