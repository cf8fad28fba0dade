package dev.quell.report.compare;

import dev.quell.engine.Methods;
import dev.quell.engine.Preset;
import dev.quell.engine.Settings;
import dev.quell.image.Frame;
import dev.quell.image.FrameFormat;
import dev.quell.method.Method;
import dev.quell.quality.Quality;
import dev.quell.quality.Scores;
import dev.quell.support.QuellException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs Quell's presets and methods, and the baselines, one after another on an excerpt. */
public final class Comparison {
  private final Excerpt excerpt;
  private final Settings settings;
  private final Runner runner;
  private final Quality quality = new Quality();

  /** A baseline's setup takes a search, so it waits for the baseline's turn. */
  private record Candidate(Vendor vendor, String name, Supplier<Setup> setup) {
    String label() {
      return vendor.label() + " " + name;
    }
  }

  /**
   * Prepares a comparison.
   *
   * @param settings the threads for everyone, and the noise if Quell is not to measure it
   * @param cancelled once it is true, {@link #run} throws a {@link CancellationException}
   */
  public Comparison(Excerpt excerpt, Settings settings, BooleanSupplier cancelled) {
    this.excerpt = excerpt;
    this.settings = settings;
    runner = new Runner(excerpt.noisy().frames(), cancelled, Clock.system());
  }

  /**
   * Runs every denoiser.
   *
   * @param progress gets a line as each one starts
   * @param warnings gets the reason why one cannot run, and is left out
   */
  public ComparisonReport run(Consumer<String> progress, Consumer<String> warnings) {
    List<Settings> presets = Arrays.stream(Preset.values()).map(settings::withPreset).toList();
    // Whoever ran first would pay for compiling the code that all share. So the presets warm up
    // once before everyone, and take their turn last, just after the methods that they run.
    List<Method> underAuto = Methods.candidates(Methods.AUTO);
    Stream<Settings> methods =
        Methods.all().stream()
            .sorted(Comparator.comparing(underAuto::contains))
            .map(method -> settings.withMethod(method.name()));
    progress.accept("warming up");
    presets.forEach(preset -> runner.warmUp(Vendor.QUELL, candidate(preset).setup().get()));
    Baselines baselines =
        new Baselines(excerpt.noisy().format(), excerpt.length(), settings.threads());
    return run(
        Stream.concat(methods, presets.stream()).toList(), baselines.all(), progress, warnings);
  }

  ComparisonReport run(
      List<Settings> ours,
      List<Baseline> baselines,
      Consumer<String> progress,
      Consumer<String> warnings) {
    List<Scores> input = scores(excerpt.noisy().frames());
    double sigma = input.isEmpty() ? measuredSigma() : error(Result.mean(input, Scores::psnr));
    List<Candidate> candidates =
        Stream.concat(
                ours.stream().map(this::candidate),
                baselines.stream().map(r -> candidate(r, sigma)))
            .toList();
    List<Result> ranking = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    for (int i = 0; i < candidates.size(); i++) {
      Candidate candidate = candidates.get(i);
      progress.accept("[" + (i + 1) + "/" + candidates.size() + "] " + candidate.label());
      try {
        ranking.add(measure(candidate));
      } catch (QuellException | LinkageError cannot) {
        String reason = candidate.label() + " is skipped: " + explain(cannot);
        skipped.add(reason);
        warnings.accept(reason);
      }
    }
    return new ComparisonReport(excerpt, settings, sigma, input, ranking, skipped);
  }

  private Candidate candidate(Settings own) {
    boolean preset = own.method().equals(Methods.AUTO);
    String name = preset ? own.preset().label() : own.method();
    String text = (preset ? "--preset " : "--method ") + name;
    return new Candidate(Vendor.QUELL, name, () -> new Setup(text, () -> engine(own)));
  }

  private Candidate candidate(Baseline baseline, double sigma) {
    Optional<BaselineTuner> tuner =
        excerpt
            .clean()
            .map(clean -> new BaselineTuner(runner, excerpt.noisy().frames(), clean.frames()));
    return new Candidate(
        baseline.vendor(),
        baseline.name(),
        () -> tuner.map(t -> t.tune(baseline, sigma)).orElseGet(() -> baseline.usualFor(sigma)));
  }

  private Result measure(Candidate candidate) {
    Setup setup = candidate.setup().get();
    Runner.Timed timed = runner.time(candidate.vendor(), setup);
    List<Frame> frames = timed.results();
    FrameFormat format = excerpt.noisy().format();
    return new Result(
        candidate.vendor(),
        candidate.name(),
        setup.text(),
        timed.framesPerSecond(),
        scores(frames),
        scores(excerpt.noisy(), frames).stream().map(s -> error(s.psnr())).toList(),
        Crop.of(format).cut(frames.get(excerpt.shown())));
  }

  private List<Scores> scores(List<Frame> frames) {
    return excerpt.clean().map(clean -> scores(clean, frames)).orElse(List.of());
  }

  private List<Scores> scores(Footage against, List<Frame> frames) {
    return IntStream.range(0, frames.size())
        .mapToObj(i -> quality.of(against.frames().get(i), frames.get(i)))
        .toList();
  }

  private double measuredSigma() {
    try (EngineFilter meter = engine(settings.withMethod(Methods.NONE))) {
      runner.run(meter, excerpt.noisy().frames());
      return meter.sigma();
    }
  }

  private EngineFilter engine(Settings own) {
    return new EngineFilter(own, excerpt.noisy().info().still());
  }

  /** The root mean square difference that a PSNR stands for. */
  private static double error(double psnr) {
    return 255 * Math.pow(10, -psnr / 20);
  }

  private static String explain(Throwable cannot) {
    String message = Objects.requireNonNullElse(cannot.getMessage(), cannot.toString());
    // The loader's message goes on to list folders, which have no place on a page to be shared.
    return cannot instanceof LinkageError
        ? "its library did not load (" + message.split(": |\\R", 2)[0] + ")"
        : message;
  }
}
