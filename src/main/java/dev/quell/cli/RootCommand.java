package dev.quell.cli;

import dev.quell.job.ExitStatus;
import dev.quell.support.Text;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** {@code quell} itself: the table of commands, and the wording of wrong usage. */
@Command(
    name = "quell",
    description = "Removes noise from video, live or recorded.",
    versionProvider = RootCommand.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "%nCommands:%n",
    footer = {
      "",
      "Start with:  quell denoise in.mp4 out.mp4",
      "A command's options:  quell COMMAND --help"
    })
final class RootCommand implements Callable<Integer> {
  private static final List<String> COMMANDS =
      List.of("denoise", "preview", "scan", "analyze", "compare", "methods", "devices");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  /**
   * A parser for these arguments. Reflection is slow, so it has only the command that they name.
   */
  static CommandLine commandLineFor(String... args) {
    CommandLine line = new CommandLine(new RootCommand());
    boolean named = args.length > 0 && COMMANDS.contains(args[0]);
    for (String name : named ? List.of(args[0]) : COMMANDS) {
      line.addSubcommand(name, command(name));
    }
    // A name that starts with @ is a file to clean, not a file of arguments.
    return line.setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(24)
        .setParameterExceptionHandler((wrong, ignored) -> refuse(wrong, args[0]));
  }

  @Override
  public Integer call() {
    commandLineFor().usage(System.err);
    return ExitStatus.USAGE.code();
  }

  private static Subcommand command(String name) {
    return switch (name) {
      case "denoise" -> new DenoiseCommand();
      case "preview" -> new PreviewCommand();
      case "scan" -> new ScanCommand();
      case "analyze" -> new AnalyzeCommand();
      case "compare" -> new CompareCommand();
      case "methods" -> new MethodsCommand();
      case "devices" -> new DevicesCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static int refuse(ParameterException wrong, String first) {
    String cause =
        first.startsWith("-") || COMMANDS.contains(first)
            ? explain(wrong)
            : "unknown command '" + first + "': " + Text.suggestion(first, COMMANDS);
    new Messages(System.err, Messages.Level.NORMAL).error(cause);
    return ExitStatus.USAGE.code();
  }

  private static String explain(ParameterException wrong) {
    CommandSpec command = wrong.getCommandLine().getCommandSpec();
    String seeHelp = "see '" + command.qualifiedName() + " --help'";
    if (wrong instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      if (word.startsWith("-") && word.length() > 1) {
        String option = word.split("=", 2)[0];
        String hint = Text.suggestion(option, command.optionsMap().keySet());
        return "unknown option '" + option + "': " + (hint.endsWith("?") ? hint : seeHelp);
      }
      return "unexpected argument '" + word + "': " + seeHelp;
    }
    String message = Objects.requireNonNullElse(wrong.getMessage(), "Wrong usage");
    return Character.toLowerCase(message.charAt(0)) + message.substring(1) + ": " + seeHelp;
  }

  /** The version in the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = RootCommand.class.getPackage().getImplementationVersion();
      return new String[] {"quell " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
