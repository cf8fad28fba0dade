package dev.quell.cli;

import dev.quell.engine.Settings;
import dev.quell.engine.WarmUp;
import dev.quell.job.ExitStatus;
import dev.quell.job.FolderListing;
import dev.quell.job.RunMetrics;
import dev.quell.media.file.Passwords;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.scan.CodeScanner;
import dev.quell.scan.core.Symbology;
import dev.quell.support.QuellException;
import dev.quell.support.UsageException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks the request, and scans each input in turn. One that fails does not stop the rest. */
@Command(name = "scan", description = "Read barcodes and QR codes through the denoiser.")
final class ScanCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "IN",
      description = "Files, folders, patterns such as f%%04d.png, camera:N, URLs, or - for Y4M.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--json",
      order = 1,
      description = "Print an object a line, with the text, its bytes, the format and the place.")
  boolean json;

  @Option(
      names = "--formats",
      order = 2,
      paramLabel = "LIST",
      description =
          "Only these, with commas between: qr_code, micro_qr_code, data_matrix, aztec, maxicode,"
              + " pdf_417, ean_13, ean_8, upc_a, upc_e, code_128, code_93, code_39, codabar, itf,"
              + " databar, databar_expanded. Default: all.")
  List<String> formats = new ArrayList<>();

  @Option(names = "--first", order = 3, description = "Exit at the first code.")
  boolean first;

  @Option(names = "--overwrite", order = 52, description = "Let --metrics replace a file.")
  boolean overwrite;

  @Mixin final SettingsOptions settingsOptions = new SettingsOptions();
  @Mixin final InputOptions inputOptions = new InputOptions();
  @Mixin final MetricsOptions metricsOptions = new MetricsOptions();

  /** Whether an input, or a part of a folder, could not be read. */
  private boolean failed;

  @Override
  ExitStatus run(Messages messages) {
    boolean several = inputs.size() > 1 || InputOptions.isFolder(inputs.get(0));
    checkInputs(several);
    Settings settings = CodeScanner.forReading(settingsOptions.settings(messages));
    ReadOptions reading = inputOptions.readOptions(messages);
    ScanJob.Report report = new ScanJob.Report(json, several, first);
    ScanJob job =
        new ScanJob(settings, wanted(), report, metricsOptions.reference != null, messages);
    WarmUp.addMethod(settings);
    messages.kernels();
    List<String> sources = inputs.stream().flatMap(in -> expand(in, messages).stream()).toList();
    try (RunMetrics metrics =
        metricsOptions.open(several, overwrite, protectedFiles(sources), messages)) {
      for (int i = 0; i < sources.size() && !job.isOver(); i++) {
        String source = sources.get(i);
        try (MediaInput input = inputOptions.open(source, messages);
            RunMetrics.InputSink sink = metrics.sinkFor(input, reading)) {
          job.scan(Passwords.hide(source), input, sink);
        } catch (RuntimeException | OutOfMemoryError failure) {
          if (!several) {
            throw failure;
          }
          messages.failureIn(Passwords.hide(source), failure);
          failed = true;
        }
      }
      ExitStatus status = job.finish();
      metrics.finish(status);
      return failed && status != ExitStatus.INTERRUPTED ? ExitStatus.FAILED : status;
    }
  }

  private void checkInputs(boolean several) {
    inputs.forEach(in -> InputOptions.checkNamed("IN", in));
    if (Collections.frequency(inputs, "-") + ("-".equals(metricsOptions.reference) ? 1 : 0) > 1) {
      throw new UsageException("standard input can be read only once");
    }
    if (several && metricsOptions.reference != null) {
      throw new UsageException("--reference takes a single input that is not a folder");
    }
  }

  private Set<Symbology> wanted() {
    return formats.isEmpty()
        ? CodeScanner.allFormats()
        : formats.stream()
            .flatMap(list -> Arrays.stream(list.split(",", -1)))
            .map(Symbology::parse)
            .collect(Collectors.toSet());
  }

  /** An input itself, or the videos and stills under a folder. */
  private List<String> expand(String in, Messages messages) {
    if (!InputOptions.isFolder(in)) {
      return List.of(in);
    }
    Path folder = Path.of(in);
    List<String> errors = new ArrayList<>();
    List<Path> files = List.of();
    try {
      // There is no output folder to leave out, and a hidden name is left out anyway.
      FolderListing listing = FolderListing.of(folder, folder.resolve(".none"));
      files = listing.files();
      errors.addAll(listing.errors());
    } catch (QuellException unreadable) {
      errors.add(String.valueOf(unreadable.getMessage()));
    }
    if (files.isEmpty() && errors.isEmpty()) {
      messages.warn(in + " holds no video or still");
    }
    errors.forEach(messages::error);
    failed |= !errors.isEmpty();
    return files.stream().map(file -> folder.resolve(file).toString()).toList();
  }

  private List<Path> protectedFiles(List<String> sources) {
    return settingsOptions.withOwnFiles(
        sources.stream().map(File::new).filter(File::isFile).map(File::toPath).toList());
  }
}
