package dev.quell.cli;

import dev.quell.support.QuellException;
import picocli.CommandLine.Command;

/** The {@code scan} command. */
@Command(name = "scan", description = "Read barcodes and QR codes through the denoiser.")
final class ScanCommand extends Subcommand {
  @Override
  ExitStatus run(Messages messages) {
    throw new QuellException("scan is not in this build");
  }
}
