package dev.quell.pipeline;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * What was done with one frame. A method starts the report, and the engine adds the noise and time.
 *
 * @param method the method that ran, which is never {@code auto}
 * @param sigma the noise on the 0-255 scale, before the strength is applied
 * @param warm whether the method started from an earlier frame
 * @param detail the method's own figures, for {@code --verbose}; may be empty
 * @param warning what the user must be told, such as a solve that hit its cap; may be empty
 * @param labels present if the method partitions the frame, unless the frame is interlaced
 */
public record FrameReport(
    String method,
    double sigma,
    boolean warm,
    OptionalInt iterations,
    OptionalInt regions,
    double denoiseMillis,
    String detail,
    String warning,
    Optional<RegionLabels> labels) {

  /** A report without region labels. */
  public FrameReport(
      String method,
      double sigma,
      boolean warm,
      OptionalInt iterations,
      OptionalInt regions,
      double denoiseMillis,
      String detail,
      String warning) {
    this(
        method, sigma, warm, iterations, regions, denoiseMillis, detail, warning, Optional.empty());
  }

  public static FrameReport of(String method, boolean warm) {
    return new FrameReport(method, 0, warm, OptionalInt.empty(), OptionalInt.empty(), 0, "", "");
  }

  /** The report of a repeated frame, which gets the last result again for no work. */
  public FrameReport repeated() {
    OptionalInt none = iterations.isPresent() ? OptionalInt.of(0) : iterations;
    return new FrameReport(method, sigma, true, none, regions, 0, "", "", labels);
  }

  public FrameReport withIterations(int count) {
    return new FrameReport(
        method,
        sigma,
        warm,
        OptionalInt.of(count),
        regions,
        denoiseMillis,
        detail,
        warning,
        labels);
  }

  public FrameReport withRegions(OptionalInt count, Optional<RegionLabels> map) {
    return new FrameReport(
        method, sigma, warm, iterations, count, denoiseMillis, detail, warning, map);
  }

  public FrameReport withDetail(String text) {
    return new FrameReport(
        method, sigma, warm, iterations, regions, denoiseMillis, text, warning, labels);
  }

  public FrameReport withWarning(String text) {
    return new FrameReport(
        method, sigma, warm, iterations, regions, denoiseMillis, detail, text, labels);
  }

  public FrameReport withMeasurements(double noise, double millis) {
    return new FrameReport(
        method, noise, warm, iterations, regions, millis, detail, warning, labels);
  }
}
