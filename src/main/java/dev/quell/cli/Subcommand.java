package dev.quell.cli;

import dev.quell.job.ExitStatus;
import dev.quell.media.ffmpeg.FfmpegLog;
import dev.quell.support.UsageException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command shares: help, verbosity, and one line and a status for any failure. */
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    parameterListHeading = "%n",
    optionListHeading = "%nOptions:%n")
abstract class Subcommand implements Callable<Integer> {
  @Option(names = "--quiet", order = 90, description = "Print only warnings and errors.")
  boolean quiet;

  @Option(names = "--verbose", order = 91, description = "Print details, and stack traces.")
  boolean verbose;

  @Option(
      names = {"-h", "--help"},
      order = 92,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Does the work. Results go to {@code System.out}; a failure is thrown. */
  abstract ExitStatus run(Messages messages);

  @Override
  public final Integer call() {
    FfmpegLog.setVerbose(verbose);
    Messages.Level level = quiet ? Messages.Level.QUIET : Messages.Level.NORMAL;
    Messages messages = new Messages(System.err, verbose ? Messages.Level.VERBOSE : level);
    try {
      ExitStatus status = run(messages);
      messages.finish();
      return status.code();
    } catch (RuntimeException | Error thrown) {
      messages.failure(thrown);
      return (thrown instanceof UsageException ? ExitStatus.USAGE : ExitStatus.FAILED).code();
    }
  }
}
