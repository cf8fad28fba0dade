package dev.quell.cli;

import dev.quell.job.ExitStatus;
import dev.quell.support.Text;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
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
      "A command's options:  quell help COMMAND"
    })
final class RootCommand implements Callable<Integer> {
  private static final List<String> COMMANDS =
      List.of("denoise", "preview", "scan", "analyze", "compare", "methods", "devices");

  /** The flags of FFmpeg and other tools that people type from habit, and Quell's own for each. */
  private static final Map<String, String> HABITS =
      Map.of(
          "-y", "--overwrite",
          "-ss", "--start",
          "-t", "--duration",
          "-c:v", "--codec",
          "-vcodec", "--codec",
          "-b:v", "--bitrate",
          "-q", "--quiet",
          "-v", "--verbose");

  private static final List<String> FILE_FLAGS = List.of("-i", "-o", "--input", "--output");

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  /** Turns {@code help COMMAND} into {@code COMMAND --help}, and leaves any other line alone. */
  static String[] withHelpAsFlag(String... args) {
    if (args.length == 0 || !args[0].equals("help")) {
      return args;
    }
    if (args.length == 1 || args[1].equals("help") || args[1].startsWith("-")) {
      return new String[] {"--help"};
    }
    return COMMANDS.contains(args[1]) ? new String[] {args[1], "--help"} : new String[] {args[1]};
  }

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
    // An unknown option is the likely cause of any other complaint, such as a missing OUT.
    List<String> unmatched =
        wrong instanceof UnmatchedArgumentException extra
            ? extra.getUnmatched()
            : wrong.getCommandLine().getUnmatchedArguments();
    for (String word : unmatched) {
      if (word.startsWith("-") && word.length() > 1) {
        String option = word.split("=", 2)[0];
        return "unknown option '" + option + "': " + hint(option, command).orElse(seeHelp);
      }
    }
    if (!unmatched.isEmpty()) {
      return "unexpected argument '" + unmatched.get(0) + "': " + seeHelp;
    }
    String message = Objects.requireNonNullElse(wrong.getMessage(), "Wrong usage");
    return Character.toLowerCase(message.charAt(0)) + message.substring(1) + ": " + seeHelp;
  }

  private static Optional<String> hint(String option, CommandSpec command) {
    boolean root = command.parent() == null;
    if (root && (FILE_FLAGS.contains(option) || HABITS.containsKey(option))) {
      return Optional.of("start with a command, as in 'quell denoise in.mp4 out.mp4'");
    }
    String files =
        command.positionalParameters().stream()
            .filter(parameter -> !parameter.hidden())
            .map(parameter -> " " + parameter.paramLabel())
            .collect(Collectors.joining());
    if (FILE_FLAGS.contains(option) && !files.isEmpty()) {
      return Optional.of("files need no flag, as in '" + command.qualifiedName() + files + "'");
    }
    // Any one letter is near -h, so only long names are guessed at.
    List<String> known =
        command.optionsMap().keySet().stream().filter(name -> name.startsWith("--")).toList();
    String guess = Text.suggestion(HABITS.getOrDefault(option, option), known);
    return Optional.of(guess).filter(text -> text.endsWith("?"));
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
