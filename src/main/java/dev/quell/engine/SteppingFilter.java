package dev.quell.engine;

import dev.quell.image.Frame;
import dev.quell.pipeline.Processed;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * An {@link Engine} for frames that come in their own time. While it keeps dropping them, it steps
 * down to cheaper settings and says so. It never steps back up, since each change restarts the
 * denoiser's memory and shows in the picture. One thread calls at a time.
 */
final class SteppingFilter implements DenoisingFilter {
  private static final String CHEAPEST_METHOD = Methods.FOOTAGE;

  private final Consumer<String> notices;
  private final Function<Settings, DenoisingFilter> factory;
  private final LongSupplier clock;
  private final Settings requested;
  private volatile Settings settings;
  private DenoisingFilter engine;
  private Backlog backlog = new Backlog();
  private String runningMethod = Methods.NONE;
  private long sinkNanos;
  private boolean atCheapest;

  /** Each step is told to {@code notices} in one line, on the thread that pushes. */
  SteppingFilter(Settings settings, Consumer<String> notices) {
    this(settings, notices, Engine::forVideo, System::nanoTime);
  }

  SteppingFilter(
      Settings settings,
      Consumer<String> notices,
      Function<Settings, DenoisingFilter> factory,
      LongSupplier clock) {
    this.settings = settings;
    requested = settings;
    this.notices = notices;
    this.factory = factory;
    this.clock = clock;
    engine = factory.apply(settings);
  }

  @Override
  public Optional<Settings> steppedDownTo() {
    return Optional.of(settings).filter(now -> !now.equals(requested));
  }

  @Override
  public void push(Frame frame, Consumer<Processed> out) {
    long index = frame.stamp().index();
    long start = clock.getAsLong();
    sinkNanos = 0;
    engine.push(frame, processed -> deliver(processed, out));
    long now = clock.getAsLong();
    if (!atCheapest && backlog.isLasting(index, now - start - sinkNanos, now)) {
      stepDown(out);
    }
  }

  @Override
  public void finish(Consumer<Processed> out) {
    engine.finish(out);
  }

  /** The step stays. */
  @Override
  public void reset() {
    engine.reset();
  }

  @Override
  public void close() {
    engine.close();
  }

  /** Waiting for a slow sink is no fault of the denoiser's. */
  private void deliver(Processed processed, Consumer<Processed> out) {
    runningMethod = processed.report().method();
    long start = clock.getAsLong();
    out.accept(processed);
    sinkNanos += clock.getAsLong() - start;
  }

  private void stepDown(Consumer<Processed> out) {
    // Frames that are held for a look-ahead come out now, and so name the method that runs.
    engine.finish(processed -> deliver(processed, out));
    Settings next = cheaper();
    if (next.equals(settings)) {
      atCheapest = true;
      notices.accept(
          "even the cheapest settings cannot keep up, so frames are being dropped;"
              + " try a smaller picture or a lower frame rate");
      return;
    }
    DenoisingFilter fresh = factory.apply(next);
    engine.close();
    engine = fresh;
    notices.accept(
        "cannot keep up with "
            + describe(runningMethod, settings)
            + "; stepping down to "
            + describe(CHEAPEST_METHOD, next));
    settings = next;
    backlog = new Backlog();
  }

  private Settings cheaper() {
    if (runningMethod.equals(Methods.NONE)) {
      return settings;
    }
    if (!runningMethod.equals(CHEAPEST_METHOD)) {
      return withOnlyPreset(CHEAPEST_METHOD, Preset.FAST);
    }
    return switch (settings.preset()) {
      case BEST -> settings.withPreset(Preset.BALANCED);
      case BALANCED -> settings.withPreset(Preset.FAST);
      case FAST -> withOnlyPreset(settings.method(), Preset.FAST);
    };
  }

  /** A parameter that the user set wins over any preset, and may be what is slow. */
  private Settings withOnlyPreset(String method, Preset preset) {
    return settings
        .withMethod(method)
        .withPreset(preset)
        .withoutParameters(key -> !key.startsWith(SensorSettings.TABLE + "."));
  }

  private static String describe(String method, Settings settings) {
    return method
        + " (preset "
        + settings.preset().label()
        + (settings.values().isEmpty() ? ")" : ", with your parameters)");
  }
}
