package dev.quell.preview.playback;

import dev.quell.pipeline.Filter;
import dev.quell.pipeline.Overflow;
import dev.quell.pipeline.Pipeline;
import dev.quell.pipeline.Processed;
import dev.quell.pipeline.Source;
import dev.quell.support.Threads;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** One run of the pipeline, from play to pause or for a single step, on a thread of its own. */
final class PipelineRun {
  private final Pipeline pipeline;
  private final Thread thread;
  private long nextNumber;
  private volatile boolean gaveFrames;
  private volatile @Nullable Throwable failure;

  /**
   * Prepares the run.
   *
   * @param captured how many frames earlier runs captured
   * @param sink is lent each result, with the count of frames captured before it
   * @param onEnd is called on the run's thread when it is over, for any reason
   */
  PipelineRun(
      Source source,
      Filter filter,
      long captured,
      ObjLongConsumer<Processed> sink,
      Consumer<PipelineRun> onEnd) {
    nextNumber = captured;
    pipeline =
        new Pipeline(
            source,
            filter,
            List.of(
                processed -> {
                  gaveFrames = true;
                  nextNumber += processed.dropped();
                  sink.accept(processed, nextNumber++);
                }),
            Overflow.DROP_OLDEST);
    thread = Threads.daemon("quell-playback", () -> run(onEnd));
  }

  void start() {
    thread.start();
  }

  /** Ends the run after the frame that is being denoised; those that still wait are dropped. */
  void halt() {
    pipeline.stopAndDrop();
    Threads.join(thread, 0);
  }

  boolean gaveFrames() {
    return gaveFrames;
  }

  Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  private void run(Consumer<PipelineRun> onEnd) {
    try {
      pipeline.run();
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
    }
    onEnd.accept(this);
  }
}
