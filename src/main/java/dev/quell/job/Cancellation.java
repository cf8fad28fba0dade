package dev.quell.job;

import dev.quell.engine.DenoisingFilter;
import dev.quell.pipeline.Pipeline;
import java.util.ArrayList;
import java.util.List;

/** A request, from any thread, that a job stop in good order. It cannot be taken back. */
public class Cancellation {
  private final List<Runnable> actions = new ArrayList<>();
  private boolean requested;

  /** Stops what is running under this, and whatever starts later. */
  public final void request() {
    List<Runnable> due;
    synchronized (this) {
      requested = true;
      due = List.copyOf(actions);
      actions.clear();
    }
    due.forEach(Runnable::run);
  }

  public final synchronized boolean requested() {
    return requested;
  }

  /** Adds to what a request does, on the thread that makes it. If one has come, it is done now. */
  public final void onStop(Runnable action) {
    synchronized (this) {
      if (!requested) {
        actions.add(action);
        return;
      }
    }
    action.run();
  }

  /** Runs a pipeline to its end, or until a request stops it. Several may run at once. */
  public final Pipeline.Totals run(Pipeline pipeline, DenoisingFilter filter) {
    Runnable stop =
        () -> {
          filter.abandon();
          pipeline.stop();
        };
    onStop(stop);
    try {
      return pipeline.run();
    } finally {
      synchronized (this) {
        actions.remove(stop);
      }
    }
  }
}
