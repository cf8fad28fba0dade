package dev.quell.method.selective;

import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import dev.quell.method.PictureDenoiser;
import dev.quell.support.UsageException;
import dev.quell.support.Workers;
import java.util.List;

/**
 * Wang, Wu and Deng's selective averaging with multiple neighbours (SAMNM), along rows and columns
 * in turn (ASAMNM). With one neighbour it is its ancestor, GSAM.
 */
public final class SelectiveMethod implements Method {
  static final String NAME = "selective";
  static final int MOST_NEIGHBOURS = 64;

  enum Scheme {
    SAMNM,
    GSAM
  }

  enum Directions {
    AXES,
    DIAGONALS
  }

  enum Noise {
    GAUSSIAN,
    SPECKLE
  }

  static final Parameter<Double> THRESHOLD =
      Parameter.derivedReal(
          "threshold", "A greater difference, in gray levels, is an edge (T)", 0, 1000);
  static final Parameter<Integer> NEIGHBOURS =
      Parameter.derivedWhole(
          "neighbours", "The most neighbours averaged on each side (k)", 1, MOST_NEIGHBOURS);
  static final Parameter<Double> NEIGHBOUR_WEIGHT =
      Parameter.derivedReal(
          "neighbour-weight", "The weight of each neighbour (p), at most 1/(2k)", 0.001, 0.5);
  static final Parameter<Integer> ITERATIONS =
      Parameter.derivedWhole("iterations", "The most passes over rows and columns", 0, 100_000);
  static final Parameter<Double> TOLERANCE =
      Parameter.derivedReal("tolerance", "Stop at a relative change below this (epsilon)", 0, 1);
  static final Parameter<Scheme> SCHEME =
      Parameter.choice("scheme", "Several neighbours on each side, or one", Scheme.SAMNM);
  static final Parameter<Directions> DIRECTIONS =
      Parameter.derivedChoice(
          "directions", "Rows and columns alone, or the diagonals too", Directions.class);
  static final Parameter<Noise> NOISE =
      Parameter.derivedChoice(
          "noise", "Whether the noise's variance is even or grows with brightness", Noise.class);

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "Averages along rows and columns up to the nearest edge. For bar codes and flat graphics.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        THRESHOLD, NEIGHBOURS, NEIGHBOUR_WEIGHT, ITERATIONS, TOLERANCE, SCHEME, DIRECTIONS, NOISE);
  }

  @Override
  public PictureDenoiser create(Parameters parameters, Workers workers) {
    int neighbours = parameters.find(NEIGHBOURS).orElse(1);
    if (neighbours > 1 && parameters.get(SCHEME) == Scheme.GSAM) {
      throw new UsageException(
          "scheme gsam has one neighbour, not " + neighbours + ": leave one of the two unset");
    }

    if (parameters.find(NEIGHBOUR_WEIGHT).orElse(0.0) * 2 * neighbours
        > SelectiveThresholds.WEIGHT_SLACK) {
      throw new UsageException(
          "neighbour-weight takes at most 1/"
              + 2 * neighbours
              + " with "
              + neighbours
              + " neighbours");
    }
    return new SelectiveDenoiser(parameters, workers);
  }
}
