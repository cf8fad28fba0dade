package dev.quell.pipeline;

import static dev.quell.pipeline.BoundedQueue.FOREVER;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class BoundedQueueTest {
  private final List<String> dropped = new CopyOnWriteArrayList<>();
  private final BoundedQueue<String> queue = new BoundedQueue<>(2, dropped::add);

  @Test
  void aPutThatRunsOutOfTimeDropsTheOldest() {
    List.of("a", "b", "c").forEach(item -> queue.put(item, 0));
    queue.put("d", 0.001);
    assertThat(dropped).containsExactly("a", "b");
    assertThat(queue.take()).isEqualTo("c");
    assertThat(queue.take()).isEqualTo("d");
    assertThat(queue.poll(0.001)).isNull();
    assertThat(queue.isExhausted()).isFalse();
  }

  @Test
  void anEndedQueueGivesOutWhatItHoldsAndTakesNoMore() {
    queue.put("a", FOREVER);
    queue.end();
    queue.put("b", FOREVER);
    assertThat(queue.isExhausted()).isFalse();
    assertThat(queue.take()).isEqualTo("a");
    assertThat(queue.take()).isNull();
    assertThat(queue.isExhausted()).isTrue();
    assertThat(dropped).containsExactly("b");
  }

  @Test
  void abortingWakesEveryoneAndDropsEverything() {
    queue.put("a", FOREVER);
    queue.put("b", FOREVER);
    CompletableFuture<Void> putter = CompletableFuture.runAsync(() -> queue.put("c", FOREVER));
    CompletableFuture<Void> sleeper = CompletableFuture.runAsync(() -> queue.sleep(FOREVER));
    queue.abort();
    putter.join();
    sleeper.join();
    assertThat(dropped).containsExactly("a", "b", "c");
    assertThat(queue.take()).isNull();
  }
}
