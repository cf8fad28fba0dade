package dev.quell.job;

import dev.quell.media.model.MediaInput;

/** A way to carry out a job on one input. {@code DenoiseJob::run} does it in one piece. */
@FunctionalInterface
public interface Cleaner {
  JobResult run(
      DenoiseJob job,
      MediaInput input,
      String out,
      String name,
      RunMetrics.InputSink metrics,
      String label);
}
