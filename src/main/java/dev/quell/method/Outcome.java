package dev.quell.method;

import dev.quell.pipeline.FrameReport;

/** All that a denoiser has to say of one picture: its report, and where it put the result. */
public record Outcome(FrameReport report, Written written) {

  /** Which part of the {@link Target} holds the result. */
  public enum Written {
    /** The picture. */
    FLOATS,
    /** The picture, with gradients so smooth that rounding without dither would show bands. */
    SMOOTH_FLOATS,
    /** The bytes, so that nothing is left to store. */
    BYTES
  }
}
