package dev.quell.support;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Threads and waits. Nothing here is stopped by interrupting it, so an interrupt is a failure. */
public final class Threads {
  private Threads() {}

  /** A thread, not yet started, that cannot keep the program alive. */
  public static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /** Starts a daemon thread, which hands whatever its work throws to {@code onFailure}. */
  public static Thread start(String name, Runnable work, Consumer<Throwable> onFailure) {
    Thread thread = daemon(name, work);
    thread.setUncaughtExceptionHandler((ignored, thrown) -> onFailure.accept(thrown));
    thread.start();
    return thread;
  }

  /** Runs tasks one after another, and ignores those that come after its shutdown. */
  public static ExecutorService serial(String name) {
    return new ThreadPoolExecutor(
        1,
        1,
        0,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        work -> daemon(name, work),
        new ThreadPoolExecutor.DiscardPolicy());
  }

  /** Lets queued tasks finish, for so long at most. */
  public static void drain(ExecutorService executor, long millis) {
    executor.shutdown();
    try {
      executor.awaitTermination(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      throw failure(interrupted);
    }
  }

  /** Waits on a monitor that the caller holds, until the condition is true. */
  public static void await(Object monitor, BooleanSupplier condition) {
    try {
      while (!condition.getAsBoolean()) {
        monitor.wait();
      }
    } catch (InterruptedException interrupted) {
      throw failure(interrupted);
    }
  }

  /** Waits for a thread's end; with 0, for as long as that takes. */
  public static void join(Thread thread, long millis) {
    try {
      thread.join(millis);
    } catch (InterruptedException interrupted) {
      throw failure(interrupted);
    }
  }

  /** What another thread threw, for this one to throw. An {@link Error} is thrown at once. */
  public static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException known ? known : new IllegalStateException(thrown);
  }

  public static QuellException failure(InterruptedException interrupted) {
    Thread.currentThread().interrupt();
    return new QuellException("interrupted", interrupted);
  }
}
