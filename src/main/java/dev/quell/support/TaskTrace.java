package dev.quell.support;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Measures how many cores a run could use: its total work, and its critical path, which is the
 * longest chain of steps that each wait for the one before. Steps are timed in their own thread's
 * CPU time, so the result needs neither many cores nor idle ones.
 *
 * <p>It knows the waits of {@link Workers}, of a thread's start, and of whatever calls {@link #put}
 * and {@link #take}. Any other way to wait for a thread must call those two, or the path comes out
 * too short. Outside {@link #measure}, each hook only reads one field.
 */
public final class TaskTrace {
  private static final Step START = new Step("", 0, 0, null);
  private static volatile @Nullable TaskTrace active;

  private final LongSupplier clock;
  private final Map<String, Total> work = new HashMap<>();
  private final IdentityHashMap<Object, Channel> channels = new IdentityHashMap<>();
  private Step longest = START;

  @SuppressWarnings("ThreadLocalUsage") // Each trace starts every thread afresh.
  private final ThreadLocal<Strand> strands =
      new InheritableThreadLocal<>() {
        @Override
        protected Strand initialValue() {
          return new Strand(START, clock.getAsLong());
        }

        @Override
        protected Strand childValue(Strand parent) {
          parent.endStep("before a thread starts");
          return new Strand(parent.last, 0);
        }
      };

  /** So many steps, and their time together. */
  public record Total(int steps, long nanos) {
    Total plus(Total other) {
      return new Total(steps + other.steps, nanos + other.nanos);
    }
  }

  /** All steps, and those on the critical path, by the place in the code at which they end. */
  public record Result(Map<String, Total> work, Map<String, Total> path) {
    public long workNanos() {
      return work.values().stream().mapToLong(Total::nanos).sum();
    }

    public long pathNanos() {
      return path.values().stream().mapToLong(Total::nanos).sum();
    }
  }

  /** Work that waits for nothing midway. With a core for every step, it would be done at end. */
  private record Step(String place, long nanos, long end, @Nullable Step before) {
    Step orLater(@Nullable Step other) {
      return other != null && other.end > end ? other : this;
    }
  }

  /** The steps that put each waiting item in a queue, and those that made room there. */
  private record Channel(Deque<Step> items, Deque<Step> rooms) {}

  private TaskTrace(LongSupplier clock) {
    this.clock = clock;
  }

  /**
   * Traces everything that this process does during a run.
   *
   * @param clock the nanoseconds of CPU time that the calling thread has used since it started
   */
  public static Result measure(LongSupplier clock, Runnable run) {
    TaskTrace trace = new TaskTrace(clock);
    Strand caller = trace.strands.get();
    active = trace;
    try {
      run.run();
      caller.endStep("before the end");
    } finally {
      active = null;
      trace.strands.remove();
    }
    return trace.result();
  }

  /** Notes that this thread has put an item in a queue, which takes room for it. */
  public static void put(Object queue, int capacity) {
    TaskTrace trace = active;
    if (trace != null) {
      Strand strand = trace.strands.get();
      strand.endStepAtCaller();
      trace.putIn(queue, capacity, strand);
    }
  }

  /** Notes that this thread has taken a queue's oldest item. Call both under the queue's lock. */
  public static void take(Object queue) {
    TaskTrace trace = active;
    if (trace != null) {
      Strand strand = trace.strands.get();
      strand.endStepAtCaller();
      trace.takeFrom(queue, strand);
    }
  }

  /**
   * During a trace, runs the tasks on this thread, counts them as side by side, and returns true.
   * Real helpers would outnumber the cores, and push each other's data out of the caches.
   */
  static boolean runs(int count, Workers.Task task, int worker) {
    TaskTrace trace = active;
    if (trace == null) {
      return false;
    }
    Strand strand = trace.strands.get();
    String place = "tasks of " + strand.endStepAtCaller();
    Step fork = strand.last;
    Step join = fork;
    for (int index = 0; index < count; index++) {
      strand.last = fork;
      task.run(index, worker);
      strand.endStep(place);
      join = join.orLater(strand.last);
    }
    strand.last = join;
    return true;
  }

  private synchronized void putIn(Object queue, int capacity, Strand strand) {
    Channel channel = channelOf(queue);
    if (channel.items.size() + channel.rooms.size() >= capacity) {
      strand.last = strand.last.orLater(channel.rooms.poll());
    }
    channel.items.add(strand.last);
  }

  private synchronized void takeFrom(Object queue, Strand strand) {
    Channel channel = channelOf(queue);
    strand.last = strand.last.orLater(channel.items.poll());
    channel.rooms.add(strand.last);
  }

  private Channel channelOf(Object queue) {
    return channels.computeIfAbsent(
        queue, unused -> new Channel(new ArrayDeque<>(), new ArrayDeque<>()));
  }

  private synchronized void add(Step step) {
    work.merge(step.place, new Total(1, step.nanos), Total::plus);
    longest = longest.orLater(step);
  }

  private synchronized Result result() {
    Map<String, Total> path = new HashMap<>();
    for (Step step = longest; step.before != null; step = step.before) {
      path.merge(step.place, new Total(1, step.nanos), Total::plus);
    }
    return new Result(Map.copyOf(work), Map.copyOf(path));
  }

  /** The file and line that called the pool or the queue. */
  private static String caller() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(
                        f -> !f.getClassName().matches(".*\\.(TaskTrace|Workers|\\w*Queue)\\b.*"))
                    .findFirst())
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
        .orElse("");
  }

  /** One thread's latest step. The trace's own work falls between steps, and is not counted. */
  private final class Strand {
    private Step last;
    private long since;

    Strand(Step last, long since) {
      this.last = last;
      this.since = since;
    }

    void endStep(String place) {
      endStep(place, clock.getAsLong());
    }

    String endStepAtCaller() {
      long now = clock.getAsLong();
      String caller = caller();
      endStep("before " + caller, now);
      return caller;
    }

    private void endStep(String place, long now) {
      last = new Step(place, now - since, last.end + now - since, last);
      add(last);
      since = clock.getAsLong();
    }
  }
}
