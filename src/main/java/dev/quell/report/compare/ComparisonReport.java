package dev.quell.report.compare;

import dev.quell.engine.Settings;
import dev.quell.image.ColorModel;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.quality.Scores;
import dev.quell.support.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * What a comparison found, and the sentences that state its conditions.
 *
 * @param sigma the noise for which the baselines were set
 * @param input the scores of the noisy frames themselves, or none without a clean copy
 * @param ranking the highest PSNR first, or without scores the fastest
 * @param skipped a reason for each denoiser that could not run
 */
public record ComparisonReport(
    Excerpt excerpt,
    Settings settings,
    double sigma,
    List<Scores> input,
    List<Result> ranking,
    List<String> skipped) {
  public ComparisonReport {
    input = List.copyOf(input);
    skipped = List.copyOf(skipped);
    ToDoubleFunction<Result> order = input.isEmpty() ? Result::framesPerSecond : Result::psnr;
    ranking = ranking.stream().sorted(Comparator.comparingDouble(order).reversed()).toList();
  }

  /** Lines for a terminal. */
  public String table() {
    return Table.of(this);
  }

  /** A whole HTML page that needs no other file. */
  public String page() {
    return Page.of(this);
  }

  /** Whether the truth is known. */
  boolean scored() {
    return !input.isEmpty();
  }

  /** From 1 for the highest figure; equal figures share a rank. */
  int rank(Result result, ToDoubleFunction<Result> figure) {
    double own = figure.applyAsDouble(result);
    return 1 + (int) ranking.stream().filter(s -> figure.applyAsDouble(s) > own).count();
  }

  /** What was compared, in a line. */
  String subject() {
    FrameFormat whole = excerpt.noisy().info().format();
    FrameFormat part = excerpt.noisy().format();
    List<Frame> frames = excerpt.noisy().frames();
    long first = frames.get(0).stamp().index();
    long last = frames.get(frames.size() - 1).stamp().index();
    String range = first == last ? "frame " + first : "frames " + first + " to " + last;
    return String.join(
        ", ",
        excerpt.noisy().info().still() ? "a still" : range,
        size(part).equals(size(whole))
            ? size(part)
            : "the middle " + size(part) + " of " + size(whole),
        (part.isFloat() ? "float " : part.bits() + "-bit ")
            + (part.model() == ColorModel.GRAY ? "gray" : part.model().name()),
        settings.threads() + (settings.threads() == 1 ? " thread" : " threads"));
  }

  /** Where the truth came from, and who was allowed to see it. */
  List<String> conditions() {
    String ours =
        settings.sigma().isPresent()
            ? "Quell was told that sigma is " + Text.number(settings.sigma().getAsDouble()) + "."
            : "Quell ran blind: default settings, and its own measure of the noise.";
    if (!scored()) {
      return List.of(
          "With no clean copy, nothing here ranks quality: the order is by speed.",
          String.format(
              Locale.ROOT, "The rivals are untuned, set by rule of thumb for sigma %.1f.", sigma),
          ours);
    }
    String truth =
        excerpt.addedNoise().isPresent()
            ? "the clip itself, before white noise of sigma "
                + (Text.number(excerpt.addedNoise().getAsDouble()) + " was added")
            : excerpt.clean().orElseThrow().name();
    boolean rgb = excerpt.noisy().format().model() == ColorModel.RGB;
    return List.of(
        "Scores are of " + (rgb ? "all three channels" : "luma") + ", against " + truth + ".",
        "Each rival was tuned for its best PSNR against the clean picture.",
        ours);
  }

  /** What holds a baseline back on this input. */
  List<String> caveats() {
    return excerpt.noisy().format().bits() > 8
        ? List.of("Both nlmeans filters work in 8 bits, so their input was rounded.")
        : List.of();
  }

  private static String size(FrameFormat format) {
    return format.width() + "x" + format.height();
  }
}
