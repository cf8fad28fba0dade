package dev.quell.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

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
