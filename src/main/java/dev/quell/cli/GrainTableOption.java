package dev.quell.cli;

import dev.quell.engine.Settings;
import dev.quell.job.DenoiseJob;
import dev.quell.job.GrainTableFile;
import dev.quell.support.UsageException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --grain-table}, which names one file, or sets what a config file can set too. */
final class GrainTableOption {
  private static final String FLAG = "--grain-table";

  @Option(
      names = FLAG,
      order = 49,
      paramLabel = "FILE",
      description =
          "Describe the removed grain for an AV1 encoder; auto writes OUT.tbl beside each video.")
  @Nullable String value;

  /** A named file takes the place of the one beside the output. */
  Settings over(Settings settings) {
    return value == null ? settings : settings.withGrainTable(value.equalsIgnoreCase("auto"));
  }

  /**
   * A job for one input, with the file that was named.
   *
   * @param inputs the files that the table must not replace
   */
  DenoiseJob addTo(DenoiseJob job, List<Path> inputs, String out, MetricsOptions metrics) {
    Path file = named().orElse(null);
    if (file == null) {
      return job;
    }
    if (isSame(file, out) || (metrics.file != null && isSame(file, metrics.file.toString()))) {
      throw new UsageException(FLAG + " needs a file of its own, and " + file + " is taken");
    }
    List<Path> read = new ArrayList<>(inputs);
    if (metrics.reference != null && new File(metrics.reference).isFile()) {
      read.add(Path.of(metrics.reference));
    }
    return job.withSideOutput(
        (input, output) -> new GrainTableFile(file, job.writing().overwrite(), read));
  }

  void checkForFolder() {
    if (named().isPresent()) {
      throw new UsageException("each video needs its own table: write " + FLAG + " auto");
    }
  }

  Optional<Path> named() {
    if (value == null || List.of("auto", "none").contains(value.toLowerCase(Locale.ROOT))) {
      return Optional.empty();
    }
    if (value.isBlank() || value.equals("-")) {
      throw new UsageException(FLAG + " takes a file's name, auto or none, not '" + value + "'");
    }
    return Optional.of(Path.of(value));
  }

  /** Neither need exist yet, so their names are compared, through any links. */
  private static boolean isSame(Path file, String other) {
    try {
      return file.toFile().getCanonicalFile().equals(new File(other).getCanonicalFile());
    } catch (IOException notAFile) {
      return false;
    }
  }
}
