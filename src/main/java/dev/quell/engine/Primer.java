package dev.quell.engine;

import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.pipeline.Processed;

/**
 * Denoises a few small made-up frames on a thread of its own. Vector kernels are very slow until
 * Java has compiled them, and this way that happens on an idle core, while the input opens.
 */
public final class Primer {
  private static final int FRAMES = 3;

  private final Thread thread;

  private Primer(Settings settings, int height) {
    thread = new Thread(() -> run(settings.withThreads(1), height), "quell-primer");
    thread.setDaemon(true);
    // Settings that fail here fail on the real frames too, and are reported then.
    thread.setUncaughtExceptionHandler((ignored, thrown) -> {});
    thread.start();
  }

  /** The kernels of the noise estimate, which every method needs. */
  public static Primer forNoise() {
    return new Primer(Settings.defaults().withMethod(Methods.NONE), 64);
  }

  /** A method's own kernels. The frames are too low for {@code auto} to hold a trial. */
  public static Primer forMethod(Settings settings) {
    return new Primer(settings.withSigma(8), 40);
  }

  /** Noisy blocks, moved by some samples. */
  public static Frame frame(int width, int height, int shift) {
    Frame frame = new Frame(FrameFormat.yuv420(width, height, 8));
    int random = shift;
    for (int p = 0; p < frame.format().planes(); p++) {
      byte[] samples = frame.bytes(p);
      int stride = frame.format().planeWidth(p);
      for (int i = 0; i < samples.length; i++) {
        // The library's generator would cost more to compile than a kernel does.
        random = random * 1_664_525 + 1_013_904_223;
        int block = ((i % stride + shift) / 20 + i / stride / 12) % 4;
        samples[i] = (byte) (70 + 35 * block + (random >> 27));
      }
    }
    return frame;
  }

  public void await() {
    try {
      thread.join();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static void run(Settings settings, int height) {
    try (Engine engine = Engine.forVideo(settings)) {
      for (int n = 0; n < FRAMES; n++) {
        engine.push(frame(148, height, n), Processed::release);
      }
      engine.finish(Processed::release);
    }
  }
}
