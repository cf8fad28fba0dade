package dev.quell.engine;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.Stamp;
import dev.quell.pipeline.Processed;
import dev.quell.support.Compilation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Engine} for frames that come in their own time. While they keep coming out late, it
 * steps down to cheaper settings and says so. It never steps back up, since each change restarts
 * the denoiser's memory and shows in the picture. One thread calls at a time.
 */
final class SteppingFilter implements DenoisingFilter {
  private static final String CHEAPEST_METHOD = Methods.FOOTAGE;
  private static final int WARM_UP_WIDTH = 256;
  private static final int WARM_UP_FRAMES = 24;

  private final Consumer<String> notices;
  private final Host host;
  private final Settings requested;

  /** The frames that the engine holds back, which a step hands to the next one. */
  private final Deque<Frame> held = new ArrayDeque<>();

  private volatile Settings settings;
  private volatile boolean closed;
  private DenoisingFilter engine;
  private Backlog backlog;
  private @Nullable String runningMethod;
  private @Nullable Step coming;
  private long sinkNanos;
  private boolean atCheapest;

  /** The engines and the clocks, which a test simulates. */
  interface Host {
    DenoisingFilter engine(Settings settings);

    /** Starts compiling what these settings need. The result tells whether that is done. */
    BooleanSupplier warmUp(Settings settings, FrameFormat format, BooleanSupplier stop);

    long nanos();

    long compilingNanos();
  }

  private static final class RealHost implements Host {
    @Override
    public DenoisingFilter engine(Settings settings) {
      return Engine.forVideo(settings);
    }

    @Override
    public BooleanSupplier warmUp(Settings settings, FrameFormat format, BooleanSupplier stop) {
      // The height stays, as it decides which kernels find the motion.
      FrameFormat strip = format.withSize(Math.min(WARM_UP_WIDTH, format.width()), format.height());
      // Auto might take the made-up frames for a graphic.
      Settings footage = settings.withMethod(CHEAPEST_METHOD);
      Thread thread = WarmUp.start(footage, strip, WARM_UP_FRAMES, stop, Processed::release);
      return () -> !thread.isAlive();
    }

    @Override
    public long nanos() {
      return System.nanoTime();
    }

    @Override
    public long compilingNanos() {
      return Compilation.nanos();
    }
  }

  /** A step that waits for its kernels, since the picture would freeze while they compiled. */
  private record Step(Settings settings, String notice, BooleanSupplier ready) {}

  /** Each step is told to {@code notices} in one line, on the thread that pushes. */
  SteppingFilter(Settings settings, Consumer<String> notices) {
    this(settings, notices, new RealHost());
  }

  SteppingFilter(Settings settings, Consumer<String> notices, Host host) {
    this.settings = settings;
    requested = settings;
    this.notices = notices;
    this.host = host;
    engine = host.engine(settings);
    backlog = new Backlog(host.nanos(), host::compilingNanos);
  }

  @Override
  public Optional<Settings> steppedDownTo() {
    return Optional.of(settings).filter(now -> !now.equals(requested));
  }

  /** Any other method can take seconds for a frame, so it shows what it can from the start. */
  @Override
  public void prepare(FrameFormat format, double rate, BooleanSupplier stop) {
    if (!List.of(Methods.AUTO, CHEAPEST_METHOD).contains(settings.method())) {
      return;
    }
    Audition audition = new Audition(format, rate, host);
    boolean passed = audition.passes(engine, stop);
    while (!passed && !cheaper(CHEAPEST_METHOD).equals(settings)) {
      take(stepTo(cheaper(CHEAPEST_METHOD), CHEAPEST_METHOD, () -> true), Processed::release);
      passed = audition.passes(engine, stop);
    }
    if (passed && settings.method().equals(Methods.AUTO) && !stop.getAsBoolean()) {
      audition.showGraphic(engine);
    }
    engine.reset();
    backlog = new Backlog(host.nanos(), host::compilingNanos);
  }

  @Override
  public void push(Frame frame, Consumer<Processed> out) {
    if (coming != null && coming.ready().getAsBoolean()) {
      take(coming, out);
    }
    Stamp stamp = frame.stamp();
    FrameFormat format = frame.format();
    long start = host.nanos();
    sinkNanos = 0;
    held.add(frame.retain());
    engine.push(frame, processed -> deliver(processed, out));
    long end = host.nanos();
    if (!atCheapest && coming == null) {
      backlog.add(stamp, start, end, end - start - sinkNanos);
      // Until a frame has come out, the method that runs is not known.
      if (runningMethod != null && backlog.isLasting()) {
        prepareStep(runningMethod, format);
      }
    }
  }

  @Override
  public void finish(Consumer<Processed> out) {
    engine.finish(processed -> deliver(processed, out));
  }

  /** The step stays. */
  @Override
  public void reset() {
    engine.reset();
    releaseHeld();
    backlog.skip();
  }

  @Override
  public void close() {
    closed = true;
    engine.close();
    releaseHeld();
  }

  private void releaseHeld() {
    held.forEach(Frame::release);
    held.clear();
  }

  /** Waiting for a slow sink is no fault of the denoiser's. */
  private void deliver(Processed processed, Consumer<Processed> out) {
    held.remove().release();
    runningMethod = processed.report().method();
    long start = host.nanos();
    out.accept(processed);
    sinkNanos += host.nanos() - start;
  }

  private void prepareStep(String method, FrameFormat format) {
    Settings next = cheaper(method);
    if (next.equals(settings)) {
      atCheapest = true;
      notices.accept(
          "even the cheapest settings cannot keep up, so frames are late or dropped;"
              + " try a smaller picture or a lower frame rate");
      return;
    }
    coming = stepTo(next, method, host.warmUp(next, format, () -> closed));
  }

  private Step stepTo(Settings next, String method, BooleanSupplier ready) {
    String notice =
        "cannot keep up with "
            + describe(method, settings)
            + "; stepping down to "
            + describe(CHEAPEST_METHOD, next);
    return new Step(next, notice, ready);
  }

  private void take(Step step, Consumer<Processed> out) {
    DenoisingFilter fresh = host.engine(step.settings());
    engine.close();
    engine = fresh;
    settings = step.settings();
    coming = null;
    runningMethod = null;
    notices.accept(step.notice());
    // The slow engine would take too long to finish them.
    for (Frame frame : List.copyOf(held)) {
      engine.push(frame.retain(), processed -> deliver(processed, out));
    }
    backlog = new Backlog(host.nanos(), host::compilingNanos);
  }

  private Settings cheaper(String method) {
    if (method.equals(Methods.NONE)) {
      return settings;
    }
    if (!method.equals(CHEAPEST_METHOD)) {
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
