package dev.quell.method.partition;

import dev.quell.method.Method;
import dev.quell.method.Parameter;
import dev.quell.method.Parameters;
import dev.quell.method.PictureDenoiser;
import dev.quell.support.Workers;
import java.util.List;

/**
 * Plonka and Ma, "Convergence of an iterative nonlinear scheme for denoising of piecewise constant
 * images", section 4.1: a thresholded iteration, region means, and a median for small regions.
 */
public final class PartitionMethod implements Method {
  static final String NAME = "partition";

  /** How a neighbour's pull depends on its difference. */
  enum Weight {
    BOX,
    TUKEY
  }

  enum Edges {
    CLOSED,
    PERIODIC
  }

  enum Switch {
    ON,
    OFF
  }

  static final Parameter<Double> EDGE_THRESHOLD =
      Parameter.derivedReal(
          "edge-threshold",
          "Neighbours that differ by this much are not averaged (theta)",
          0,
          1000);
  static final Parameter<Double> REGION_THRESHOLD =
      Parameter.derivedReal(
          "region-threshold",
          "Neighbours closer than this form one region (theta 1); 0 leaves the iteration's result",
          0,
          1000);
  static final Parameter<Double> CONTRAST =
      Parameter.derivedReal(
          "contrast", "The smallest step between neighbouring regions (c)", 0, 1000);
  static final Parameter<Double> SMOOTHING =
      Parameter.real("smoothing", "The size of a step (alpha)", 0.15, 0.01, 1.0 / 6);
  static final Parameter<Integer> ITERATIONS =
      Parameter.derivedWhole(
          "iterations",
          "Steps from a cold start; auto stops once the partition has settled",
          0,
          1000);
  static final Parameter<Weight> WEIGHT =
      Parameter.choice("weight", "A hard threshold, or Tukey's biweight", Weight.BOX);
  static final Parameter<Integer> RADIUS =
      Parameter.whole("radius", "The neighbourhood: 1 is 3x3, 2 is 5x5", 1, 1, 4);
  static final Parameter<Switch> PRESMOOTH =
      Parameter.derivedChoice(
          "presmooth",
          "A first step with no threshold, for noise as strong as the edges",
          Switch.class);
  static final Parameter<Integer> MIN_REGION =
      Parameter.whole(
          "min-region", "Regions of fewer pixels take their neighbours' median", 6, 1, 64);
  static final Parameter<Edges> BORDER =
      Parameter.choice(
          "border", "Whether opposite sides of the frame are neighbours", Edges.CLOSED);
  static final Parameter<Switch> SAFEGUARDS =
      Parameter.choice(
          "safeguards", "Stop leaks between regions, and spare shading and fine detail", Switch.ON);

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "Finds flat regions and gives each its mean. For codes, text and flat graphics.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        EDGE_THRESHOLD,
        REGION_THRESHOLD,
        CONTRAST,
        SMOOTHING,
        ITERATIONS,
        WEIGHT,
        RADIUS,
        PRESMOOTH,
        MIN_REGION,
        BORDER,
        SAFEGUARDS);
  }

  @Override
  public PictureDenoiser create(Parameters parameters, Workers workers) {
    return new PartitionDenoiser(PartitionOptions.of(parameters), workers);
  }
}
