package dev.quell.preview;

import dev.quell.engine.Engine;
import dev.quell.engine.Settings;
import dev.quell.image.Frame;
import dev.quell.media.VideoInfo;
import dev.quell.pipeline.Filter;
import dev.quell.pipeline.Processed;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A denoiser whose settings change between frames. It remembers the last few frames, so that a
 * paused picture can be denoised again as it would have been while playing.
 */
final class Tuner implements Filter, AutoCloseable {
  private static final int HISTORY_FRAMES = 8;
  private static final long HISTORY_PIXELS = 20_000_000;

  /** After this long, a replay skips to the paused frame, so that sliders stay lively. */
  private static final long REPLAY_NANOS = 400_000_000L;

  /** What the user asks for: settings, and whether each frame should bring its regions. */
  record Request(Settings settings, boolean regions) {}

  private final VideoInfo info;
  private final Supplier<Request> wanted;
  private final Deque<Frame> history = new ArrayDeque<>();
  private final Queue<RegionMap> spareMaps = new ConcurrentLinkedQueue<>();
  private Request applied;
  private Engine engine;

  Tuner(VideoInfo info, Supplier<Request> wanted) {
    this.info = info;
    this.wanted = wanted;
    applied = wanted.get();
    engine = newEngine(applied.settings());
  }

  @Override
  public void push(Frame frame, Consumer<Processed> out) {
    Request request = wanted.get();
    if (!request.settings().equals(applied.settings())) {
      finish(out);
      restart(request.settings());
    }
    applied = request;
    remember(frame);
    engine.push(frame, withRegions(out));
  }

  @Override
  public void finish(Consumer<Processed> out) {
    engine.finish(withRegions(out));
  }

  /** The last frame again, if it was not denoised as the user now asks. The caller releases it. */
  Optional<Processed> redo() {
    Request request = wanted.get();
    boolean current =
        request.settings().equals(applied.settings()) && (applied.regions() || !request.regions());
    if (current || history.isEmpty()) {
      return Optional.empty();
    }
    restart(request.settings());
    applied = request;
    Deque<Processed> results = new ArrayDeque<>();
    long start = System.nanoTime();
    int left = history.size();
    for (Frame frame : history) {
      if (--left == 0 || System.nanoTime() - start < REPLAY_NANOS) {
        engine.push(frame.retain(), withRegions(results::add));
      }
    }
    finish(results::add);
    Processed last = results.removeLast();
    results.forEach(Processed::release);
    return Optional.of(last);
  }

  /** Forgets earlier frames, as after a seek. */
  void reset() {
    engine.reset();
    history.forEach(Frame::release);
    history.clear();
  }

  @Override
  public void close() {
    reset();
    engine.close();
  }

  private void restart(Settings settings) {
    engine.close();
    engine = newEngine(settings);
  }

  private Engine newEngine(Settings settings) {
    return info.still() ? Engine.forStill(settings) : Engine.forVideo(settings);
  }

  private void remember(Frame frame) {
    long fitting = HISTORY_PIXELS / frame.format().width() / frame.format().height();
    history.add(frame.retain());
    while (history.size() > Math.max(1, Math.min(HISTORY_FRAMES, fitting))) {
      history.remove().release();
    }
  }

  private Consumer<Processed> withRegions(Consumer<Processed> out) {
    return processed -> {
      Frame result = processed.result();
      if (applied.regions() && processed.report().regions().isPresent()) {
        RegionMap map =
            RegionMap.acquire(result.format().width() * result.format().height(), spareMaps);
        if (engine.copyRegionLabels(map.labels())) {
          result.setSideData(map);
        } else {
          map.release();
        }
      }
      out.accept(processed);
    };
  }
}
