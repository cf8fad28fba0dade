package dev.quell.cli;

import dev.quell.engine.WarmUp;
import java.util.List;
import picocli.CommandLine;

/** The program's entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    VectorModule.load();
    // Reading the arguments leaves a core idle, so this comes first.
    if (args.length > 0 && List.of("denoise", "scan", "preview", "analyze").contains(args[0])) {
      WarmUp.begin();
    }
    System.exit(Boolean.getBoolean("quell.rehearsal") ? Rehearsal.run() : run(args));
  }

  /** Runs a command line, and gives its exit status. */
  static int run(String... args) {
    CommandLine line = RootCommand.commandLineFor(args);
    try {
      return line.execute(args);
    } finally {
      line.getOut().flush();
    }
  }
}
