package dev.quell.api;

import dev.quell.pipeline.FrameReport;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** What a {@link Denoiser} did with one frame. */
public final class Metrics {
  private final long frame;
  private final FrameReport report;

  Metrics(long frame, FrameReport report) {
    this.frame = frame;
    this.report = report;
  }

  /** The frame's number, from 0 at the denoiser's making or its last reset. */
  public long frame() {
    return frame;
  }

  /** The method that ran, which is never {@code auto}. */
  public String method() {
    return report.method();
  }

  /** The standard deviation of the frame's noise, on the 0-255 scale at any depth. */
  public double sigma() {
    return report.sigma();
  }

  /** Whether earlier frames helped. */
  public boolean warm() {
    return report.warm();
  }

  /** How many iterations ran, for a method that iterates. */
  public OptionalInt iterations() {
    return report.iterations();
  }

  /** How many regions the frame has, for a method that partitions it. */
  public OptionalInt regions() {
    return report.regions();
  }

  /** The time that the denoising took, in milliseconds. */
  public double denoiseMillis() {
    return report.denoiseMillis();
  }

  /** What went less than well, such as a solve that reached its cap. */
  public Optional<String> warning() {
    return Optional.of(report.warning()).filter(text -> !text.isEmpty());
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "frame %d: %s, sigma %.1f, %s, %.1f ms",
        frame,
        method(),
        sigma(),
        warm() ? "warm" : "cold",
        denoiseMillis());
  }
}
