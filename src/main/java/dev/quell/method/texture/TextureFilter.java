package dev.quell.method.texture;

import dev.quell.image.Plane;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import org.jspecify.annotations.Nullable;

/** The algorithm of section 3: shrink once for the reaction, and iterate (3.2) under a guide. */
final class TextureFilter implements TileFilter {
  /** If less of a tile than this is as it was, as at a cut, the previous frame is forgotten. */
  private static final double LEAST_WARM_SHARE = 0.25;

  /** The guide's threshold falls with the noise in the iterate, but not below this share. */
  private static final double LEAST_NOISE_SHARE = 0.5;

  private final TextureSettings settings;
  private final Workers workers;
  private final TileFilter reaction;
  private final TileFilter regularization;
  private final WarmStart warmStart;
  private final Plane observation;
  private final Plane guide;
  private final Plane spare;

  TextureFilter(int width, int height, TextureSettings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
    reaction = settings.reaction().plan(width, height, workers);
    regularization = settings.guide().plan(width, height, workers);
    warmStart = new WarmStart(width, height, workers);
    observation = new Plane(width, height);
    guide = new Plane(width, height);
    spare = new Plane(width, height);
  }

  @Override
  public void apply(Plane noisy, PlaneNoise noise, Plane result) {
    resume(noisy, noise, null, result);
  }

  @Override
  public Effort resume(Plane noisy, PlaneNoise noise, @Nullable Plane previous, Plane result) {
    reaction.apply(noisy, noise, observation);
    boolean warm =
        previous != null
            && warmStart.mix(previous, observation, noise.sigma(), result) >= LEAST_WARM_SHARE;
    if (!warm) {
      noisy.copyTo(result);
    }
    int iterations = settings.iterations(warm);
    iterate(result, noise, warm ? 0 : 1, iterations);
    return new Effort(iterations, warm);
  }

  /** Iterates in place, from a start that has a given share of the noise. */
  private void iterate(Plane result, PlaneNoise noise, double startNoise, int iterations) {
    ReactionDiffusion.Constants constants = settings.constants(noise.sigma());
    ReactionDiffusion filter =
        new ReactionDiffusion(result.width(), result.height(), constants, workers);
    Plane current = result;
    Plane next = spare;
    for (int j = 0; j < iterations; j++) {
      if (j % settings.refresh() == 0) {
        double share = startNoise * Math.pow(1 + constants.fidelity(), -j);
        regularization.apply(current, noise.scaled(Math.max(LEAST_NOISE_SHARE, share)), guide);
      }
      filter.step(current, guide, observation, next);
      Plane done = current;
      current = next;
      next = done;
    }
    current.copyTo(result);
  }
}
