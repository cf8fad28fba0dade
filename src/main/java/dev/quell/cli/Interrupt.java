package dev.quell.cli;

import dev.quell.job.Cancellation;
import dev.quell.job.ExitStatus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * While open, turns Ctrl-C, SIGTERM and a closed terminal into a request to stop in good order. A
 * shutdown hook would not do: the exit status could not be chosen, nor could a second Ctrl-C end a
 * stop that hangs.
 */
final class Interrupt extends Cancellation implements AutoCloseable {
  /** Wrappers such as {@code timeout} send one signal twice, which is not the user insisting. */
  private static final long DUPLICATE_SIGNAL_NANOS = 1_000_000_000L;

  private static final long NEVER = Long.MIN_VALUE;

  private final Map<Signal, SignalHandler> replaced = new HashMap<>();
  private final AtomicLong firstSignalNanos = new AtomicLong(NEVER);

  private Interrupt() {}

  static Interrupt watch() {
    Interrupt interrupt = new Interrupt();
    List.of("INT", "TERM", "HUP").forEach(interrupt::handle);
    return interrupt;
  }

  @Override
  public void close() {
    replaced.forEach(Signal::handle);
  }

  private boolean handle(String name) {
    try {
      Signal signal = new Signal(name);
      replaced.put(signal, Signal.handle(signal, ignored -> signalled()));
      return true;
    } catch (IllegalArgumentException notOnThisSystem) {
      return false;
    }
  }

  private void signalled() {
    long now = System.nanoTime();
    firstSignalNanos.compareAndSet(NEVER, now);
    if (now - firstSignalNanos.get() > DUPLICATE_SIGNAL_NANOS) {
      System.exit(ExitStatus.INTERRUPTED.code());
    }
    request();
  }
}
