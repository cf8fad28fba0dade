package dev.quell.cli;

import dev.quell.engine.Analysis;
import dev.quell.engine.Settings;
import dev.quell.job.ExitStatus;
import dev.quell.media.file.StagedFile;
import dev.quell.media.model.MediaInput;
import dev.quell.noise.ProfileFile;
import dev.quell.report.NoiseReport;
import dev.quell.report.SideFile;
import dev.quell.support.QuellException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code analyze} command. */
@Command(name = "analyze", description = "Report the noise, and what auto would do and why.")
final class AnalyzeCommand extends Subcommand {
  private static final int MOST_SAMPLES = 7;
  private static final int SAMPLE_FRAMES = 12;

  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "A video, still, image sequence, camera:N, URL, or - for Y4M.")
  String in = "";

  @Option(names = "--json", order = 1, description = "Print one JSON object.")
  boolean json;

  @Option(
      names = "--save",
      order = 2,
      paramLabel = "FILE",
      description = "Write the noise profile, for --profile.")
  @Nullable Path save;

  @Option(names = "--overwrite", order = 3, description = "Replace that file if it exists.")
  boolean overwrite;

  @Mixin SettingsOptions settingsOptions = new SettingsOptions();
  @Mixin InputOptions inputOptions = new InputOptions();

  @Override
  ExitStatus run(Messages messages) {
    Settings settings = settingsOptions.settings(messages);
    messages.kernels();
    try (MediaInput input = inputOptions.open(in, messages);
        Analysis analysis = new Analysis(settings, input.info().still())) {
      List<Path> inputs = settingsOptions.withOwnFiles(input.files());
      if (save != null) {
        StagedFile.check(save, overwrite, inputs);
      }
      measure(input, analysis);
      if (save != null) {
        SideFile.write(save, overwrite, inputs, ProfileFile.render(analysis.typical().noise()));
        messages.info("saved the noise profile as " + save);
      }
      NoiseReport report = new NoiseReport(input.name(), input.info().format(), analysis);
      (json ? List.of(report.json()) : report.lines()).forEach(System.out::println);
      input.damage().ifPresent(messages::error);
      return input.damage().isPresent() ? ExitStatus.DAMAGED : ExitStatus.DONE;
    }
  }

  /** Samples evenly by seeking. A short input, or one that cannot seek, is read from its start. */
  private static void measure(MediaInput input, Analysis analysis) {
    boolean more = analysis.sample(input, SAMPLE_FRAMES);
    if (analysis.samples().isEmpty()) {
      throw new QuellException(input.damage().orElse(input.name() + " has no frames to measure"));
    }
    double start = analysis.samples().get(0).seconds();
    double step = input.info().duration().orElse(0) / MOST_SAMPLES;
    boolean seeks = step * input.info().frameRate().value() > 2 * SAMPLE_FRAMES;
    for (int n = 1; more && n < MOST_SAMPLES; n++) {
      seeks = seeks && input.seek(start + n * step);
      more = analysis.sample(input, SAMPLE_FRAMES);
    }
  }
}
