package dev.quell.cli;

import dev.quell.job.Cleaner;
import dev.quell.job.DenoiseJob;
import dev.quell.job.segment.ResumableCleaner;
import dev.quell.support.Times;
import dev.quell.support.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that have a long file cleaned in segments. */
final class SegmentOptions {
  @Option(
      names = "--resume",
      order = 52,
      description = "Keep finished segments, so that a run that is killed can be taken up again.")
  boolean resume;

  @Option(
      names = "--segment",
      order = 53,
      paramLabel = "T",
      description = "As --resume, in segments about this long. Default: 500 to 3000 frames.")
  @Nullable String length;

  /** The length that was asked for, or 0. */
  double seconds() {
    double seconds = length == null ? 0 : Times.seconds("--segment", length);
    if (length != null && seconds == 0) {
      throw new UsageException("--segment must be more than 0");
    }
    return seconds;
  }

  Cleaner cleaner() {
    return resume || length != null ? new ResumableCleaner(seconds()) : DenoiseJob::run;
  }
}
