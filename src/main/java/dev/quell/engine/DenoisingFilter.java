package dev.quell.engine;

import dev.quell.image.FrameFormat;
import dev.quell.pipeline.Filter;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The denoiser of one input, and the choice of the kind that suits it. One thread calls at a time.
 */
public interface DenoisingFilter extends Filter, AutoCloseable {
  /**
   * Keeps to the settings however long that takes. A still can be {@linkplain #abandon abandoned}.
   */
  static DenoisingFilter forBatch(Settings settings, boolean still) {
    return still ? new BackgroundStillFilter(settings) : Engine.forVideo(settings);
  }

  /** For frames that do not wait. Video steps down to cheaper settings, and tells of each step. */
  static DenoisingFilter forRealTime(Settings settings, boolean still, Consumer<String> notices) {
    return still ? Engine.forStill(settings) : new SteppingFilter(settings, notices);
  }

  /**
   * Before the first frame, gets ready for so many a second. One that can step down does so now if
   * it must, which may take some seconds unless it is told to stop.
   */
  default void prepare(FrameFormat format, double rate, BooleanSupplier stop) {}

  /** Forgets the stream so far, as after a seek. */
  default void reset() {}

  /** From any thread, gives up work that would keep a user waiting after Ctrl-C. */
  default void abandon() {}

  /** The cheaper settings now in force, if it has stepped down. Any thread may ask. */
  default Optional<Settings> steppedDownTo() {
    return Optional.empty();
  }

  @Override
  default void close() {}
}
