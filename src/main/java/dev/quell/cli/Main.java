package dev.quell.cli;

import dev.quell.engine.WarmUp;
import dev.quell.media.file.FileKinds;
import dev.quell.media.file.Passwords;
import java.io.PrintStream;
import java.util.List;
import picocli.CommandLine;

/** The program's entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    VectorModule.load();
    // Reading the arguments leaves a core idle, so this comes first.
    if (args.length > 0 && List.of("denoise", "scan", "preview", "analyze").contains(args[0])) {
      WarmUp.begin(namesStill(args));
    }
    System.exit(Boolean.getBoolean("quell.rehearsal") ? Rehearsal.run() : run(args));
  }

  private static boolean namesStill(String... args) {
    for (String arg : args) {
      if (FileKinds.isStill(arg) && !arg.contains("%")) {
        return true;
      }
    }
    return false;
  }

  /** Runs a command line, and gives its exit status. None of its secrets reaches standard error. */
  static int run(String... args) {
    PrintStream plain = System.err;
    Passwords.maskFor(List.of(args))
        .ifPresent(mask -> System.setErr(MaskedStream.over(plain, mask)));
    String[] words = RootCommand.withHelpAsFlag(args);
    CommandLine line = RootCommand.commandLineFor(words);
    try {
      return line.execute(words);
    } finally {
      line.getOut().flush();
      System.err.flush();
      System.setErr(plain);
    }
  }
}
