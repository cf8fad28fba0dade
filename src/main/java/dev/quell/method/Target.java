package dev.quell.method;

import dev.quell.image.BytePlane;
import dev.quell.image.Picture;
import dev.quell.image.Pictures;
import dev.quell.image.Raster;
import dev.quell.pipeline.FrameReport;
import dev.quell.support.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Where a denoiser puts its result. It writes every sample of one of the two, and keeps neither.
 *
 * @param floats gives the picture, which may take memory only once it is asked for
 * @param bytes for 8-bit video, the output frame's own planes; writing them saves a pass
 */
public record Target(Supplier<Picture> floats, Optional<List<BytePlane>> bytes) {
  public Picture picture() {
    return floats.get();
  }

  /** A plane of the result, in whichever form costs least to write. */
  public Raster plane(int index) {
    return bytes.isPresent() ? bytes.get().get(index) : picture().plane(index);
  }

  /**
   * Takes a result that lies elsewhere, and whose gradients are so smooth that it may need dither.
   */
  public Outcome takeSmooth(Picture result, boolean dither, FrameReport report, Workers workers) {
    Pictures.copy(
        result.planes(), bytes.isPresent() ? bytes.get() : picture().planes(), dither, workers);
    return new Outcome(
        report, bytes.isPresent() ? Outcome.Written.BYTES : Outcome.Written.SMOOTH_FLOATS);
  }

  /** The outcome of a denoiser that wrote through {@link #plane}. */
  public Outcome outcome(FrameReport report) {
    return new Outcome(report, bytes.isPresent() ? Outcome.Written.BYTES : Outcome.Written.FLOATS);
  }
}
