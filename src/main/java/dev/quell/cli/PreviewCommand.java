package dev.quell.cli;

import dev.quell.engine.Settings;
import dev.quell.job.ExitStatus;
import dev.quell.job.RunMetrics;
import dev.quell.job.RunSummary;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.pipeline.Pipeline;
import dev.quell.preview.Preview;
import dev.quell.scan.CodeScanner;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Opens the input and the metrics, and runs the window until it is closed. */
@Command(
    name = "preview",
    description = "Show before and after in a window.",
    footer = "%nPress ? in the window for its keys. --codec and --crf apply to its recordings.")
final class PreviewCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "IN",
      description =
          "A file, a pattern such as f%%04d.png, camera:N, a URL, or - for Y4M. Default: camera:0.")
  String in = "camera:0";

  @Option(names = "--scan", order = 1, description = "Outline barcodes and show their text.")
  boolean scan;

  @Mixin final SettingsOptions settingsOptions = new SettingsOptions();
  @Mixin final InputOptions inputOptions = new InputOptions();
  @Mixin final OutputOptions outputOptions = new OutputOptions();
  @Mixin final MetricsOptions metricsOptions = new MetricsOptions();

  @Override
  ExitStatus run(Messages messages) {
    InputOptions.checkNamed("IN", in);
    InputOptions.checkStandardInput(in, metricsOptions.reference);
    ReadOptions reading = inputOptions.readOptions(messages);
    // A measured run must not loop, or it would count frames twice.
    boolean measured = metricsOptions.file != null || Double.isFinite(reading.duration());
    Settings settings = settingsOptions.settings(messages);
    Path profile = settingsOptions.profile;
    Preview.Options options =
        new Preview.Options(
            scan ? CodeScanner.forReading(settings) : settings,
            reading,
            outputOptions.writeOptions(settingsOptions.saved().encoding(), messages),
            scan,
            !measured,
            Path.of(""),
            profile == null ? List.of() : List.of("--profile", profile.toString()));
    Preview preview = new Preview(options, messages);
    messages.kernels();
    MediaInput input = preview.open(in);
    List<Path> protectedFiles = settingsOptions.withOwnFiles(input.files());
    try (Interrupt interrupt = Interrupt.watch();
        RunMetrics metrics =
            metricsOptions.open(false, outputOptions.overwrite, protectedFiles, messages);
        RunMetrics.InputSink sink = metrics.sinkFor(input, reading)) {
      interrupt.onStop(preview::stop);
      AtomicReference<MediaInput> showing = new AtomicReference<>();
      Preview.Result result =
          preview.run(
              in,
              input,
              (from, frame) -> {
                // A reference says nothing of an input that was opened later.
                if (metricsOptions.reference == null || from.equals(input)) {
                  sink.accept(frame);
                }
                if (!from.equals(showing.getAndSet(from))) {
                  messages.detail("showing " + from.name());
                }
                messages.frame(frame);
              });
      metrics.commit();
      messages.info(summary(result.totals()));
      return result.failed() ? ExitStatus.FAILED : ExitStatus.DONE;
    }
  }

  private static String summary(Pipeline.Totals totals) {
    return RunSummary.count(totals.captured(), "frame")
        + (": " + totals.delivered() + " shown, " + totals.dropped() + " dropped");
  }
}
