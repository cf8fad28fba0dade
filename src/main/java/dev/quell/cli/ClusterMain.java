package dev.quell.cli;

import dev.quell.job.cluster.Cluster;
import java.util.stream.Stream;
import picocli.CommandLine;

/** The entry point for an artifact that brings a cluster. */
public final class ClusterMain {
  private ClusterMain() {}

  /** Runs the arguments of {@code quell denoise} on a cluster, and gives the exit status. */
  public static int run(Cluster cluster, String... args) {
    String[] words = Stream.concat(Stream.of("denoise"), Stream.of(args)).toArray(String[]::new);
    CommandLine line = RootCommand.commandLineFor(words);
    CommandLine denoise = line.getSubcommands().getOrDefault("denoise", line);
    denoise.<DenoiseCommand>getCommand().cluster = cluster;
    return line.execute(words);
  }
}
