package dev.quell.engine;

import dev.quell.image.Stamp;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells when a live denoiser has been too slow for long enough to act on. It judges the latency
 * that the denoiser adds, which is a frame's own time and its wait behind earlier frames. Drops and
 * the whole latency would mislead, as a slow encoder or a network's buffer causes them too.
 */
final class Backlog {
  /** Frames are judged in spans of this much playing time, each starting with no wait. */
  private static final long SPAN_NANOS = 500_000_000L;

  /** This leaves 10 ms to draw a frame, and still show it within 50. */
  private static final long LATE_NANOS = 40_000_000L;

  /** At a low frame rate, a frame is late only after this many periods. */
  private static final double LATE_PERIODS = 1.2;

  /** At a high one, the queue overflows first, after this many. */
  private static final double DROPPED_PERIODS = 3;

  /** So many of the worst spans are forgiven, which covers a hiccup of a second and a half. */
  private static final int FORGIVEN = 4;

  /** Above this share of late frames, one span more than those is enough. */
  private static final double PLAINLY_LATE = 0.2;

  /** A smaller share must hold over this many spans, and pass the next limit. */
  private static final int LONG_RUN = 20;

  private static final double OFTEN_LATE = 0.05;

  /** Vector code is many times slower until compiled, so a span with more compiling is void. */
  static final double COMPILING_SHARE = 0.25;

  /** Other code may keep the compiler busy, so it is an excuse for only this long. */
  private static final long LONGEST_EXCUSE_NANOS = 10_000_000_000L;

  /** If a frame's usual time falls to this share, the spans before say nothing of the present. */
  private static final double IMPROVED = 0.85;

  private final LongSupplier compilingNanos;
  private final long born;
  private final List<Timing> timings = new ArrayList<>();
  private final List<Span> spans = new ArrayList<>();
  private @Nullable Stamp last;
  private long lastEnd;
  private long spanNanos;
  private long compiledBefore;
  private long excusedNanos;

  /**
   * One frame, in nanoseconds.
   *
   * @param gap since the frame before that was denoised
   * @param period the same for each of the source's frames, dropped or not
   */
  private record Timing(long cost, long gap, long period) {}

  private record Span(double lateShare, long medianCost) {}

  /** The supplier gives the time that Java has spent compiling so far. */
  Backlog(long now, LongSupplier compilingNanos) {
    born = now;
    this.compilingNanos = compilingNanos;
    compiledBefore = compilingNanos.getAsLong();
  }

  /**
   * Notes a frame that was handled from {@code start} to {@code end}, of which {@code cost} was the
   * denoiser's own time.
   */
  void add(Stamp stamp, long start, long end, long cost) {
    Stamp before = last;
    long idle = start - lastEnd;
    last = stamp;
    lastEnd = end;
    // An older frame is a paused one that is denoised again, or has waited for the start.
    if (before == null || stamp.index() <= before.index() || stamp.capturedNanos() - born < 0) {
      return;
    }
    long gap = Math.round((stamp.seconds() - before.seconds()) * 1e9);
    long period = gap / (stamp.index() - before.index());
    // After a pause, or in single steps, no frame is waiting.
    if (period <= 0 || idle > 2 * period) {
      return;
    }
    timings.add(new Timing(cost, gap, period));
    spanNanos += Math.max(cost, period);
    if (spanNanos >= SPAN_NANOS) {
      closeSpan();
    }
  }

  /** The next frame does not follow the last, as after a seek, and may take long to start from. */
  void skip() {
    last = null;
  }

  boolean isLasting() {
    return isLate(FORGIVEN + 1, PLAINLY_LATE) || isLate(LONG_RUN, OFTEN_LATE);
  }

  private boolean isLate(int count, double share) {
    if (spans.size() < count) {
      return false;
    }
    return spans.subList(spans.size() - count, spans.size()).stream()
            .mapToDouble(Span::lateShare)
            .sorted()
            .limit(count - FORGIVEN)
            .sum()
        > share * (count - FORGIVEN);
  }

  private void closeSpan() {
    long compiled = compilingNanos.getAsLong();
    if (compiled - compiledBefore > COMPILING_SHARE * spanNanos
        && excusedNanos < LONGEST_EXCUSE_NANOS) {
      excusedNanos += spanNanos;
    } else {
      long[] costs = timings.stream().mapToLong(Timing::cost).sorted().toArray();
      Span span = new Span(lateShare(), costs[(costs.length - 1) / 2]);
      if (!spans.isEmpty() && span.medianCost() < IMPROVED * spans.get(0).medianCost()) {
        spans.clear();
      }
      // Frames that take seconds count as several spans, but one alone is always forgiven.
      long weight = Math.max(1, Math.min(FORGIVEN - 1, span.medianCost() / SPAN_NANOS));
      for (int n = 0; n < weight; n++) {
        keep(span);
      }
    }
    compiledBefore = compiled;
    timings.clear();
    spanNanos = 0;
  }

  private void keep(Span span) {
    if (spans.size() == LONG_RUN) {
      spans.remove(0);
    }
    spans.add(span);
  }

  private double lateShare() {
    long periods = timings.stream().mapToLong(Timing::period).sum();
    if (timings.stream().mapToLong(Timing::cost).sum() > periods) {
      // However slightly it falls behind, the queue fills and stays full.
      return 1;
    }
    double period = (double) periods / timings.size();
    double limit = Math.min(Math.max(LATE_NANOS, LATE_PERIODS * period), DROPPED_PERIODS * period);
    long latency = 0;
    int late = 0;
    for (Timing timing : timings) {
      latency = Math.max(0, latency - timing.gap()) + timing.cost();
      late += latency > limit ? 1 : 0;
    }
    return (double) late / timings.size();
  }
}
