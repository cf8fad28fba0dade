package dev.quell.cli;

import picocli.AutoComplete;

/** Prints the completion script for Bash and Zsh that goes into a release. */
final class Completion {
  private Completion() {}

  public static void main(String[] args) {
    System.out.print(script());
  }

  static String script() {
    // IN and OUT are not always paths, so picocli would turn the shell's file names off for them.
    return AutoComplete.bash("quell", RootCommand.commandLineFor())
        .replace("compopt +o default", "compopt -o default");
  }
}
