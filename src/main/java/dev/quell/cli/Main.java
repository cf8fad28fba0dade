package dev.quell.cli;

import picocli.CommandLine;

/** The program's entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    VectorModule.load();
    Priming.begin(args);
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
