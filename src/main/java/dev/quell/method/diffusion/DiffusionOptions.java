package dev.quell.method.diffusion;

import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The user's choices.
 *
 * @param paperTime a fixed T or 1/λ, as in the paper's equations
 */
record DiffusionOptions(
    Model model,
    Solver solver,
    Criterion criterion,
    Optional<Double> paperTime,
    Optional<Double> edgeThreshold,
    int maxIterations) {
  private static final Parameter<Solver> SOLVER =
      Parameter.choice(
          "solver", "a multigrid, or AOS time-stepping; aos-u is fastest", Solver.BOXMG);
  private static final Parameter<Criterion> CRITERION =
      Parameter.derivedChoice(
          "criterion",
          "what chooses lambda or time: ncp, but correlation for aos-t",
          Criterion.class);
  private static final Parameter<Double> EDGE_THRESHOLD =
      Parameter.derivedReal(
          "edge-threshold", "gradient, in gray levels, at which diffusion halves", 0.01, 255);
  private static final Parameter<Integer> MAX_ITERATIONS =
      Parameter.derivedWhole(
          "max-iterations", "cap on reaching a steady state: 50, but 2000 for aos-r", 1, 10_000);

  static List<Parameter<?>> table(Model model) {
    List<Parameter<?>> table =
        new ArrayList<>(List.of(SOLVER, CRITERION, model.lambda, model.time));
    if (model == Model.PERONA_MALIK) {
      table.add(EDGE_THRESHOLD);
    }
    table.add(MAX_ITERATIONS);
    return List.copyOf(table);
  }

  static DiffusionOptions of(Model model, Parameters given) {
    Solver solver = given.get(SOLVER);
    // A steady state is one implicit step of length 1/λ, so either can stand in for the other.
    Optional<Double> time = given.find(model.time);
    Optional<Double> inverseLambda = given.find(model.lambda).map(lambda -> 1 / lambda);
    return new DiffusionOptions(
        model,
        solver,
        given
            .find(CRITERION)
            .orElse(solver == Solver.AOS_T ? Criterion.CORRELATION : Criterion.NCP),
        solver.findsSteadyState() ? inverseLambda.or(() -> time) : time.or(() -> inverseLambda),
        model == Model.PERONA_MALIK ? given.find(EDGE_THRESHOLD) : Optional.empty(),
        given.find(MAX_ITERATIONS).orElse(solver == Solver.AOS_R ? 2000 : 50));
  }

  /** K for noise of a given σ. */
  double edgeThresholdFor(double sigma) {
    return edgeThreshold.orElse(model.thresholdPerSigma * sigma);
  }
}
