package dev.quell.method;

import dev.quell.image.BytePlane;
import dev.quell.image.Picture;
import dev.quell.image.Raster;
import dev.quell.pipeline.FrameReport;
import java.util.List;
import java.util.Optional;

/**
 * Where a denoiser puts its result. It writes every sample of one of the two, and keeps neither.
 *
 * @param bytes for 8-bit video, the output frame's own planes; writing them saves a pass
 */
public record Target(Picture picture, Optional<List<BytePlane>> bytes) {

  /** A plane of the result, in whichever form costs least to write. */
  public Raster plane(int index) {
    return bytes.isPresent() ? bytes.get().get(index) : picture.plane(index);
  }

  /** The outcome of a denoiser that wrote through {@link #plane}. */
  public Outcome outcome(FrameReport report) {
    return new Outcome(report, bytes.isPresent() ? Outcome.Written.BYTES : Outcome.Written.FLOATS);
  }
}
