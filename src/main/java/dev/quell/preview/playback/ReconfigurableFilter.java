package dev.quell.preview.playback;

import dev.quell.engine.DenoisingFilter;
import dev.quell.engine.Settings;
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
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A denoiser whose settings change between frames, and which can denoise a paused frame again. */
public final class ReconfigurableFilter implements Filter, AutoCloseable {
  /** What the user asks for: settings, and whether each frame should bring its regions. */
  public record Request(Settings settings, boolean regions) {}

  private final VideoInfo info;
  private final Consumer<String> notices;
  private final Supplier<Request> wanted;
  private final FrameHistory history = new FrameHistory();
  private final Queue<RegionMap> spareMaps = new ConcurrentLinkedQueue<>();
  private volatile Request applied;
  private Settings started;
  private volatile boolean startedReduced;
  private volatile DenoisingFilter engine;

  ReconfigurableFilter(VideoInfo info, Supplier<Request> wanted, Consumer<String> notices) {
    this.info = info;
    this.notices = notices;
    this.wanted = wanted;
    applied = wanted.get();
    started = applied.settings();
    engine = newEngine(started);
  }

  @Override
  public void push(Frame frame, Consumer<Processed> out) {
    Request request = wanted.get();
    if (!request.settings().equals(applied.settings())) {
      finish(out);
      restart(request, keepingStep(request.settings(), applied.settings(), running()));
    }
    applied = request;
    history.add(frame);
    engine.push(frame, withRegions(out));
  }

  @Override
  public void finish(Consumer<Processed> out) {
    engine.finish(withRegions(out));
  }

  /**
   * Denoises the last frame again, unless it already has the settings that the user asks for. This
   * also undoes a step down. The caller releases the result.
   */
  Optional<Processed> reprocess() {
    Request request = wanted.get();
    boolean current =
        request.settings().equals(running()) && (applied.regions() || !request.regions());
    if (current || history.isEmpty()) {
      return Optional.empty();
    }
    restart(request, request.settings());
    applied = request;
    Deque<Processed> results = new ArrayDeque<>();
    history.replay(frame -> engine.push(frame, withRegions(results::add)));
    finish(results::add);
    Processed last = results.removeLast();
    results.forEach(Processed::release);
    return Optional.of(last);
  }

  /** Gets ready to play from the first frame on, unless it is told to stop. */
  void prepare(BooleanSupplier stop) {
    engine.prepare(info.format(), info.frameRate().value(), stop);
  }

  /** Whether cheaper settings than the user's are in force. Any thread may ask. */
  boolean steppedDown() {
    return startedReduced || engine.steppedDownTo().isPresent();
  }

  /** Forgets earlier frames, as after a seek. */
  void reset() {
    engine.reset();
    history.clear();
  }

  @Override
  public void close() {
    reset();
    engine.close();
  }

  /**
   * A slider that costs nothing keeps a step down, or each move of it would bring back the seconds
   * of dropped frames that lead to one.
   */
  static Settings keepingStep(Settings next, Settings asked, Settings running) {
    boolean sameCost =
        next.method().equals(asked.method())
            && next.preset() == asked.preset()
            && next.values().equals(asked.values());
    return sameCost
        ? next.withMethod(running.method())
            .withPreset(running.preset())
            .withoutParameters(key -> !running.values().containsKey(key))
        : next;
  }

  private Settings running() {
    return engine.steppedDownTo().orElse(started);
  }

  private void restart(Request request, Settings settings) {
    engine.close();
    started = settings;
    startedReduced = !settings.equals(request.settings());
    engine = newEngine(settings);
  }

  private DenoisingFilter newEngine(Settings settings) {
    return DenoisingFilter.forRealTime(settings, info.still(), notices);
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
