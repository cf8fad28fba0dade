package dev.quell.preview;

import dev.quell.engine.Engine;
import dev.quell.engine.Settings;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.image.FramePool;
import dev.quell.media.Fraction;
import dev.quell.media.VideoInfo;
import dev.quell.pipeline.Processed;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Denoises and draws small made-up frames while the input and the window open. Vector kernels are
 * very slow until Java has compiled them, and this way fewer real frames pay for that.
 */
final class WarmUp {
  private static final FrameFormat FORMAT = FrameFormat.yuv420(320, 128, 8);
  private static final VideoInfo INFO = VideoInfo.of(FORMAT, Fraction.ONE, false);

  /** A stream may take many seconds to open, and by this many frames the work is done. */
  private static final int MAX_FRAMES = 150;

  private final SplittableRandom random = new SplittableRandom(1);
  private final FramePool frames = new FramePool();
  private final Layers layers = new Layers();
  private final Scaler scaler = new Scaler();
  private final BufferedImage image = new BufferedImage(352, 140, BufferedImage.TYPE_INT_RGB);

  private WarmUp() {}

  /** Returns at once. Nothing that it makes reaches the real denoiser. */
  static void start(Settings settings, BooleanSupplier over) {
    Thread thread = Threads.daemon("quell-warm-up", () -> new WarmUp().run(settings, over));
    // Settings that fail here fail on the real frames too, and are reported then.
    thread.setUncaughtExceptionHandler((ignored, thrown) -> {});
    thread.start();
  }

  private void run(Settings settings, BooleanSupplier over) {
    try (Engine engine = Engine.forVideo(settings.withThreads(1))) {
      for (int n = 0; n < MAX_FRAMES && !over.getAsBoolean(); n++) {
        engine.push(noisyBlocks(n), this::draw);
      }
    }
  }

  private Frame noisyBlocks(int shift) {
    Frame frame = frames.acquire(FORMAT);
    for (int p = 0; p < FORMAT.planes(); p++) {
      byte[] samples = frame.bytes(p);
      int width = FORMAT.planeWidth(p);
      random.nextBytes(samples);
      for (int i = 0; i < samples.length; i++) {
        int block = ((i % width + shift) / 40 + i / width / 24) % 4;
        samples[i] = (byte) (70 + 35 * block + samples[i] / 8);
      }
    }
    return frame;
  }

  private void draw(Processed processed) {
    Rectangle all = new Rectangle(image.getWidth(), image.getHeight());
    scaler.draw(
        layers.picture(processed.result(), INFO), Geometry.of(FORMAT, INFO), all, all, image);
    processed.release();
  }
}
