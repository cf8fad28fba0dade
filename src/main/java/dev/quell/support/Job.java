package dev.quell.support;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Tasks that workers share. Each starts on its own run of them, and then helps with the others'
 * from their far ends. So it meets the same rows in pass after pass, and they stay in its cache.
 */
final class Job {
  /** Keeps each run's counters in a cache line of their own. */
  private static final int SPREAD = 32;

  private final Thread owner = Thread.currentThread();

  /** The job, one of whose tasks started this one. */
  private final @Nullable Job parent;

  /** The job that the owner started before this one, and has yet to finish. */
  final @Nullable Job enclosing;

  private final int count;
  private final int runs;
  private final Workers.Task task;

  /** For each run, how many tasks were claimed, and then how many of those by other workers. */
  private final AtomicIntegerArray claims;

  private final AtomicInteger unfinished;
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private volatile boolean allClaimed;

  Job(int count, int runs, Workers.Task task, @Nullable Job parent, @Nullable Job enclosing) {
    this.parent = parent;
    this.enclosing = enclosing;
    this.count = count;
    this.runs = runs;
    this.task = task;
    claims = new AtomicIntegerArray(runs * SPREAD);
    unfinished = new AtomicInteger(count);
  }

  /** Runs tasks until none is left to claim. Returns whether there was one. */
  boolean work(int worker) {
    int finished = 0;
    for (int n = 0; n < runs; n++) {
      int run = (worker + n) % runs;
      int first = (int) ((long) run * count / runs);
      int end = (int) ((run + 1L) * count / runs);
      for (int next = first; claims.getAndIncrement(run * SPREAD) < end - first; finished++) {
        attempt(run == worker ? next++ : end - claims.incrementAndGet(run * SPREAD + 1), worker);
      }
    }
    allClaimed = true;
    if (finished > 0 && unfinished.addAndGet(-finished) == 0 && owner != Thread.currentThread()) {
      LockSupport.unpark(owner);
    }
    return finished > 0;
  }

  boolean isAllClaimed() {
    return allClaimed;
  }

  /** Whether the other job cannot finish before this one. */
  boolean isPartOf(Job other) {
    return equals(other) || (parent != null && parent.isPartOf(other));
  }

  boolean isFinished() {
    return unfinished.get() == 0;
  }

  /** Throws the first failure of a task, if there was one. */
  void rethrow() {
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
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
