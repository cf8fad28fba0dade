package dev.quell.engine;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.pipeline.Processed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * Times a denoiser on made-up frames before a stream starts. Its code is then compiled, and
 * settings that are too slow are known, at no cost in dropped frames.
 */
final class Audition {
  /** The share of a frame's period that denoising may take. Decoding and drawing need the rest. */
  private static final double ROOM = 0.85;

  /** The first results allocate buffers and wait for kernels, so they say nothing. */
  private static final int UNTIMED = 3;

  /** A verdict rests on so many of the latest frames. */
  private static final int JUDGED = 8;

  /** Frames that fit are enough after so many, even if the compiler is still at work. */
  private static final int ENOUGH = 45;

  /** Compiling cannot make up for a frame that takes this many periods without it. */
  private static final int HOPELESS = 2;

  private static final long LONGEST_NANOS = 2_000_000_000L;

  /** After the first, a hopeless frame that takes this long needs no other to bear it out. */
  private static final long LONGEST_FRAME_NANOS = 700_000_000L;

  /** The frames go to and fro over so many positions. */
  private static final int POSITIONS = 4;

  private final SteppingFilter.Host host;
  private final double period;
  private final List<Frame> frames;

  /** One frame, in nanoseconds. */
  private record Timing(long cost, long compiling) {
    long own() {
      return cost - compiling;
    }
  }

  /** For frames of a format, so many a second. */
  Audition(FrameFormat format, double rate, SteppingFilter.Host host) {
    this.host = host;
    period = 1e9 / rate;
    frames = IntStream.range(0, POSITIONS).mapToObj(n -> WarmUp.frame(format, n, true)).toList();
  }

  /** Whether a denoiser can keep up, which it is taken to if this is stopped. It must be reset. */
  boolean passes(DenoisingFilter engine, BooleanSupplier stop) {
    List<Timing> timings = new ArrayList<>();
    for (int n = 0; !stop.getAsBoolean(); n++) {
      int position = Math.abs(n % (2 * POSITIONS - 2) - POSITIONS + 1);
      time(engine, frames.get(position)).ifPresent(timings::add);
      if (timings.size() > 1
          && timings.get(timings.size() - 1).own()
              > Math.max(LONGEST_FRAME_NANOS, HOPELESS * period)) {
        return false;
      }
      List<Timing> timed = timings.subList(Math.min(UNTIMED, timings.size()), timings.size());
      if (timed.size() < UNTIMED) {
        continue;
      }
      List<Timing> latest = timed.subList(Math.max(0, timed.size() - JUDGED), timed.size());
      if (median(latest, Timing::own) > HOPELESS * period) {
        return false;
      }
      boolean fits = median(latest, Timing::cost) <= ROOM * period;
      boolean settled =
          timed.size() > JUDGED
              && sum(latest, Timing::compiling)
                  <= Backlog.COMPILING_SHARE * sum(latest, Timing::cost);
      if (settled || (fits && timed.size() >= ENOUGH) || sum(timed, Timing::cost) > LONGEST_NANOS) {
        return fits;
      }
    }
    return true;
  }

  /**
   * Shows a denoiser a graphic, for which auto holds a trial and takes another method. Compiling
   * those at the first such scene would freeze the picture. The denoiser must be reset.
   */
  void showGraphic(DenoisingFilter engine) {
    Frame graphic = WarmUp.frame(frames.get(0).format(), 0, false);
    engine.reset();
    time(engine, graphic);
    time(engine, WarmUp.frame(graphic.format(), 1, false));
  }

  /** Empty while the denoiser only fills its look-ahead. */
  private Optional<Timing> time(DenoisingFilter engine, Frame frame) {
    List<Processed> results = new ArrayList<>();
    long start = host.nanos();
    long compiled = host.compilingNanos();
    engine.push(frame.retain(), results::add);
    Timing timing = new Timing(host.nanos() - start, host.compilingNanos() - compiled);
    results.forEach(Processed::release);
    return results.isEmpty() ? Optional.empty() : Optional.of(timing);
  }

  private static long sum(List<Timing> timings, ToLongFunction<Timing> figure) {
    return timings.stream().mapToLong(figure).sum();
  }

  private static long median(List<Timing> timings, ToLongFunction<Timing> figure) {
    return timings.stream().mapToLong(figure).sorted().toArray()[(timings.size() - 1) / 2];
  }
}
