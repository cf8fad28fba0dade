package dev.quell.engine;

import dev.quell.image.Frame;
import dev.quell.pipeline.Processed;
import dev.quell.support.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/**
 * Denoises one still. A large one can take a minute, so that is done on a thread that can be left.
 */
final class BackgroundStillFilter implements DenoisingFilter {
  private final Settings settings;
  private final CompletableFuture<List<Processed>> results = new CompletableFuture<>();

  BackgroundStillFilter(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void push(Frame frame, Consumer<Processed> out) {
    Threads.start(
        "quell-still", () -> results.complete(denoise(frame)), results::completeExceptionally);
    try {
      results.join().forEach(out);
    } catch (CompletionException wrapped) {
      throw Threads.unchecked(wrapped.getCause() == null ? wrapped : wrapped.getCause());
    }
  }

  @Override
  public void abandon() {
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
