package dev.quell.report.compare;

import dev.quell.image.Frame;
import java.util.function.Consumer;

/** Anyone's denoiser, open for one stream. Frames are only lent, both to it and by it. */
interface FrameFilter extends AutoCloseable {
  /** Results come in order, though perhaps later than their frames. */
  void push(Frame frame, Consumer<Frame> out);

  /** Gives the results that are held back. */
  default void finish(Consumer<Frame> out) {}

  @Override
  void close();
}
