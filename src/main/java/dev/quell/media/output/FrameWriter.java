package dev.quell.media.output;

import dev.quell.media.model.Inventory;
import dev.quell.pipeline.Processed;
import java.util.Optional;

/** One kind of output. One thread calls at a time, and nothing follows a finish but closing. */
public interface FrameWriter extends AutoCloseable {
  void write(Processed processed);

  /**
   * Writes what is held back and closes the output's files.
   *
   * @param whole false if the run was cut short
   */
  void finish(boolean whole);

  /** What the finished output holds, or empty if that cannot be told. */
  Optional<Inventory> readBack();

  /** Frees everything, whether finished or not. */
  @Override
  void close();
}
