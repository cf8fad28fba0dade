package dev.quell.pipeline;

import java.util.OptionalInt;

/**
 * What the filter says of one frame.
 *
 * @param sigma the noise on the 0-255 scale, before the strength is applied
 * @param detail the method's own figures, for {@code --verbose}; may be empty
 * @param warning what the user must be told; may be empty
 */
public record FrameReport(
    String method,
    double sigma,
    boolean warm,
    OptionalInt iterations,
    OptionalInt regions,
    double denoiseMillis,
    String detail,
    String warning) {}
