package dev.quell.method.texture;

import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import java.util.List;

/** The table of {@code texture}, and the values that follow from the noise and from each other. */
final class TextureSettings {
  private static final int MOST_ITERATIONS = 1000;

  private static final Parameter<Transform> REACTION =
      Parameter.choice(
          "reaction",
          "the transform whose shrinkage the result is pulled towards (S)",
          Transform.WAVEATOM_COMPLEX);
  private static final Parameter<Rule> RULE =
      Parameter.choice("rule", "the reaction's shrinkage rule", Rule.WIENER);
  private static final Parameter<Double> THRESHOLD =
      ShrinkageMethod.threshold("threshold", "the reaction's threshold");
  private static final Parameter<Transform> GUIDE =
      Parameter.choice(
          "guide",
          "the transform whose shrinkage shows the diffusion the edges (P)",
          Transform.CURVELET);
  private static final Parameter<Rule> GUIDE_RULE =
      Parameter.choice("guide-rule", "the guide's shrinkage rule", Rule.GARROTE);
  private static final Parameter<Double> GUIDE_THRESHOLD =
      ShrinkageMethod.threshold("guide-threshold", "the guide's first threshold");
  private static final Parameter<Integer> REFRESH =
      Parameter.derivedWhole(
          "refresh", "iterations from one guide to the next", 1, MOST_ITERATIONS);
  private static final Parameter<EdgeStoppingFunction> DIFFUSIVITY =
      Parameter.choice(
          "diffusivity",
          "how diffusion falls with the slope (g)",
          EdgeStoppingFunction.PERONA_MALIK);
  private static final Parameter<Double> CONTRAST =
      Parameter.derivedReal(
          "contrast", "the slope that counts as an edge, in levels a pixel (kappa)", 0.001, 1000);
  private static final Parameter<Double> FIDELITY =
      Parameter.derivedReal(
          "fidelity", "the pull of the reaction in each iteration (lambda)", 0, 100);
  private static final Parameter<Double> STEP =
      Parameter.real(
          "step", "the diffusion's time step (tau)", 0.16, 0, ReactionDiffusion.LONGEST_STEP);
  private static final Parameter<Integer> ITERATIONS =
      Parameter.derivedWhole("iterations", "iterations for each picture", 1, MOST_ITERATIONS);

  static final List<Parameter<?>> TABLE =
      List.of(
          REACTION,
          RULE,
          THRESHOLD,
          GUIDE,
          GUIDE_RULE,
          GUIDE_THRESHOLD,
          REFRESH,
          DIFFUSIVITY,
          CONTRAST,
          FIDELITY,
          STEP,
          ITERATIONS);

  /** A cold run ends when this share of its start is left, as after the paper's 15 at λ = 0.2. */
  private static final double FORGOTTEN = 0.07;

  /** A warm run ends sooner, and what it keeps of the previous frame averages the noise down. */
  private static final double REMEMBERED = 0.52;

  /** With little or no reaction the start is never forgotten, and the picture would melt. */
  private static final double LEAST_PULL = 0.1;

  private final Parameters parameters;

  TextureSettings(Parameters parameters) {
    this.parameters = parameters;
  }

  Shrinkage.Choice reaction() {
    return new Shrinkage.Choice(
        parameters.get(REACTION), parameters.get(RULE), parameters.find(THRESHOLD));
  }

  Shrinkage.Choice guide() {
    return new Shrinkage.Choice(
        parameters.get(GUIDE), parameters.get(GUIDE_RULE), parameters.find(GUIDE_THRESHOLD));
  }

  /** Whether the reaction pulls towards the noisy picture itself. */
  private boolean isRaw() {
    return parameters.get(REACTION) == Transform.NONE;
  }

  /** A guide takes most of the time, and serves as well for two iterations as for one. */
  int refresh() {
    return parameters.find(REFRESH).orElse(isGuided() ? 2 : 1);
  }

  int iterations(boolean warm) {
    double perIteration = Math.log1p(Math.max(LEAST_PULL, fidelity()));
    int derived =
        (int) Math.ceil(-Math.log(warm && !isRaw() ? REMEMBERED : FORGOTTEN) / perIteration);
    return parameters.find(ITERATIONS).orElse(derived);
  }

  ReactionDiffusion.Constants constants(double sigma) {
    EdgeStoppingFunction diffusivity = parameters.get(DIFFUSIVITY);
    // Where the diffusion has all of the noise to remove, or sees it, it must cross steeper slopes.
    double sigmas = isRaw() ? (isGuided() ? 0.4 : 0.7) : 0.25;
    double contrast =
        parameters.find(CONTRAST).orElse(sigmas * sigma * diffusivity.relativeContrast());
    return new ReactionDiffusion.Constants(diffusivity, contrast, fidelity(), parameters.get(STEP));
  }

  private boolean isGuided() {
    return parameters.get(GUIDE) != Transform.NONE;
  }

  private double fidelity() {
    return parameters.find(FIDELITY).orElse(isRaw() ? 0.15 : 0.4);
  }
}
