package dev.quell.cli;

import dev.quell.engine.Settings;
import dev.quell.engine.WarmUp;
import dev.quell.job.DenoiseJob;
import dev.quell.job.ExitStatus;
import dev.quell.job.FolderJob;
import dev.quell.job.RunMetrics;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.media.model.WriteOptions;
import dev.quell.support.UsageException;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Checks the request, and hands it to a job for one input or for a folder. */
@Command(
    name = "denoise",
    description = "Clean a video, still, image sequence, folder, camera or stream.")
final class DenoiseCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "IN",
      description =
          "A file, a folder, a pattern such as f%%04d.png, camera:N, a URL, or - for Y4M.")
  String in = "";

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "A file, whose extension is its format; a folder; a pattern; or - for Y4M.")
  String out = "";

  @Mixin final SettingsOptions settingsOptions = new SettingsOptions();
  @Mixin final InputOptions inputOptions = new InputOptions();
  @Mixin final OutputOptions outputOptions = new OutputOptions();
  @Mixin final MetricsOptions metricsOptions = new MetricsOptions();

  @Override
  ExitStatus run(Messages messages) {
    InputOptions.checkNamed("IN", in);
    InputOptions.checkNamed("OUT", out);
    Settings settings = settingsOptions.settings(messages);
    ReadOptions reading = inputOptions.readOptions(messages);
    WriteOptions writing = writingFor(List.of(out), messages);
    WarmUp.addMethod(settings);
    messages.kernels();
    return InputOptions.isFolder(in)
        ? folder(settings, reading, writing, messages)
        : single(settings, reading, writing, messages);
  }

  private ExitStatus single(
      Settings settings, ReadOptions reading, WriteOptions writing, Messages messages) {
    InputOptions.checkStandardInput(in, metricsOptions.reference);
    if (!out.equals("-") && out.equals(metricsOptions.reference)) {
      throw new UsageException(out + " is the reference, which is never written over");
    }
    // Until the input is open there is nothing to finish, and a signal may simply end the program.
    try (MediaInput input = inputOptions.open(in, messages);
        Interrupt interrupt = Interrupt.watch();
        RunMetrics metrics =
            metricsOptions.open(
                false, writing.overwrite(), settingsOptions.withOwnFiles(input.files()), messages);
        RunMetrics.InputSink sink = metrics.sinkFor(input, reading)) {
      DenoiseJob job = new DenoiseJob(settings, writing, interrupt, messages);
      String name = out.equals("-") ? "standard output" : out;
      ExitStatus status = job.run(input, out, name, sink, "Cleaning").status();
      metrics.finish(status);
      return status;
    }
  }

  private ExitStatus folder(
      Settings settings, ReadOptions reading, WriteOptions writing, Messages messages) {
    String reference = metricsOptions.reference;
    if (reference != null && !new File(reference).isDirectory()) {
      throw new UsageException(
          in + " is a folder, so --reference must be a folder too, unlike " + reference);
    }
    try (Interrupt interrupt = Interrupt.watch();
        FolderJob folder = new FolderJob(Path.of(in), Path.of(out), messages);
        RunMetrics metrics =
            metricsOptions.openForFolder(
                writing.overwrite(), settingsOptions.withOwnFiles(folder.inputs()), messages)) {
      List<String> kinds = folder.inputs().stream().map(Path::toString).toList();
      DenoiseJob job = new DenoiseJob(settings, writingFor(kinds, messages), interrupt, messages);
      ExitStatus status = folder.run(job, reading, metrics);
      if (folder.hasResults()) {
        metrics.commit();
      }
      return status;
    }
  }

  private WriteOptions writingFor(List<String> outputs, Messages messages) {
    return outputOptions.writeOptions(settingsOptions.saved().encodingFor(outputs), messages);
  }
}
