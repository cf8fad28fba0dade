package dev.quell.pipeline;

import dev.quell.image.Frame;
import java.util.function.Consumer;

/** The stage between the queues. Each frame comes out once and in order, though perhaps later. */
public interface Filter {
  /** Takes over the caller's reference to the frame; {@code out} takes over each result's. */
  void push(Frame frame, Consumer<Processed> out);

  /** Gives out the frames that it still holds. */
  default void finish(Consumer<Processed> out) {}
}
