package dev.quell.preview.playback;

import dev.quell.engine.Engine;
import dev.quell.engine.Settings;
import dev.quell.engine.SteppingFilter;
import dev.quell.image.Frame;
import dev.quell.media.model.VideoInfo;
import dev.quell.pipeline.Filter;
import dev.quell.pipeline.Processed;
import dev.quell.preview.render.RegionMap;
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
public final class ReconfigurableFilter implements Filter, AutoCloseable {
  private static final int HISTORY_FRAMES = 8;
  private static final long HISTORY_PIXELS = 20_000_000;

  /** After this long, a replay skips to the paused frame, so that sliders stay lively. */
  private static final long REPLAY_NANOS = 400_000_000L;

  /** What the user asks for: settings, and whether each frame should bring its regions. */
  public record Request(Settings settings, boolean regions) {}

  /** An engine for a still, or for video one that steps down when it cannot keep up. */
  private record Running(
      Filter filter, Supplier<Settings> inForce, Runnable reset, Runnable close) {}

  private final VideoInfo info;
  private final Consumer<String> notices;
  private final Supplier<Request> wanted;
  private final Deque<Frame> history = new ArrayDeque<>();
  private final Queue<RegionMap> spareMaps = new ConcurrentLinkedQueue<>();
  private volatile Request applied;
  private volatile Running engine;

  ReconfigurableFilter(VideoInfo info, Supplier<Request> wanted, Consumer<String> notices) {
    this.info = info;
    this.notices = notices;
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
    engine.filter().push(frame, withRegions(out));
  }

  @Override
  public void finish(Consumer<Processed> out) {
    engine.filter().finish(withRegions(out));
  }

  /**
   * The last frame again, if it was not denoised as the user now asks, which undoes a step down.
   * The caller releases it.
   */
  Optional<Processed> redo() {
    Request request = wanted.get();
    boolean current =
        request.settings().equals(engine.inForce().get())
            && (applied.regions() || !request.regions());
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
        engine.filter().push(frame.retain(), withRegions(results::add));
      }
    }
    finish(results::add);
    Processed last = results.removeLast();
    results.forEach(Processed::release);
    return Optional.of(last);
  }

  /** Whether cheaper settings than the user's are in force. Any thread may ask. */
  boolean steppedDown() {
    return !engine.inForce().get().equals(applied.settings());
  }

  /** Forgets earlier frames, as after a seek. */
  void reset() {
    engine.reset().run();
    history.forEach(Frame::release);
    history.clear();
  }

  @Override
  public void close() {
    reset();
    engine.close().run();
  }

  private void restart(Settings settings) {
    engine.close().run();
    engine = newEngine(settings);
  }

  private Running newEngine(Settings settings) {
    if (info.still()) {
      Engine still = Engine.forStill(settings);
      return new Running(still, () -> settings, still::reset, still::close);
    }
    SteppingFilter video = new SteppingFilter(settings, notices);
    return new Running(video, video::settings, video::reset, video::close);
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
      if (applied.regions() && processed.report().labels().isPresent()) {
        RegionMap map =
            RegionMap.acquire(result.format().width() * result.format().height(), spareMaps);
        processed.report().labels().get().copyTo(map.labels());
        result.setSideData(map);
      }
      out.accept(processed);
    };
  }
}
