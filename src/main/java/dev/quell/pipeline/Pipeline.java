package dev.quell.pipeline;

import static dev.quell.pipeline.BoundedQueue.FOREVER;

import dev.quell.image.Frame;
import dev.quell.support.QuellException;
import dev.quell.support.Threads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * Source, queue, filter, queue, sinks: three threads that overlap. The first failure in any of them
 * stops all, and is the one thrown. A pipeline runs once.
 */
public final class Pipeline {
  private static final int FILE_QUEUE = 3;

  /**
   * Each waiting frame is a frame of lag, so a live source keeps just enough to ride out a hiccup.
   */
  private static final int LIVE_QUEUE = 2;

  /** How long to wait for a source that ignores cancelling, such as a read of standard input. */
  private static final long SOURCE_GRACE_MILLIS = 2000;

  private final Source source;
  private final Filter filter;
  private final List<Sink> sinks;
  private final double overflowSeconds;
  private final BoundedQueue<Numbered> waiting;
  private final BoundedQueue<Processed> done;
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private final AtomicLong captured = new AtomicLong();
  private volatile boolean stopping;

  /**
   * The counts of a finished run.
   *
   * @param captured frames that the source gave
   * @param delivered frames that reached the sinks
   */
  public record Totals(long captured, long delivered) {
    public long dropped() {
      return captured - delivered;
    }
  }

  private record Numbered(Frame frame, long number) {}

  public Pipeline(Source source, Filter filter, List<Sink> sinks, Overflow overflow) {
    this.source = source;
    this.filter = filter;
    this.sinks = List.copyOf(sinks);
    int capacity = overflow == Overflow.WAIT ? FILE_QUEUE : LIVE_QUEUE;
    overflowSeconds = overflow == Overflow.WAIT ? FOREVER : 0;
    waiting = new BoundedQueue<>(capacity, numbered -> numbered.frame().release());
    done = new BoundedQueue<>(capacity, Processed::release);
  }

  /** Runs until the source ends or {@link #stop()} is called. The sinks run on this thread. */
  public Totals run() {
    Thread reader = Threads.start("quell-source", this::read, this::fail);
    Thread worker = Threads.start("quell-denoiser", this::filter, this::fail);
    long delivered = 0;
    try {
      for (Processed processed = done.take(); processed != null; processed = done.take()) {
        deliver(processed);
        delivered++;
      }
    } catch (RuntimeException | Error thrown) {
      fail(thrown);
    }
    if (Thread.interrupted()) {
      fail(new QuellException("interrupted"));
    }
    join(worker, 0);
    join(reader, SOURCE_GRACE_MILLIS);
    Throwable first = failure.get();
    if (first != null) {
      throw Threads.unchecked(first);
    }
    return new Totals(captured.get(), delivered);
  }

  /** From any thread, ends the run in good order: frames already queued still reach the sinks. */
  public void stop() {
    stopping = true;
    waiting.end();
    source.cancel();
  }

  /** As {@link #stop()}, but frames that still wait for the filter are dropped. */
  public void stopAndDrop() {
    waiting.abort();
    stop();
  }

  private void read() {
    while (!stopping) {
      Frame frame = source.next();
      if (frame == null) {
        break;
      }
      waiting.put(new Numbered(frame, captured.getAndIncrement()), overflowSeconds);
    }
    waiting.end();
  }

  private void filter() {
    // The filter may hold frames back, so the drops before each wait here for it to come out.
    Deque<Integer> drops = new ArrayDeque<>();
    Consumer<Processed> out =
        p -> done.put(new Processed(p.source(), p.result(), p.report(), drops.remove()), FOREVER);
    long expected = 0;
    for (Numbered next = waiting.take(); next != null; next = waiting.take()) {
      drops.add((int) (next.number() - expected));
      expected = next.number() + 1;
      filter.push(next.frame(), out);
    }
    if (failure.get() == null) {
      filter.finish(out);
    }
    done.end();
  }

  private void deliver(Processed processed) {
    try {
      for (Sink sink : sinks) {
        sink.accept(processed);
      }
    } finally {
      processed.release();
    }
  }

  private void fail(Throwable thrown) {
    failure.compareAndSet(null, thrown);
    waiting.abort();
    done.abort();
    stop();
  }

  private void join(Thread thread, long millis) {
    try {
      thread.join(millis);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      fail(new QuellException("interrupted", interrupted));
    }
  }
}
