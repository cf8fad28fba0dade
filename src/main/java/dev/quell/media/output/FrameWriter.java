package dev.quell.media.output;

import dev.quell.pipeline.Processed;

/** One kind of output. One thread calls at a time, and nothing follows a finish but closing. */
public interface FrameWriter extends AutoCloseable {
  void write(Processed processed);

  /**
   * Writes what is held back and closes the output's files.
   *
   * @param whole false if the run was cut short
   */
  void finish(boolean whole);

  /** Frees everything, whether finished or not. */
  @Override
  void close();
}
