package dev.quell.preview.playback;

import dev.quell.support.QuellException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Threads and waits. Nothing here is stopped by interrupting it, so an interrupt is a failure. */
public final class Threads {
  private Threads() {}

  /** A thread, not yet started, that cannot keep the program alive. */
  public static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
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

  /** Waits on a monitor that the caller holds. */
  static void await(Object monitor, BooleanSupplier condition) {
    await(monitor, condition, Long.MAX_VALUE);
  }

  static void await(Object monitor, BooleanSupplier condition, long millis) {
    long start = System.nanoTime();
    long limit = TimeUnit.MILLISECONDS.toNanos(millis);
    try {
      for (long left = limit;
          left > 0 && !condition.getAsBoolean();
          left = limit - (System.nanoTime() - start)) {
        TimeUnit.NANOSECONDS.timedWait(monitor, left);
      }
    } catch (InterruptedException interrupted) {
      throw failure(interrupted);
    }
  }

  /** Waits for a thread's end; with 0, for as long as that takes. */
  static void join(Thread thread, long millis) {
    try {
      thread.join(millis);
    } catch (InterruptedException interrupted) {
      throw failure(interrupted);
    }
  }

  public static QuellException failure(InterruptedException interrupted) {
    Thread.currentThread().interrupt();
    return new QuellException("interrupted", interrupted);
  }
}
