package dev.quell.cli;

import dev.quell.support.QuellException;
import picocli.CommandLine.Command;

/** The {@code preview} command. */
@Command(name = "preview", description = "Show before and after in a window.")
final class PreviewCommand extends Subcommand {
  @Override
  ExitStatus run(Messages messages) {
    throw new QuellException("preview is not in this build");
  }
}
