package dev.quell.cli;

import dev.quell.job.RunMetrics;
import dev.quell.report.MetricsFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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
  RunMetrics open(boolean several, boolean overwrite, List<Path> inputs, Messages messages) {
    return start(
        path -> MetricsFile.create(path, extras(several), overwrite, protectedFiles(inputs)),
        messages);
  }

  /**
   * The same for a folder, where a second run adds to the first one's rows as it does to its files.
   */
  RunMetrics openForFolder(boolean overwrite, List<Path> inputs, Messages messages) {
    return overwrite
        ? open(true, true, inputs, messages)
        : start(path -> MetricsFile.resume(path, extras(true), protectedFiles(inputs)), messages);
  }

  private RunMetrics start(Function<Path, MetricsFile> opener, Messages messages) {
    return new RunMetrics(
        Optional.ofNullable(file).map(opener), Optional.ofNullable(reference), messages);
  }

  private MetricsFile.Extras extras(boolean several) {
    return new MetricsFile.Extras(reference != null, several);
  }

  private List<Path> protectedFiles(List<Path> inputs) {
    List<Path> protectedFiles = new ArrayList<>(inputs);
    if (reference != null && new File(reference).isFile()) {
      protectedFiles.add(Path.of(reference));
    }
    return protectedFiles;
  }
}
