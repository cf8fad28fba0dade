package dev.quell.preview;

import dev.quell.engine.Engine;
import dev.quell.engine.Primer;
import dev.quell.engine.Settings;
import dev.quell.image.FrameFormat;
import dev.quell.media.model.Fraction;
import dev.quell.media.model.VideoInfo;
import dev.quell.pipeline.Processed;
import dev.quell.preview.render.Geometry;
import dev.quell.preview.render.LayerScaler;
import dev.quell.preview.render.Layers;
import dev.quell.support.Threads;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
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

  private final Layers layers = new Layers();
  private final LayerScaler scaler = new LayerScaler();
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
        engine.push(Primer.frame(FORMAT.width(), FORMAT.height(), n), this::draw);
      }
    }
  }

  private void draw(Processed processed) {
    Rectangle all = new Rectangle(image.getWidth(), image.getHeight());
    scaler.draw(
        layers.picture(processed.result(), INFO), Geometry.of(FORMAT, INFO), all, all, image);
    processed.release();
  }
}
