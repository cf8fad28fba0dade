package dev.quell.cli;

import dev.quell.support.QuellException;
import picocli.CommandLine.Command;

/** The {@code analyze} command. */
@Command(name = "analyze", description = "Report the noise, and what auto would do and why.")
final class AnalyzeCommand extends Subcommand {
  @Override
  ExitStatus run(Messages messages) {
    throw new QuellException("analyze is not in this build");
  }
}
