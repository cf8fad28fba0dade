package dev.quell.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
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

  /** For each worker, the latest job that it started from within a task. */
  private final AtomicReferenceArray<@Nullable Job> innerJobs;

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
    innerJobs = new AtomicReferenceArray<>(threads);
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

  /**
   * Runs {@code count} tasks and waits for them. A task may call this too, at any depth, and the
   * workers that have no task of their own then help it.
   */
  public void forEach(int count, Task task) {
    int worker = helpers.indexOf(Thread.currentThread()) + 1;
    if (count <= 1 || helpers.isEmpty()) {
      for (int index = 0; index < count; index++) {
        task.run(index, worker);
      }
      return;
    }
    if (TaskTrace.runs(count, task, worker)) {
      return;
    }
    Job started = new Job(count, Math.min(count, threads()), task, innerJobs.get(worker));
    Job outer = job;
    if (outer == null) {
      runOutermost(started, count);
    } else {
      runWithin(outer, started, count, worker);
    }
    started.rethrow();
  }

  /** Runs two independent things, as tasks. */
  public void together(Runnable first, Runnable second) {
    forEach(2, (n, worker) -> (n == 0 ? first : second).run());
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

  private void runOutermost(Job started, int count) {
    job = started;
    for (int n = 0; n < Math.min(count - 1, helpers.size()); n++) {
      LockSupport.unpark(helpers.get(n));
    }
    started.work(0);
    long idleSince = System.nanoTime();
    while (!started.isFinished()) {
      idleSince = helpOrPause(0, idleSince);
    }
    job = null;
  }

  /** Takes on nothing else while it waits, since the task that called may be using its scratch. */
  private void runWithin(Job outer, Job started, int count, int worker) {
    innerJobs.set(worker, started);
    LockSupport.unpark(outer.owner);
    // The first helpers are the likeliest to have tasks of the outer job.
    for (int n = Math.max(0, helpers.size() - count); n < helpers.size(); n++) {
      LockSupport.unpark(helpers.get(n));
    }
    started.work(worker);
    long idleSince = System.nanoTime();
    while (!started.isFinished()) {
      pause(idleSince);
    }
    innerJobs.set(worker, started.enclosing);
  }

  private void serve(int worker) {
    long idleSince = System.nanoTime();
    while (!closed) {
      idleSince = helpOrPause(worker, idleSince);
    }
  }

  /** Returns since when the worker has been idle. */
  private long helpOrPause(int worker, long idleSince) {
    boolean worked = helpWith(job, worker);
    for (int owner = 0; owner < threads(); owner++) {
      worked |= helpWith(innerJobs.get(owner), worker);
    }
    if (worked) {
      return System.nanoTime();
    }
    pause(idleSince);
    return idleSince;
  }

  private static boolean helpWith(@Nullable Job posted, int worker) {
    return posted != null && (helpWith(posted.enclosing, worker) || posted.work(worker));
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
}
