package dev.quell.job;

import dev.quell.pipeline.Processed;
import java.util.OptionalLong;

/** Hears what a job has to tell a person. Any thread may call it. */
public interface JobListener {
  /** A summary or a notice. */
  void info(String text);

  /** What the user must be told. The same text may come again. */
  void warn(String text);

  /** Why a job, or a part of it, ended badly. */
  void error(String text);

  /** What only someone looking for a cause wants to read. */
  default void detail(String text) {}

  /** One input of several has failed, and the job goes on. */
  default void failureIn(String source, Throwable thrown) {
    error(source + ": " + thrown.getMessage());
  }

  /** Sees each cleaned frame, and passes on its method's warning. */
  default void frame(Processed processed) {
    if (!processed.report().warning().isEmpty()) {
      warn(processed.report().warning());
    }
  }

  /** Starts to show progress towards a number of frames, which may be a guess or unknown. */
  default Meter progress(String label, OptionalLong frames) {
    return () -> {};
  }

  /** Shows progress until it is closed. */
  interface Meter extends AutoCloseable {
    /** One more is done. */
    void step();

    @Override
    default void close() {}
  }
}
