package dev.quell.cli;

import dev.quell.engine.Engine;
import dev.quell.engine.Settings;
import dev.quell.engine.SteppingFilter;
import dev.quell.engine.WarmUp;
import dev.quell.image.Frame;
import dev.quell.media.model.VideoInfo;
import dev.quell.pipeline.Filter;
import dev.quell.pipeline.Processed;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/**
 * The denoiser that suits an input.
 *
 * @param abandon gives up work that would keep a user waiting after Ctrl-C
 * @param release frees its threads
 */
record Stage(Filter filter, Runnable abandon, Runnable release) implements AutoCloseable {
  static Stage of(Settings settings, VideoInfo info) {
    WarmUp.await();
    if (info.still()) {
      Still still = new Still(settings);
      return new Stage(still, still::abandon, () -> {});
    }
    Engine engine = Engine.forVideo(settings);
    return new Stage(engine, () -> {}, engine::close);
  }

  /** For frames that do not wait: it steps down when it stays behind, and tells of each step. */
  static Stage live(Settings settings, Consumer<String> notices) {
    WarmUp.await();
    SteppingFilter filter = new SteppingFilter(settings, notices);
    return new Stage(filter, () -> {}, filter::close);
  }

  @Override
  public void close() {
    release.run();
  }

  /** A large still can take a minute, so it is done on a thread that need not be waited for. */
  private static final class Still implements Filter {
    private final Settings settings;
    private final CompletableFuture<List<Processed>> results = new CompletableFuture<>();

    Still(Settings settings) {
      this.settings = settings;
    }

    @Override
    public void push(Frame frame, Consumer<Processed> out) {
      Thread thread = new Thread(() -> results.complete(denoise(frame)), "quell-still");
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler((dead, thrown) -> results.completeExceptionally(thrown));
      thread.start();
      try {
        results.join().forEach(out);
      } catch (CompletionException wrapped) {
        if (wrapped.getCause() instanceof Error error) {
          throw error;
        }
        throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
      }
    }

    void abandon() {
      results.complete(List.of());
    }

    private List<Processed> denoise(Frame frame) {
      List<Processed> done = new ArrayList<>();
      try (Engine engine = Engine.forStill(settings)) {
        engine.push(frame, done::add);
        engine.finish(done::add);
      }
      return done;
    }
  }
}
