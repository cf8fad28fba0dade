package dev.quell.pipeline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A queue between two stages that can end, which the JDK's blocking queues cannot. */
final class BoundedQueue<T> {
  private final Deque<T> items = new ArrayDeque<>();
  private final int capacity;
  private final Overflow overflow;
  private final Consumer<T> discard;
  private boolean ended;

  /** {@code discard} gets each item that goes in and will not come out. */
  BoundedQueue(int capacity, Overflow overflow, Consumer<T> discard) {
    this.capacity = capacity;
    this.overflow = overflow;
    this.discard = discard;
  }

  synchronized void put(T item) {
    while (!ended && items.size() == capacity) {
      if (overflow == Overflow.DROP_OLDEST) {
        discard.accept(items.remove());
      } else {
        await();
      }
    }
    if (ended) {
      discard.accept(item);
    } else {
      items.add(item);
      notifyAll();
    }
  }

  /** The oldest item, or null once the queue has ended and is empty. */
  synchronized @Nullable T take() {
    while (!ended && items.isEmpty()) {
      await();
    }
    notifyAll();
    return items.poll();
  }

  /** Lets nothing more in; what is inside still comes out. */
  synchronized void end() {
    ended = true;
    notifyAll();
  }

  /** Lets nothing more in or out. */
  synchronized void abort() {
    items.forEach(discard);
    items.clear();
    end();
  }

  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  private void await() {
    try {
      wait();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      abort();
    }
  }
}
