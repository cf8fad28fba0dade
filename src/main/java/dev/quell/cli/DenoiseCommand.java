package dev.quell.cli;

import dev.quell.support.QuellException;
import picocli.CommandLine.Command;

/** The {@code denoise} command. */
@Command(
    name = "denoise",
    description = "Clean a video, still, image sequence, folder, camera or stream.")
final class DenoiseCommand extends Subcommand {
  @Override
  ExitStatus run(Messages messages) {
    throw new QuellException("denoise is not in this build");
  }
}
