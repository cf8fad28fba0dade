package dev.quell.job;

import dev.quell.media.model.MediaInput;
import dev.quell.pipeline.Sink;

/** Something that a job makes from the same frames as its output, such as a file beside it. */
public interface SideOutput extends Sink, AutoCloseable {
  /** Called once the output has its name, and never after a failure or a cancelled file. */
  void commit();

  /** Leaves nothing behind, unless it was committed. */
  @Override
  void close();

  /** Starts one for each input, before any frame is read. */
  @FunctionalInterface
  interface Opener {
    SideOutput open(MediaInput input, String out);
  }
}
