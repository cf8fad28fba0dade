package dev.quell.engine;

import dev.quell.image.Frame;
import dev.quell.pipeline.Filter;
import dev.quell.pipeline.Processed;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * An {@link Engine} for frames that come in their own time. While it keeps dropping them, it steps
 * down to cheaper settings and says so. It never steps back up, since each change restarts the
 * denoiser's memory and shows in the picture. One thread calls at a time.
 */
public final class SteppingFilter implements Filter, AutoCloseable {
  private static final String CHEAPEST_METHOD = Methods.FOOTAGE;

  private final Consumer<String> notices;
  private final Function<Settings, Rung> factory;
  private final LongSupplier clock;
  private volatile Settings settings;
  private Rung rung;
  private Backlog backlog = new Backlog();
  private String runningMethod = Methods.NONE;
  private long sinkNanos;
  private boolean exhausted;

  /** The denoiser of one step. */
  record Rung(Filter filter, Runnable reset, Runnable close) {
    static Rung of(Settings settings) {
      Engine engine = Engine.forVideo(settings);
      return new Rung(engine, engine::reset, engine::close);
    }
  }

  /** Each step is told to {@code notices} in one line, on the thread that pushes. */
  public SteppingFilter(Settings settings, Consumer<String> notices) {
    this(settings, notices, Rung::of, System::nanoTime);
  }

  SteppingFilter(
      Settings settings,
      Consumer<String> notices,
      Function<Settings, Rung> factory,
      LongSupplier clock) {
    this.settings = settings;
    this.notices = notices;
    this.factory = factory;
    this.clock = clock;
    rung = factory.apply(settings);
  }

  /** The settings now in force. Any thread may ask. */
  public Settings settings() {
    return settings;
  }

  @Override
  public void push(Frame frame, Consumer<Processed> out) {
    long index = frame.stamp().index();
    long start = clock.getAsLong();
    sinkNanos = 0;
    rung.filter().push(frame, processed -> deliver(processed, out));
    long now = clock.getAsLong();
    if (!exhausted && backlog.isLasting(index, now - start - sinkNanos, now)) {
      stepDown(out);
    }
  }

  @Override
  public void finish(Consumer<Processed> out) {
    rung.filter().finish(out);
  }

  /** As {@link Engine#reset()}; the step stays. */
  public void reset() {
    rung.reset().run();
  }

  @Override
  public void close() {
    rung.close().run();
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
    rung.filter().finish(processed -> deliver(processed, out));
    Settings next = cheaper();
    if (next.equals(settings)) {
      exhausted = true;
      notices.accept(
          "even the cheapest settings cannot keep up, so frames are being dropped;"
              + " try a smaller picture or a lower frame rate");
      return;
    }
    Rung fresh = factory.apply(next);
    rung.close().run();
    rung = fresh;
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
    return new Settings(
        method,
        preset,
        settings.strength(),
        settings.sigma(),
        settings.profile(),
        settings.cold(),
        settings.threads(),
        Map.of());
  }

  private static String describe(String method, Settings settings) {
    return method
        + " (preset "
        + settings.preset().label()
        + (settings.values().isEmpty() ? ")" : ", with your parameters)");
  }
}
