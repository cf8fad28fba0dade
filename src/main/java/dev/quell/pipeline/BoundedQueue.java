package dev.quell.pipeline;

import dev.quell.support.TaskTrace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands frames from one thread to another. Unlike the JDK's blocking queues it can end, and it
 * releases each item that it drops. Interrupting a thread that waits here aborts the queue.
 */
public final class BoundedQueue<T> {
  /** A wait, in seconds, that has no limit. */
  public static final double FOREVER = Double.POSITIVE_INFINITY;

  private final Deque<T> items = new ArrayDeque<>();
  private final int capacity;
  private final Consumer<T> discard;
  private boolean ended;
  private volatile boolean aborted;

  /** {@code discard} gets each item that goes in and will not come out. */
  public BoundedQueue(int capacity, Consumer<T> discard) {
    this.capacity = capacity;
    this.discard = discard;
  }

  /** Takes over an item. If there is no room after so many seconds, the oldest item is dropped. */
  public synchronized void put(T item, double seconds) {
    await(() -> ended || items.size() < capacity, seconds);
    if (ended) {
      discard.accept(item);
      return;
    }
    if (items.size() == capacity) {
      TaskTrace.take(this);
      discard.accept(items.remove());
    }
    items.add(item);
    TaskTrace.put(this, capacity);
    notifyAll();
  }

  /** The oldest item, or null once the queue has ended and is empty. */
  public @Nullable T take() {
    return poll(FOREVER);
  }

  /** As {@link #take()}, but also null if no item comes within so many seconds. */
  public synchronized @Nullable T poll(double seconds) {
    await(() -> ended || !items.isEmpty(), seconds);
    if (!items.isEmpty()) {
      TaskTrace.take(this);
    }
    notifyAll();
    return items.poll();
  }

  /** Lets nothing more in; what is inside still comes out. */
  public synchronized void end() {
    ended = true;
    notifyAll();
  }

  /** Lets nothing more in or out. */
  public synchronized void abort() {
    aborted = true;
    items.forEach(discard);
    items.clear();
    end();
  }

  /** Sleeps for so many seconds, or until the queue is aborted. */
  public synchronized void sleep(double seconds) {
    await(() -> aborted, seconds);
  }

  public boolean isAborted() {
    return aborted;
  }

  /** Whether nothing more will come out. */
  public synchronized boolean isExhausted() {
    return ended && items.isEmpty();
  }

  private void await(BooleanSupplier condition, double seconds) {
    long start = System.nanoTime();
    long limit = (long) (1e9 * seconds);
    try {
      for (long left = limit;
          left > 0 && !condition.getAsBoolean();
          left = limit - (System.nanoTime() - start)) {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      abort();
    }
  }
}
