package dev.quell.media;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.image.Frame;
import dev.quell.image.Stamp;
import dev.quell.media.model.MediaInput;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Reads a live input on another thread, and notes what came. */
final class Viewer implements AutoCloseable {
  record Seen(Stamp stamp, int width) {}

  final List<Seen> seen = new CopyOnWriteArrayList<>();
  final MediaInput input;
  private final CompletableFuture<Void> done;

  Viewer(MediaInput input) {
    this(input, frame -> {});
  }

  Viewer(MediaInput input, Consumer<Frame> each) {
    this.input = input;
    done = CompletableFuture.runAsync(() -> read(each), task -> new Thread(task).start());
  }

  static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(40);
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("time left for " + what).isPositive();
      LockSupport.parkNanos(10_000_000);
    }
  }

  void awaitFrames(int count, int width) {
    await("frames " + width + " wide", () -> ofWidth(width).size() >= count || done.isDone());
    assertThat(ofWidth(width))
        .as("frames; damage: %s", input.damage())
        .hasSizeGreaterThanOrEqualTo(count);
  }

  List<Stamp> ofWidth(int width) {
    return seen.stream().filter(each -> each.width() == width).map(Seen::stamp).toList();
  }

  void awaitEnd() {
    done.orTimeout(40, TimeUnit.SECONDS).join();
  }

  @Override
  public void close() {
    input.cancel();
    awaitEnd();
    input.close();
  }

  private void read(Consumer<Frame> each) {
    for (Frame frame = input.next(); frame != null; frame = input.next()) {
      each.accept(frame);
      seen.add(new Seen(frame.stamp(), frame.format().width()));
      frame.release();
    }
  }
}
