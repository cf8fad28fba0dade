package dev.quell.report;

import dev.quell.image.Stamp;
import dev.quell.pipeline.FrameReport;
import dev.quell.pipeline.Processed;
import dev.quell.quality.Scores;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The figures of one frame, which may wait in memory or on disk for their turn in the file. */
public record MetricsRow(
    long frame,
    double seconds,
    String method,
    double sigma,
    boolean warm,
    @Nullable Integer iterations,
    @Nullable Integer regions,
    double denoiseMillis,
    double latencyMillis,
    int dropped,
    @Nullable Scores scores) {

  /** For a frame that had been painted or written when {@link System#nanoTime()} was as given. */
  public static MetricsRow of(Processed processed, long doneNanos, Optional<Scores> scores) {
    Stamp stamp = processed.source().stamp();
    FrameReport report = processed.report();
    return new MetricsRow(
        stamp.index(),
        stamp.seconds(),
        report.method(),
        report.sigma(),
        report.warm(),
        boxed(report.iterations()),
        boxed(report.regions()),
        report.denoiseMillis(),
        (doneNanos - stamp.capturedNanos()) / 1e6,
        processed.dropped(),
        scores.orElse(null));
  }

  public MetricsRow withFrame(long index) {
    return new MetricsRow(
        index,
        seconds,
        method,
        sigma,
        warm,
        iterations,
        regions,
        denoiseMillis,
        latencyMillis,
        dropped,
        scores);
  }

  private static @Nullable Integer boxed(OptionalInt count) {
    return count.isPresent() ? count.getAsInt() : null;
  }
}
