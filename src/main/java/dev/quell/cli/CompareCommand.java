package dev.quell.cli;

import dev.quell.support.QuellException;
import picocli.CommandLine.Command;

/** The {@code compare} command. */
@Command(name = "compare", description = "Rank methods and FFmpeg's filters on one clip.")
final class CompareCommand extends Subcommand {
  @Override
  ExitStatus run(Messages messages) {
    throw new QuellException("compare is not in this build");
  }
}
