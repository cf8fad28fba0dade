package dev.quell.cli;

import dev.quell.engine.DenoisingFilter;
import dev.quell.pipeline.Pipeline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * While open, turns Ctrl-C, SIGTERM and a closed terminal into a request to stop in good order. A
 * shutdown hook would not do: the exit status could not be chosen, nor could a second Ctrl-C end a
 * stop that hangs.
 */
final class Interrupt implements AutoCloseable {
  /** Wrappers such as {@code timeout} send one signal twice, which is not the user insisting. */
  private static final long DUPLICATE_SIGNAL_NANOS = 1_000_000_000L;

  private final Map<Signal, SignalHandler> replaced = new HashMap<>();
  private Runnable stop = () -> {};
  private boolean requested;
  private long requestedNanos;

  private Interrupt() {}

  static Interrupt watch() {
    Interrupt interrupt = new Interrupt();
    List.of("INT", "TERM", "HUP").forEach(interrupt::handle);
    return interrupt;
  }

  /** Sets what a signal does, on a thread of its own. If one has come, it is done now. */
  void onStop(Runnable action) {
    synchronized (this) {
      stop = action;
      if (!requested) {
        return;
      }
    }
    action.run();
  }

  /** Runs a pipeline to its end, or until a signal stops it. */
  Pipeline.Totals run(Pipeline pipeline, DenoisingFilter filter) {
    onStop(
        () -> {
          filter.abandon();
          pipeline.stop();
        });
    try {
      return pipeline.run();
    } finally {
      onStop(() -> {});
    }
  }

  synchronized boolean requested() {
    return requested;
  }

  @Override
  public void close() {
    replaced.forEach(Signal::handle);
  }

  private boolean handle(String name) {
    try {
      Signal signal = new Signal(name);
      replaced.put(signal, Signal.handle(signal, ignored -> request()));
      return true;
    } catch (IllegalArgumentException notOnThisSystem) {
      return false;
    }
  }

  private void request() {
    Runnable action;
    boolean insists;
    synchronized (this) {
      insists = requested && System.nanoTime() - requestedNanos > DUPLICATE_SIGNAL_NANOS;
      action = requested ? () -> {} : stop;
      if (!requested) {
        requested = true;
        requestedNanos = System.nanoTime();
      }
    }
    if (insists) {
      System.exit(ExitStatus.INTERRUPTED.code());
    }
    action.run();
  }
}
