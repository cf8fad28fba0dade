package dev.quell.report.compare;

import dev.quell.image.Frame;
import dev.quell.quality.Quality;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Finds the setup that gives a baseline its highest PSNR against the truth. */
final class BaselineTuner {
  private static final int RUN_FRAMES = 6;

  /** The search reaches this factor each way from the rule of thumb. */
  private static final double REACH = 8;

  /** In the logarithm of the strength. A peak is flat, so this costs hundredths of a decibel. */
  private static final double TOLERANCE = 0.03;

  private final Runner runner;
  private final List<Frame> noisy;
  private final List<Frame> clean;
  private final Quality quality = new Quality();

  BaselineTuner(Runner runner, List<Frame> noisy, List<Frame> clean) {
    this.runner = runner;
    this.noisy = noisy;
    this.clean = clean;
  }

  /** Searches the strength of each variant, starting from what suits noise of this deviation. */
  Setup tune(Baseline baseline, double sigma) {
    List<Integer> indexes = indexes(baseline.sample());
    Map<String, Double> known = new HashMap<>();
    ToDoubleFunction<Setup> score =
        setup -> known.computeIfAbsent(setup.text(), ignored -> psnr(setup, indexes));
    return baseline.variants().stream()
        .map(variant -> peak(variant, baseline.strength(), sigma, score))
        .max(Comparator.comparingDouble(score))
        .orElseThrow();
  }

  private static Setup peak(
      DoubleFunction<Setup> variant,
      Baseline.Strength strength,
      double sigma,
      ToDoubleFunction<Setup> score) {
    double usual = strength.usualFor(sigma);
    double low = Math.max(strength.min(), usual / REACH);
    double high = Math.min(strength.max(), usual * REACH);
    if (low == high) {
      return variant.apply(usual);
    }
    double logarithm =
        new BrentOptimizer(1e-9, TOLERANCE)
            .optimize(
                MaxEval.unlimited(),
                GoalType.MAXIMIZE,
                new SearchInterval(Math.log(low), Math.log(high), Math.log(usual)),
                new UnivariateObjectiveFunction(
                    x -> score.applyAsDouble(variant.apply(Math.exp(x)))))
            .getPoint();
    // The search never tries the very end of a range, where a filter that is too weak does best.
    Setup found = variant.apply(Math.exp(logarithm));
    Setup strongest = variant.apply(high);
    boolean nearEnd = Math.log(high) - logarithm < 4 * TOLERANCE;
    return nearEnd && score.applyAsDouble(strongest) > score.applyAsDouble(found)
        ? strongest
        : found;
  }

  private double psnr(Setup setup, List<Integer> indexes) {
    List<Frame> results = runner.run(setup, indexes.stream().map(noisy::get).toList());
    return IntStream.range(0, indexes.size())
        .mapToDouble(i -> quality.of(clean.get(indexes.get(i)), results.get(i)).psnr())
        .average()
        .orElseThrow();
  }

  private List<Integer> indexes(Baseline.Sample sample) {
    int length = noisy.size();
    int first = Math.max(0, (length - RUN_FRAMES) / 2);
    IntStream indexes =
        switch (sample) {
          case ALL -> IntStream.range(0, length);
          case RUN -> IntStream.range(first, Math.min(length, first + RUN_FRAMES));
          case SPREAD -> IntStream.of(length / 4, 3 * length / 4).distinct();
        };
    return indexes.boxed().toList();
  }
}
