package dev.quell.support;

import static dev.quell.pipeline.BoundedQueue.FOREVER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.pipeline.BoundedQueue;
import dev.quell.support.TaskTrace.Total;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Task graphs whose work and critical path are known, on a clock that only the tasks advance. */
class TaskTraceTest {
  private final ThreadLocal<AtomicLong> clock = ThreadLocal.withInitial(AtomicLong::new);

  @Test
  void eachBarrierWaitsForItsLongestTask() {
    try (Workers workers = new Workers(2)) {
      TaskTrace.Result result =
          trace(
              () -> {
                spend(5);
                workers.forEach(8, (n, worker) -> spend(n + 1));
                workers.forBands(25, 10, (from, to, worker) -> spend(to - from));
                spend(2);
              });
      assertThat(result.workNanos()).isEqualTo(5 + 36 + 25 + 2);
      assertThat(result.pathNanos()).isEqualTo(5 + 8 + 10 + 2);
      assertThat(result.path().values()).contains(new Total(1, 8), new Total(1, 10));
      assertThat(result.work())
          .anySatisfy(
              (place, total) -> {
                assertThat(place).startsWith("tasks of TaskTraceTest.java:");
                assertThat(total).isEqualTo(new Total(8, 36));
              });
    }
  }

  @Test
  void aTreeOfTasksIsAsLongAsItIsDeep() {
    try (Workers workers = new Workers(2)) {
      TaskTrace.Result result = trace(() -> branch(workers, 5));
      assertThat(result.workNanos()).isEqualTo(63 * 3);
      assertThat(result.pathNanos()).isEqualTo(6 * 3);
    }
  }

  @Test
  void aPoolOfOneThreadIsSerial() {
    TaskTrace.Result result = trace(() -> Workers.serial().forEach(8, (n, worker) -> spend(3)));
    assertThat(result.pathNanos()).isEqualTo(24).isEqualTo(result.workNanos());
  }

  /** The slower stage never rests, but for the other's first or last item. */
  @ParameterizedTest
  @CsvSource({"2, 7, 72", "7, 2, 72", "5, 5, 55"})
  void stagesOverlap(int producing, int consuming, int path) {
    TaskTrace.Result result =
        traceStages(3, new int[] {producing, producing}, new int[] {consuming, consuming}, 10);
    assertThat(result.workNanos()).isEqualTo(100 + 10 * (producing + consuming));
    assertThat(result.pathNanos()).isEqualTo(100 + path);
  }

  /** The consumer is slow on the first item, and the producer on the last. */
  @ParameterizedTest
  @CsvSource({"1, 90", "2, 50"})
  void aFullQueueHoldsItsProducerBack(int capacity, int path) {
    TaskTrace.Result result =
        traceStages(capacity, new int[] {0, 0, 0, 40}, new int[] {50, 0, 0, 0}, 4);
    assertThat(result.pathNanos()).isEqualTo(100 + path);
  }

  @Test
  void nothingIsTracedAfterwards() {
    trace(() -> spend(1));
    assertThat(TaskTrace.runs(2, (n, worker) -> {}, 0)).isFalse();
  }

  /** Spends 100, and then passes items between two threads. The costs of the items repeat. */
  private TaskTrace.Result traceStages(int capacity, int[] producing, int[] consuming, int items) {
    BoundedQueue<Integer> queue = new BoundedQueue<>(capacity, item -> {});
    Runnable produce =
        () -> {
          for (int n = 0; n < items; n++) {
            spend(producing[n % producing.length]);
            queue.put(n, FOREVER);
          }
          queue.end();
        };
    return trace(
        () -> {
          spend(100);
          Threads.start("producer", produce, failure -> queue.abort());
          for (Integer n = queue.take(); n != null; n = queue.take()) {
            spend(consuming[n % consuming.length]);
          }
        });
  }

  private void branch(Workers workers, int depth) {
    spend(1);
    if (depth > 0) {
      workers.forEach(2, (n, worker) -> branch(workers, depth - 1));
    }
    spend(2);
  }

  private TaskTrace.Result trace(Runnable run) {
    return TaskTrace.measure(() -> clock.get().get(), run);
  }

  private void spend(long nanos) {
    clock.get().addAndGet(nanos);
  }
}
