package dev.quell.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
  @Property(seed = "7", tries = 30)
  void everyRowIsHandledOnce(
      @ForAll @IntRange(min = 1, max = 5) int threads, @ForAll @IntRange(max = 300) int rows) {
    AtomicIntegerArray visits = new AtomicIntegerArray(rows);
    try (Workers workers = new Workers(threads)) {
      workers.forBands(
          rows,
          7,
          (from, to, worker) ->
              workers.forEach(to - from, (n, inner) -> visits.incrementAndGet(from + n)));
    }
    assertThat(IntStream.range(0, rows).filter(row -> visits.get(row) == 1).count())
        .isEqualTo(rows);
  }

  /** The two inner tasks can only end if they run at once. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void anIdleWorkerHelpsWithinAnothersTask(int busy) {
    Phaser together = new Phaser(2);
    Set<Integer> helped = ConcurrentHashMap.newKeySet();
    try (Workers workers = new Workers(2)) {
      Workers.Task meet =
          (n, worker) -> {
            helped.add(worker);
            together.arriveAndAwaitAdvance();
          };
      assertTimeoutPreemptively(
          Duration.ofSeconds(60),
          () -> workers.forEach(2, (n, worker) -> workers.forEach(n == busy ? 2 : 0, meet)));
    }
    assertThat(helped).containsExactlyInAnyOrder(0, 1);
  }

  /** Whichever worker starts the innermost tasks, they too can only end if they run at once. */
  @Test
  void anIdleWorkerHelpsAtAnyDepth() {
    Phaser together = new Phaser(2);
    try (Workers workers = new Workers(2)) {
      Runnable nested = () -> workers.forEach(2, (n, worker) -> together.arriveAndAwaitAdvance());
      for (int depth = 0; depth < 4; depth++) {
        Runnable inner = nested;
        nested = () -> workers.beside(() -> 0, inner);
      }
      assertTimeoutPreemptively(Duration.ofSeconds(60), nested::run);
    }
    assertThat(together.getPhase()).isOne();
  }

  /** One worker finishes its own task at once, and the innermost two can only end together. */
  @Test
  void aWorkerThatWaitsWithinATaskHelpsWithWhatItWaitsFor() {
    Phaser together = new Phaser(2);
    try (Workers workers = new Workers(2)) {
      Runnable innermost =
          () -> workers.forEach(2, (n, worker) -> together.arriveAndAwaitAdvance());
      Workers.Task middle =
          (n, worker) -> {
            together.arriveAndAwaitAdvance();
            if (n == 1) {
              innermost.run();
            }
          };
      assertTimeoutPreemptively(
          Duration.ofSeconds(60), () -> workers.beside(() -> 0, () -> workers.forEach(2, middle)));
    }
    assertThat(together.getPhase()).isEqualTo(2);
  }

  @Property(seed = "11", tries = 30)
  void aWorkerRunsNoOtherTaskWhileItWaitsWithinOne(
      @ForAll @IntRange(min = 2, max = 5) int threads) {
    AtomicIntegerArray within = new AtomicIntegerArray(threads);
    AtomicInteger innermost = new AtomicInteger();
    try (Workers workers = new Workers(threads)) {
      workers.forEach(
          3,
          (outer, owner) -> {
            assertThat(within.getAndSet(owner, outer + 1)).isZero();
            workers.forEach(
                40,
                (n, worker) -> {
                  assertThat(within.get(worker)).isIn(0, outer + 1);
                  workers.forEach(5, (m, deepest) -> innermost.incrementAndGet());
                });
            within.set(owner, 0);
          });
    }
    assertThat(innermost).hasValue(3 * 40 * 5);
  }

  @Test
  void aFailureReachesTheCallerAndLeavesThePoolUsable() {
    try (Workers workers = new Workers(3)) {
      assertThatThrownBy(
              () ->
                  workers.forEach(
                      50,
                      (n, worker) -> {
                        throw new IllegalStateException("broken");
                      }))
          .hasMessage("broken");
      AtomicInteger sum = new AtomicInteger();
      workers.forEach(10, (n, worker) -> sum.addAndGet(n));
      assertThat(sum).hasValue(45);
    }
  }
}
