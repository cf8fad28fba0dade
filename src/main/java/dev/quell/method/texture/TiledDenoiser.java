package dev.quell.method.texture;

import dev.quell.image.Picture;
import dev.quell.image.Plane;
import dev.quell.method.Input;
import dev.quell.method.Outcome;
import dev.quell.method.PictureDenoiser;
import dev.quell.method.Target;
import dev.quell.method.texture.TileFilter.Effort;
import dev.quell.noise.PlaneNoise;
import dev.quell.pipeline.FrameReport;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Filters each plane of a stream's pictures by its own noise. Planes of one size share a plan. */
final class TiledDenoiser implements PictureDenoiser {
  /** A tenth of a step of 16-bit samples: there is nothing to remove. */
  private static final float NEGLIGIBLE_SIGMA = 0.0004f;

  private final String name;
  private final boolean iterates;

  private final TileFilter.Factory factory;
  private final Map<Size, TiledFilter> filters = new HashMap<>();
  private @Nullable Picture previous;
  private boolean remembers;

  private record Size(int width, int height) {}

  /**
   * Makes a denoiser.
   *
   * @param iterates whether the filter counts iterations and has a use for the previous result
   */
  TiledDenoiser(String name, boolean iterates, TileFilter.Factory factory) {

    this.name = name;
    this.iterates = iterates;
    this.factory = factory;
  }

  @Override
  public Outcome denoise(Input input, Target target) {
    Picture clean = target.picture();
    Effort effort = Effort.NONE;
    for (int p = 0; p < clean.planeCount(); p++) {
      Plane noisy = input.picture().plane(p);
      PlaneNoise noise = input.noise().plane(p);
      if (noise.sigma() < NEGLIGIBLE_SIGMA) {
        noisy.copyTo(clean.plane(p));
      } else {
        Plane start = remembers && previous != null ? previous.plane(p) : null;
        effort = effort.and(filterFor(noisy).apply(noisy, noise, start, clean.plane(p)));
      }
    }
    if (!iterates) {
      return new Outcome(FrameReport.of(name, false), Outcome.Written.FLOATS);
    }
    if (!input.still()) {
      remember(clean);
    }
    FrameReport report = FrameReport.of(name, effort.warm()).withIterations(effort.iterations());
    return new Outcome(report, Outcome.Written.FLOATS);
  }

  @Override
  public void reset() {
    remembers = false;
  }

  private TiledFilter filterFor(Plane plane) {
    return filters.computeIfAbsent(
        new Size(plane.width(), plane.height()),
        size -> new TiledFilter(size.width(), size.height(), factory));
  }

  private void remember(Picture clean) {
    if (previous == null) {
      previous = clean.blank();
    }
    clean.copyTo(previous);
    remembers = true;
  }
}
