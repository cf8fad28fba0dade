package dev.quell.cli;

import dev.quell.report.MetricsFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for figures on each frame. */
final class MetricsOptions {
  @Option(
      names = "--metrics",
      order = 50,
      paramLabel = "FILE",
      description = "Write a row for each frame, to a .csv or .jsonl file.")
  @Nullable Path file;

  @Option(
      names = "--reference",
      order = 51,
      paramLabel = "CLEAN",
      description = "Score the result against a clean copy: PSNR, SSIM and SNR.")
  @Nullable String reference;

  /**
   * Starts the metrics of a run; with neither option they do nothing.
   *
   * @param several whether there are several inputs, which a {@code source} column tells apart
   * @param inputs files that the metrics must not replace
   */
  Metrics open(boolean several, boolean overwrite, List<Path> inputs, Messages messages) {
    List<Path> spared = new ArrayList<>(inputs);
    spared.addAll(referenceFile());
    MetricsFile.Extras extras = new MetricsFile.Extras(reference != null, several);
    return new Metrics(
        Optional.ofNullable(file).map(path -> MetricsFile.create(path, extras, overwrite, spared)),
        Optional.ofNullable(reference),
        messages);
  }

  /** The reference, if it is a file. */
  List<Path> referenceFile() {
    return reference != null && new File(reference).isFile()
        ? List.of(Path.of(reference))
        : List.of();
  }
}
