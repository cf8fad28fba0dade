package dev.quell.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The pool that shares one frame's work among the cores. The calling thread is worker 0, and one
 * thread calls at a time.
 *
 * <p>Callers cut work by the picture's geometry, never by {@link #threads()}, and add up partial
 * results in task order. That is what makes output identical for any thread count.
 */
public final class Workers implements AutoCloseable {
  /** Passes over a frame follow within microseconds, much sooner than a parked thread wakes. */
  private static final long SPIN_NANOS = 60_000;

  /** An idle virtual core is slower still to wake, so a thread next stays up but gives way. */
  private static final long YIELD_NANOS = 1_000_000;

  private final List<Thread> helpers = new ArrayList<>();
  private volatile @Nullable Job job;
  private volatile boolean closed;

  /** One of a number of independent tasks. */
  @FunctionalInterface
  public interface Task {
    /**
     * Runs task {@code index}. No two tasks with one {@code worker} run at once: it selects
     * scratch.
     */
    void run(int index, int worker);
  }

  /** Work on a band of rows. */
  @FunctionalInterface
  public interface Band {
    /** Handles rows {@code from} up to, but without, {@code to}. */
    void run(int from, int to, int worker);
  }

  public Workers(int threads) {
    for (int worker = 1; worker < threads; worker++) {
      int id = worker;
      Thread helper = new Thread(() -> serve(id), "quell-worker-" + id);
      helper.setDaemon(true);
      helpers.add(helper);
    }
    helpers.forEach(Thread::start);
  }

  /** A pool of the calling thread alone, which needs no closing. */
  public static Workers serial() {
    return new Workers(1);
  }

  public int threads() {
    return helpers.size() + 1;
  }

  /** Runs {@code count} tasks and waits for them. From inside a task, it runs them in place. */
  public void forEach(int count, Task task) {
    if (count <= 1 || helpers.isEmpty() || job != null) {
      int worker = helpers.indexOf(Thread.currentThread()) + 1;
      for (int index = 0; index < count; index++) {
        task.run(index, worker);
      }
      return;
    }
    Job started = new Job(count, Math.min(count, threads()), task);
    job = started;
    for (int n = 0; n < Math.min(count - 1, helpers.size()); n++) {
      LockSupport.unpark(helpers.get(n));
    }
    started.work(0);
    long idleSince = System.nanoTime();
    while (started.unfinished.get() > 0) {
      pause(idleSince);
    }
    job = null;
    Throwable failure = started.failure.get();
    if (failure instanceof Error error) {
      throw error;
    } else if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }

  /** Cuts {@code rows} into bands of {@code bandRows} and runs them. */
  public void forBands(int rows, int bandRows, Band band) {
    forEach(
        (rows + bandRows - 1) / bandRows,
        (index, worker) ->
            band.run(index * bandRows, Math.min(rows, (index + 1) * bandRows), worker));
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
  }

  private void serve(int worker) {
    Job done = null;
    long idleSince = System.nanoTime();
    while (!closed) {
      Job current = job;
      if (current != null && current != done) {
        current.work(worker);
        done = current;
        idleSince = System.nanoTime();
      } else {
        pause(idleSince);
      }
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // No result depends on the yield.
  private static void pause(long idleSince) {
    long idle = System.nanoTime() - idleSince;
    if (idle < SPIN_NANOS) {
      Thread.onSpinWait();
    } else if (idle < YIELD_NANOS) {
      Thread.yield();
    } else {
      LockSupport.park();
    }
  }

  /**
   * Each worker starts on its own run of the tasks, and then helps with the others' from their far
   * ends. So it meets the same rows in pass after pass, and they stay in its core's cache.
   */
  private static final class Job {
    /** Keeps each run's counters in a cache line of their own. */
    private static final int SPREAD = 32;

    final int count;
    final int runs;
    final Task task;
    final Thread caller = Thread.currentThread();

    /** For each run, how many tasks were claimed, and then how many of those by other workers. */
    final AtomicIntegerArray claims;

    final AtomicInteger unfinished;
    final AtomicReference<Throwable> failure = new AtomicReference<>();

    Job(int count, int runs, Task task) {
      this.count = count;
      this.runs = runs;
      this.task = task;
      claims = new AtomicIntegerArray(runs * SPREAD);
      unfinished = new AtomicInteger(count);
    }

    void work(int worker) {
      int finished = 0;
      for (int n = 0; n < runs; n++) {
        int run = (worker + n) % runs;
        int first = (int) ((long) run * count / runs);
        int end = (int) ((run + 1L) * count / runs);
        for (int next = first; claims.getAndIncrement(run * SPREAD) < end - first; finished++) {
          attempt(run == worker ? next++ : end - claims.incrementAndGet(run * SPREAD + 1), worker);
        }
      }
      if (finished > 0 && unfinished.addAndGet(-finished) == 0 && worker != 0) {
        LockSupport.unpark(caller);
      }
    }

    private void attempt(int index, int worker) {
      try {
        if (failure.get() == null) {
          task.run(index, worker);
        }
      } catch (RuntimeException | Error thrown) {
        failure.compareAndSet(null, thrown);
      }
    }
  }
}
