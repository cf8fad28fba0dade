package dev.quell.cli;

import dev.quell.support.QuellException;
import picocli.CommandLine.Command;

/** The {@code devices} command. */
@Command(name = "devices", description = "List the cameras.")
final class DevicesCommand extends Subcommand {
  @Override
  ExitStatus run(Messages messages) {
    throw new QuellException("devices is not in this build");
  }
}
