package dev.quell.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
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

  /** For each worker, the latest job that it started and has yet to finish. */
  private final AtomicReferenceArray<@Nullable Job> posted;

  /** For each worker, the job whose task it is running. No other thread reads its entry. */
  private final @Nullable Job[] running;

  private volatile @Nullable Thread caller;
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
    posted = new AtomicReferenceArray<>(threads);
    running = new Job[threads];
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
    Job started =
        new Job(count, Math.min(count, threads()), task, running[worker], posted.get(worker));
    if (worker == 0) {
      caller = Thread.currentThread();
    }
    posted.set(worker, started);
    wakeOthers(worker);
    work(started, worker);
    long idleSince = System.nanoTime();
    while (!started.isFinished()) {
      idleSince = helpOrPause(worker, started, idleSince);
    }
    posted.set(worker, started.enclosing);
    started.rethrow();
  }

  /** Runs two independent things, as tasks, and returns the result of the first. */
  public <T> T beside(Supplier<T> first, Runnable second) {
    List<T> result = new ArrayList<>();
    forEach(
        2,
        (n, worker) -> {
          if (n == 0) {
            result.add(first.get());
          } else {
            second.run();
          }
        });
    return result.get(0);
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

  private void wakeOthers(int worker) {
    for (int other = 0; other < threads(); other++) {
      if (other != worker) {
        LockSupport.unpark(other == 0 ? caller : helpers.get(other - 1));
      }
    }
  }

  private void serve(int worker) {
    long idleSince = System.nanoTime();
    while (!closed) {
      idleSince = helpOrPause(worker, null, idleSince);
    }
  }

  /**
   * Returns since when the worker has been idle. While it awaits a job, it takes on only parts of
   * that, since the task that started the job may be using the worker's scratch.
   */
  private long helpOrPause(int worker, @Nullable Job awaited, long idleSince) {
    boolean worked = false;
    for (int owner = 0; owner < threads(); owner++) {
      worked |= helpWith(posted.get(owner), awaited, worker);
    }
    if (worked) {
      return System.nanoTime();
    }
    pause(idleSince);
    return idleSince;
  }

  /** The outermost job comes first, since its tasks are the largest. */
  private boolean helpWith(@Nullable Job job, @Nullable Job awaited, int worker) {
    return job != null
        && (helpWith(job.enclosing, awaited, worker)
            || ((awaited == null || job.isPartOf(awaited)) && work(job, worker)));
  }

  private boolean work(Job job, int worker) {
    if (job.isAllClaimed()) {
      return false;
    }
    Job outer = running[worker];
    running[worker] = job;
    boolean worked = job.work(worker);
    running[worker] = outer;
    return worked;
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
