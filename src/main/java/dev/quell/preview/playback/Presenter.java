package dev.quell.preview.playback;

import dev.quell.pipeline.BoundedQueue;
import dev.quell.preview.render.Compositor;
import dev.quell.preview.render.Compositor.Scene;
import dev.quell.preview.render.DisplayFrame;
import dev.quell.preview.render.ViewState;
import dev.quell.support.Threads;
import java.util.OptionalLong;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The thread between the pipeline and the screen. It composes the newest frame, has it painted, and
 * says when that happened. A screen that is behind costs frames, never lag.
 */
public final class Presenter implements AutoCloseable {
  /** Lets a short burst through whole, as after a pause of the garbage collector. */
  private static final double DROP_AFTER_SECONDS = 0.02;

  private static final long CLOSE_MILLIS = 2000;

  /** Where scenes go. */
  @FunctionalInterface
  public interface Screen {
    /**
     * Replaces the scene, after which the one before is free for reuse.
     *
     * @return {@link System#nanoTime()} once it was painted, or empty if the window is hidden
     */
    OptionalLong show(Scene scene);
  }

  private final Compositor compositor = new Compositor();
  private final BoundedQueue<DisplayFrame> waiting = new BoundedQueue<>(1, DisplayFrame::release);
  private final ExecutorService thread = Threads.serial("quell-presenter");
  private final AtomicBoolean drawScheduled = new AtomicBoolean();
  private final Screen screen;
  private final ObjLongConsumer<DisplayFrame> onPainted;
  private final Consumer<Throwable> onFailure;
  private volatile ViewState view = ViewState.INITIAL;
  private @Nullable DisplayFrame current;
  private @Nullable Scene shown;
  private @Nullable Scene spare;
  private boolean failed;

  public Presenter(
      Screen screen, ObjLongConsumer<DisplayFrame> onPainted, Consumer<Throwable> onFailure) {
    this.screen = screen;
    this.onPainted = onPainted;
    this.onFailure = onFailure;
  }

  /** Takes over the frame, which replaces one that is still waiting. */
  public void offer(DisplayFrame frame) {
    waiting.put(frame, DROP_AFTER_SECONDS);
    scheduleDraw();
  }

  public void setView(ViewState value) {
    view = value;
    scheduleDraw();
  }

  /** The frame on the screen, which the caller releases. */
  public synchronized @Nullable DisplayFrame retainCurrent() {
    return current == null ? null : current.retain();
  }

  /** Shows the frame that is waiting, and stops. */
  @Override
  public void close() {
    waiting.end();
    Threads.drain(thread, CLOSE_MILLIS);
  }

  private void scheduleDraw() {
    if (!drawScheduled.getAndSet(true)) {
      thread.execute(this::draw);
    }
  }

  private void draw() {
    drawScheduled.set(false);
    boolean advanced = advance();
    DisplayFrame frame = current;
    if (failed || frame == null || (!advanced && shown != null && shown.view().equals(view))) {
      return;
    }
    try {
      Scene scene = compositor.compose(frame, view, spare);
      screen.show(scene).ifPresent(nanos -> onPainted.accept(frame, nanos));
      spare = shown;
      shown = scene;
    } catch (RuntimeException | Error failure) {
      failed = true;
      onFailure.accept(failure);
    }
  }

  /** Makes the waiting frame the current one, if there is any. */
  private synchronized boolean advance() {
    DisplayFrame next = waiting.poll(0);
    if (next == null) {
      return false;
    }
    if (current != null) {
      current.release();
    }
    current = next;
    return true;
  }
}
