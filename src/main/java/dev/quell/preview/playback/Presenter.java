package dev.quell.preview.playback;

import dev.quell.preview.render.Compositor;
import dev.quell.preview.render.Compositor.Scene;
import dev.quell.preview.render.DisplayFrame;
import dev.quell.preview.render.ViewState;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The thread between the pipeline and the screen. It composes the newest shot, has it painted, and
 * says when that happened. A screen that is behind costs frames, never lag.
 */
public final class Presenter implements AutoCloseable {
  /** Lets a short burst through whole, as after a pause of the garbage collector. */
  private static final long PATIENCE_MILLIS = 20;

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
  private final Screen screen;
  private final ObjLongConsumer<DisplayFrame> onPainted;
  private final Thread thread;
  private ViewState view = ViewState.INITIAL;
  private @Nullable DisplayFrame waiting;
  private @Nullable DisplayFrame current;
  private boolean viewChanged;
  private boolean closed;

  public Presenter(
      Screen screen, ObjLongConsumer<DisplayFrame> onPainted, Consumer<Throwable> onFailure) {
    this.screen = screen;
    this.onPainted = onPainted;
    thread = Threads.daemon("quell-presenter", this::run);
    thread.setUncaughtExceptionHandler((ignored, thrown) -> onFailure.accept(thrown));
  }

  public void start() {
    thread.start();
  }

  /** Takes over the shot, which replaces one that is still waiting. */
  public synchronized void offer(DisplayFrame shot) {
    Threads.await(this, () -> waiting == null || closed, PATIENCE_MILLIS);
    if (waiting != null) {
      waiting.release();
    }
    waiting = shot;
    notifyAll();
  }

  public synchronized void setView(ViewState value) {
    view = value;
    viewChanged = true;
    notifyAll();
  }

  /** The shot on the screen, which the caller releases. */
  public synchronized @Nullable DisplayFrame retainCurrent() {
    return current == null ? null : current.retain();
  }

  /** Shows the shot that is waiting, and stops. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    Threads.join(thread, CLOSE_MILLIS);
  }

  private void run() {
    Scene shown = null;
    Scene spare = null;
    while (true) {
      DisplayFrame shot;
      ViewState wanted;
      synchronized (this) {
        Threads.await(this, () -> closed || waiting != null || (viewChanged && current != null));
        if (waiting == null && closed) {
          return;
        }
        shot = advance();
        wanted = view;
        viewChanged = false;
      }
      if (shot != null) {
        Scene scene = compositor.compose(shot, wanted, spare);
        screen.show(scene).ifPresent(nanos -> onPainted.accept(shot, nanos));
        spare = shown;
        shown = scene;
      }
    }
  }

  private synchronized @Nullable DisplayFrame advance() {
    if (waiting != null) {
      if (current != null) {
        current.release();
      }
      current = waiting;
      waiting = null;
      notifyAll();
    }
    return current;
  }
}
