package dev.quell.report.compare;

import dev.quell.image.Frame;
import dev.quell.support.QuellException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Runs and times denoisers on an excerpt. Each run's results replace those of the one before. */
final class Runner {
  private static final long SECOND = 1_000_000_000L;

  private static final int MAX_PASSES = 8;

  /** A pass that beats the best so far by this factor shows that the warm-up is not yet over. */
  private static final double SPEED_UP = 1.15;

  private final List<Frame> excerpt;
  private final List<Frame> results;
  private final BooleanSupplier cancelled;
  private final Clock clock;

  /** The results of the whole excerpt, and how fast they came. */
  record Timed(List<Frame> results, double framesPerSecond) {}

  Runner(List<Frame> excerpt, BooleanSupplier cancelled, Clock clock) {
    this.excerpt = excerpt;
    this.cancelled = cancelled;
    this.clock = clock;
    results = excerpt.stream().map(frame -> new Frame(frame.format())).toList();
  }

  /** The results for some of the excerpt's frames, taken as a stream of their own. */
  List<Frame> run(Setup setup, List<Frame> frames) {
    try (FrameFilter filter = setup.opener().get()) {
      return run(filter, frames);
    }
  }

  List<Frame> run(FrameFilter filter, List<Frame> frames) {
    List<Frame> filled = results.subList(0, frames.size());
    Deque<Frame> empty = new ArrayDeque<>(filled);
    Consumer<Frame> keep =
        result -> {
          Frame copy = empty.remove();
          for (int p = 0; p < copy.format().planes(); p++) {
            result.samples(p).copyTo(copy.samples(p));
          }
        };
    for (Frame frame : frames) {
      checkCancelled();
      filter.push(frame, keep);
    }
    filter.finish(keep);
    if (!empty.isEmpty()) {
      throw new QuellException("it lost " + empty.size() + " of " + frames.size() + " frames");
    }
    return filled;
  }

  /** Warms a denoiser up, and takes its fastest pass, which other programs disturbed least. */
  Timed time(Vendor vendor, Setup setup) {
    warmUp(vendor, setup);
    long fastest = timePass(setup);
    long spent = fastest;
    // A slow denoiser's first pass is long enough to trust, and too slow to repeat.
    boolean settled = fastest > 2 * SECOND;
    for (int pass = 1; pass < MAX_PASSES && (spent < SECOND || !settled); pass++) {
      long nanos = timePass(setup);
      settled = nanos * SPEED_UP > fastest;
      fastest = Math.min(fastest, nanos);
      spent += nanos;
    }
    return new Timed(results, (double) excerpt.size() * SECOND / fastest);
  }

  private long timePass(Setup setup) {
    try (FrameFilter filter = setup.opener().get()) {
      long start = clock.now().getAsLong();
      run(filter, excerpt);
      return Math.max(1, clock.now().getAsLong() - start);
    }
  }

  void warmUp(Vendor vendor, Setup setup) {
    SteadyStateTimer warmUp = new SteadyStateTimer(vendor, clock);
    while (!warmUp.isOver()) {
      try (FrameFilter filter = setup.opener().get()) {
        for (int i = 0; i < excerpt.size() && !warmUp.isOver(); i++) {
          checkCancelled();
          filter.push(excerpt.get(i), ignored -> {});
          warmUp.countFrame();
        }
        filter.finish(ignored -> {});
      }
    }
  }

  private void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
  }
}
