package dev.quell.cli;

import dev.quell.engine.Settings;
import dev.quell.job.ExitStatus;
import dev.quell.media.MediaInputs;
import dev.quell.media.model.MediaInput;
import dev.quell.method.Parameter;
import dev.quell.report.SideFile;
import dev.quell.report.compare.Comparison;
import dev.quell.report.compare.ComparisonReport;
import dev.quell.report.compare.Excerpt;
import dev.quell.support.UsageException;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks the request, compares denoisers on an excerpt, and gives a table and a page. */
@Command(name = "compare", description = "Rank methods and FFmpeg's filters on one clip.")
final class CompareCommand extends Subcommand {
  private static final Parameter.Real NOISE = Parameter.derivedReal("--add-noise", "", 1, 100);

  @Parameters(
      index = "0",
      paramLabel = "IN",
      description =
          "A file, a pattern, camera:N, a URL, or - for Y4M. "
              + Excerpt.USUAL_FRAMES
              + " frames are compared, unless --duration is given.")
  String in = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PAGE",
      description = "The .html file to write. Default: NAME-compare.html, in this folder.")
  @Nullable Path page;

  @Option(
      names = "--reference",
      order = 10,
      paramLabel = "CLEAN",
      description = "Rank by PSNR and SSIM against a clean copy.")
  @Nullable String reference;

  @Option(
      names = "--add-noise",
      order = 11,
      paramLabel = "S",
      description = "IN is clean: add white noise of this deviation (1 to 100), and rank.")
  @Nullable String addedNoise;

  @Option(
      names = "--sigma",
      order = 12,
      paramLabel = "S",
      description = "Tell Quell the noise, on the 0-255 scale. Default: measured.")
  @Nullable String sigma;

  @Option(
      names = "--threads",
      order = 13,
      paramLabel = "N",
      description = "Threads for every denoiser. Default: one for each core.")
  @Nullable String threads;

  @Mixin final InputOptions inputOptions = new InputOptions();

  @Option(names = "--overwrite", order = 42, description = "Replace the page if it exists.")
  boolean overwrite;

  @Override
  ExitStatus run(Messages messages) {
    checkUsage();
    Settings told = SettingsOptions.with(Settings.defaults(), "sigma", sigma);
    Settings settings = SettingsOptions.with(told, "threads", threads);
    Optional<Double> noise = Optional.ofNullable(addedNoise).map(text -> NOISE.parse(text.strip()));
    Path target = page == null ? defaultPage(in) : page;
    messages.kernels();
    Reading reading = read(messages);
    Excerpt excerpt = noise.map(reading.excerpt()::withAddedNoise).orElse(reading.excerpt());
    try (Interrupt interrupt = Interrupt.watch();
        SideFile file = SideFile.create(target, overwrite, reading.files())) {
      ComparisonReport report =
          new Comparison(excerpt, settings, interrupt::requested)
              .run(messages::info, messages::warn);
      System.out.print(report.table());
      file.commit(report.page());
    } catch (CancellationException interrupted) {
      messages.error("interrupted: no page was written");
      return ExitStatus.INTERRUPTED;
    }
    messages.info("the page is " + target);
    reading.damage().forEach(where -> messages.error(where + "; what could be read was compared"));
    return reading.damage().isEmpty() ? ExitStatus.DONE : ExitStatus.DAMAGED;
  }

  /** The input's name without its extension, or just "compare" for what is not a file. */
  static Path defaultPage(String in) {
    File file = new File(in);
    String stem = file.getName().replaceFirst("(?<=.)\\.[^.]*$", "");
    return Path.of(file.isFile() ? stem + "-compare.html" : "compare.html");
  }

  /** What is left of the inputs once they are closed, so that no decoder disturbs the timing. */
  private record Reading(Excerpt excerpt, List<Path> files, List<String> damage) {}

  private Reading read(Messages messages) {
    try (MediaInput input = inputOptions.open(in, messages);
        MediaInput clean =
            reference == null
                ? null
                : MediaInputs.open(reference, inputOptions.readOptions(messages))) {
      List<MediaInput> both = Stream.concat(Stream.of(input), Stream.ofNullable(clean)).toList();
      int limit = inputOptions.duration == null ? Excerpt.USUAL_FRAMES : Excerpt.MAX_FRAMES;
      Excerpt excerpt = Excerpt.read(input, limit, messages::warn);
      if (excerpt.length() == Excerpt.MAX_FRAMES) {
        messages.warn("the excerpt stops at its limit of " + Excerpt.MAX_FRAMES + " frames");
      }
      return new Reading(
          clean == null ? excerpt : excerpt.withReference(clean, messages::warn),
          both.stream().flatMap(source -> source.files().stream()).toList(),
          both.stream().flatMap(source -> source.damage().stream()).toList());
    }
  }

  private void checkUsage() {
    InputOptions.checkNamed("IN", in);
    InputOptions.checkNamed("--reference", reference);
    if (reference != null && addedNoise != null) {
      throw new UsageException("--add-noise makes IN the clean copy: leave out --reference");
    }
    InputOptions.checkStandardInput(in, reference);
    if (InputOptions.isFolder(in)) {
      throw new UsageException(in + " is a folder: compare takes one clip");
    }
    if (page != null && !page.toString().matches("(?is).*\\.html?")) {
      throw new UsageException(
          "the page's name must end in .html, unlike '"
              + page
              + "'; a clean copy goes after --reference");
    }
  }
}
