package dev.quell.engine;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.pipeline.Processed;
import dev.quell.support.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Denoises small made-up frames on a thread of its own. Vector kernels are very slow until Java has
 * compiled them, and this way that happens on an idle core, while the input opens. Nothing that it
 * makes reaches the real denoiser.
 */
public final class WarmUp {
  private static final int START_UP_FRAMES = 3;
  private static final List<Thread> START_UP = new ArrayList<>();

  private static boolean startsWithStill;

  private WarmUp() {}

  /**
   * Begins a fresh process's warm-up with the noise estimate, which every method needs. Stills and
   * video share few kernels, so a wrong guess of which is coming wastes some time.
   */
  public static void begin(boolean still) {
    startsWithStill = still;
    addToStartUp(Settings.defaults().withMethod(Methods.NONE), 64);
  }

  /** Adds a method's kernels, unless nothing was begun: a JVM that has run would gain nothing. */
  public static void addMethod(Settings settings) {
    if (START_UP.size() == 1) {
      // These frames are too low for auto to hold a trial.
      addToStartUp(settings.withSigma(8), 40);
    }
  }

  /** Waits for what was begun. A real frame that met a kernel now would slow the compiler down. */
  public static void await() {
    START_UP.forEach(thread -> Threads.join(thread, 0));
  }

  /**
   * Starts denoising so many frames, or fewer if told to stop. {@code out} releases each result.
   */
  public static Thread start(
      Settings settings,
      FrameFormat format,
      int frames,
      BooleanSupplier stop,
      Consumer<Processed> out) {
    return start(() -> Engine.forVideo(settings.withThreads(1)), format, frames, stop, out);
  }

  private static Thread start(
      Supplier<Engine> engines,
      FrameFormat format,
      int frames,
      BooleanSupplier stop,
      Consumer<Processed> out) {
    Runnable work =
        () -> {
          try (Engine engine = engines.get()) {
            for (int n = 0; n < frames && !stop.getAsBoolean(); n++) {
              engine.push(frame(format, n, false), out);
            }
            if (!stop.getAsBoolean()) {
              engine.finish(out);
            }
          }
        };
    // Settings that fail here fail on the real frames too, and are reported then.
    return Threads.start("quell-warm-up", work, ignored -> {});
  }

  private static void addToStartUp(Settings settings, int height) {
    Settings serial = settings.withThreads(1);
    START_UP.add(
        start(
            () -> startsWithStill ? Engine.forStill(serial) : Engine.forVideo(serial),
            FrameFormat.yuv420(148, height, 8),
            startsWithStill ? 1 : START_UP_FRAMES,
            () -> false,
            Processed::release));
  }

  /** Noisy blocks, moved by some samples. Unless they are shaded, auto takes them for a graphic. */
  static Frame frame(FrameFormat format, int shift, boolean shaded) {
    Frame frame = new Frame(format);
    int random = shift;
    for (int p = 0; p < frame.format().planes(); p++) {
      int stride = format.planeWidth(p);
      boolean inBytes = format.bits() == Byte.SIZE;
      byte[] samples = inBytes ? frame.bytes(p) : new byte[stride * format.planeHeight(p)];
      int side = Math.max(16, stride / 8);
      for (int i = 0; i < samples.length; i++) {
        // The library's generator would cost more to compile than a kernel does.
        random = random * 1_664_525 + 1_013_904_223;
        int x = i % stride + shift;
        int y = i / stride;
        int block = (x / side + y / side) % 4;
        int shade = shaded ? Math.abs((x + y) % 256 - 128) / 3 : 0;
        samples[i] = (byte) (50 + 35 * block + shade + (random >> 27));
      }
      if (!inBytes) {
        float[] levels = new float[samples.length];
        for (int i = 0; i < levels.length; i++) {
          levels[i] = Byte.toUnsignedInt(samples[i]);
        }
        frame.samples(p).write(0, levels, 0, levels.length);
      }
    }
    return frame;
  }
}
