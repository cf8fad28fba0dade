package dev.quell.method.texture;

import dev.quell.image.Plane;
import dev.quell.method.texture.FlowKernels.Edges;
import dev.quell.support.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * The digital filter H_λ of (3.2), on the graph that joins each pixel to its eight neighbours. A
 * pixel at the border has fewer edges, so nothing flows out of the picture or around it.
 */
final class ReactionDiffusion {
  /** The τ of (3.3), for four edges of length 1 and four of length √2. */
  static final double LONGEST_STEP = 1.0 / 6;

  private static final int BAND_ROWS = 16;

  private final FlowKernels kernels = FlowKernels.best();
  private final Workers workers;
  private final int width;
  private final int height;
  private final float kept;
  private final List<Neighbour> neighbours = new ArrayList<>();

  private record Neighbour(int dx, int dy, Edges edges) {}

  /**
   * The filter's constants.
   *
   * @param contrast κ, the slope in levels per pixel from which an edge holds diffusion back
   * @param fidelity λ, the pull towards the pseudo-observation
   * @param step τ, at most {@link #LONGEST_STEP}
   */
  record Constants(
      EdgeStoppingFunction diffusivity, double contrast, double fidelity, double step) {}

  ReactionDiffusion(int width, int height, Constants constants, Workers workers) {
    this.width = width;
    this.height = height;
    this.workers = workers;
    kept = (float) (1 / (1 + constants.fidelity()));
    for (int dy = -1; dy <= 1; dy++) {
      for (int dx = -1; dx <= 1; dx++) {
        int squaredLength = dx * dx + dy * dy;
        if (squaredLength > 0) {
          float weight = (float) (kept * constants.step() / squaredLength);
          float sensitivity = (float) (Math.pow(constants.contrast(), -2) / squaredLength);
          Edges edges = new Edges(dy * width + dx, weight, sensitivity, constants.diffusivity());
          neighbours.add(new Neighbour(dx, dy, edges));
        }
      }
    }
  }

  /**
   * Takes one step.
   *
   * @param guide ũ = Pu, whose slopes set the diffusivity
   * @param observation v⁰ = Su⁰
   */
  void step(Plane current, Plane guide, Plane observation, Plane next) {
    workers.forBands(
        height,
        BAND_ROWS,
        (from, to, worker) -> {
          for (int y = from; y < to; y++) {
            react(current.data(), observation.data(), next.data(), y * width);
            diffuse(current.data(), guide.data(), next.data(), y);
          }
        });
  }

  private void react(float[] current, float[] observation, float[] next, int row) {
    for (int i = row; i < row + width; i++) {
      next[i] = observation[i] + kept * (current[i] - observation[i]);
    }
  }

  private void diffuse(float[] current, float[] guide, float[] next, int y) {
    for (int n = 0; n < neighbours.size(); n++) {
      Neighbour neighbour = neighbours.get(n);
      if (y + neighbour.dy() >= 0 && y + neighbour.dy() < height) {
        int from = y * width + Math.max(0, -neighbour.dx());
        int to = (y + 1) * width - Math.max(0, neighbour.dx());
        kernels.addInflow(current, guide, next, from, to, neighbour.edges());
      }
    }
  }
}
