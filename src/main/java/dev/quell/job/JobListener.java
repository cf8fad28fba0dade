package dev.quell.job;

import dev.quell.pipeline.FrameReport;
import dev.quell.pipeline.Processed;
import dev.quell.support.QuellException;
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

  /** Whether details are wanted even on each frame. */
  default boolean verbose() {
    return false;
  }

  /** A frame was cleaned by this method. */
  default void ran(String method) {}

  /** One input of several has failed, and the job goes on. */
  default void failureIn(String source, Throwable thrown) {
    String prefix = String.valueOf(thrown.getMessage()).contains(source) ? "" : source + ": ";
    error(prefix + explain(thrown));
  }

  /** Anything thrown, in one line. */
  default String explain(Throwable thrown) {
    return thrown instanceof QuellException
        ? String.valueOf(thrown.getMessage())
        : "unexpected failure: " + thrown;
  }

  /** A sink that passes on a method's name, warnings and details. */
  default void frame(Processed processed) {
    FrameReport report = processed.report();
    ran(report.method());
    if (!report.warning().isEmpty()) {
      warn(report.warning());
    }
    if (verbose() && !report.detail().isEmpty()) {
      detail("frame " + processed.source().stamp().index() + ": " + report.detail());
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
