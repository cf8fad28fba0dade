package dev.quell.cli;

import dev.quell.engine.Settings;
import dev.quell.job.ExitStatus;
import dev.quell.job.RunMetrics;
import dev.quell.job.RunSummary;
import dev.quell.media.camera.Camera;
import dev.quell.media.model.MediaInput;
import dev.quell.media.model.ReadOptions;
import dev.quell.pipeline.Pipeline;
import dev.quell.pipeline.Processed;
import dev.quell.preview.Preview;
import dev.quell.preview.playback.LoopbackDevice;
import dev.quell.scan.CodeScanner;
import dev.quell.support.QuellException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Opens the input and the metrics, and runs the window until it is closed. */
@Command(
    name = "preview",
    description = "Clean a video in a window, with before and after.",
    footer =
        "%nPress ? in the window for its keys. The encoder's options apply to Record and Export.")
final class PreviewCommand extends Subcommand {
  private static final String FIRST_CAMERA = "camera:0";

  @Parameters(
      arity = "0..1",
      paramLabel = "IN",
      description =
          "A file, a pattern such as f%%04d.png, camera:N, a URL, or - for Y4M. Default: camera:0,"
              + " or with no camera an empty window.")
  @Nullable String in;

  @Option(
      names = "--desktop",
      order = 2,
      description =
          "Start as the menu entry does: no camera unasked, errors in the window, and snapshots in"
              + " your home folder.")
  boolean desktop;

  @Option(names = "--scan", order = 1, description = "Outline barcodes and show their text.")
  boolean scan;

  @Mixin final SettingsOptions settingsOptions = new SettingsOptions();
  @Mixin final InputOptions inputOptions = new InputOptions();
  @Mixin final OutputOptions outputOptions = new OutputOptions();
  @Mixin final MetricsOptions metricsOptions = new MetricsOptions();

  private final AtomicReference<@Nullable MediaInput> showing = new AtomicReference<>();

  @Override
  ExitStatus run(Messages messages) {
    InputOptions.checkNamed("IN", in);
    String source = Objects.requireNonNullElse(in, FIRST_CAMERA);
    InputOptions.checkStandardInput(source, metricsOptions.reference);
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
            Path.of(desktop ? System.getProperty("user.home") : ""),
            profile == null ? List.of() : List.of("--profile", profile.toString()),
            () -> LoopbackDevice.under(Path.of("/")));
    Preview preview = new Preview(options, messages);
    messages.kernels();
    boolean scripted = measured || metricsOptions.reference != null;
    Preview.Result result =
        !scripted && (desktop || in == null)
            ? startEmpty(preview, messages)
            : startWith(source, preview, reading, messages);
    messages.info(summary(result.totals()));
    return result.failed() ? ExitStatus.FAILED : ExitStatus.DONE;
  }

  /** The window comes first, and stays whether or not anything opens. */
  private Preview.Result startEmpty(Preview preview, Messages messages) {
    Optional<String> source =
        in == null && !desktop && hasCamera() ? Optional.of(FIRST_CAMERA) : Optional.ofNullable(in);
    try (Interrupt interrupt = Interrupt.watch()) {
      interrupt.onStop(preview::stop);
      return preview.runEmpty(source, (from, frame) -> tell(from, frame, messages));
    }
  }

  private Preview.Result startWith(
      String source, Preview preview, ReadOptions reading, Messages messages) {
    MediaInput input = preview.open(source);
    List<Path> protectedFiles = settingsOptions.withOwnFiles(input.files());
    try (Interrupt interrupt = Interrupt.watch();
        RunMetrics metrics =
            metricsOptions.open(false, outputOptions.overwrite, protectedFiles, messages);
        RunMetrics.InputSink sink = metrics.sinkFor(input, reading)) {
      interrupt.onStop(preview::stop);
      Preview.Result result =
          preview.run(
              source,
              input,
              (from, frame) -> {
                // A reference says nothing of an input that was opened later.
                if (metricsOptions.reference == null || from.equals(input)) {
                  sink.accept(frame);
                }
                tell(from, frame, messages);
              });
      metrics.commit();
      return result;
    }
  }

  private void tell(MediaInput from, Processed frame, Messages messages) {
    if (!from.equals(showing.getAndSet(from))) {
      messages.detail("showing " + from.name());
    }
    messages.frame(frame);
  }

  private static boolean hasCamera() {
    try {
      return !Camera.list().isEmpty();
    } catch (QuellException unusable) {
      // The window's Camera button says why.
      return false;
    }
  }

  private static String summary(Pipeline.Totals totals) {
    return RunSummary.count(totals.captured(), "frame")
        + (": " + totals.delivered() + " shown, " + totals.dropped() + " dropped");
  }
}
