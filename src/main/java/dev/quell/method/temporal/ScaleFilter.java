package dev.quell.method.temporal;

import dev.quell.image.Plane;
import dev.quell.method.temporal.blend.BlendJob;
import dev.quell.method.temporal.blend.DctBlend;
import dev.quell.method.temporal.blend.PlaneBlend;
import dev.quell.method.temporal.shrink.ShrinkStage;
import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.Estimate;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.method.temporal.state.PriorVariance;
import dev.quell.method.temporal.state.VarianceMaps;
import dev.quell.motion.MotionField;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import dev.quell.transform.dct.PatchGrid;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Warps, blends and shrinks one plane at one scale. The caller keeps the history. */
final class ScaleFilter {
  private final SharedScratch scratch;
  private final int scale;
  private final PatchGrid grid;
  private final PlaneBlend blender;
  private final ShrinkStage shrink;
  private final CoefficientNoise noise;
  private final MotionField motion;
  private final PriorVariance priorVariance;
  private final PatchMap unitVariance;
  private final PatchMap residualVariance;
  private final @Nullable Plane pilot;
  private @Nullable Plane spare;

  /** A filter for a plane of this size, which is the full plane halved {@code scale} times. */
  ScaleFilter(
      int width,
      int height,
      int scale,
      boolean luma,
      TemporalConfig config,
      SharedScratch scratch) {
    this.scratch = scratch;
    this.scale = scale;
    noise = new CoefficientNoise(config.shrinkage(luma));
    Workers workers = scratch.workers();
    grid = PatchMap.gridFor(width, height);
    blender =
        switch (config.blend()) {
          case CELLS -> new PlaneBlend.ByCell(grid, workers);
          case DCT ->
              new PlaneBlend.ByCoefficient(grid.tiles(DctBlend.HALO), scratch.dctBlends(), workers);
        };
    int passes = config.wienerPasses(luma, scale);
    shrink = new ShrinkStage(grid, passes, scratch.shrinkers(), scratch.scaling(), workers);
    motion = new MotionField(grid.width(), grid.height(), config.warpSpacing());
    priorVariance = new PriorVariance(grid, blender.layers());
    unitVariance = new PatchMap(grid, blender.layers(), 1);
    residualVariance = new PatchMap(grid, blender.layers(), 1);
    pilot = passes == 0 ? null : newPlane();
  }

  Plane newPlane() {
    return new Plane(grid.width(), grid.height());
  }

  Estimate newEstimate() {
    return new Estimate(newPlane(), new PatchMap(grid, blender.layers(), 1));
  }

  /** The last result of the hard threshold, if a Wiener pass follows it. */
  Optional<Plane> pilot() {
    return Optional.ofNullable(pilot);
  }

  /** A noisy plane as an estimate, whose relative variance is 1. */
  Estimate estimateOf(Plane frame) {
    return new Estimate(frame, unitVariance);
  }

  /**
   * Blends an estimate with a neighbouring frame's, if there is one.
   *
   * @param blend gets the unshrunk average, and is neither of the two
   * @param clean gets the shrunk result, if that is wanted
   */
  void apply(
      Estimate trusted,
      @Nullable Estimate neighbour,
      MotionField toNeighbour,
      PlaneNoise planeNoise,
      Estimate blend,
      @Nullable Plane clean) {
    noise.set(planeNoise, scale);
    if (neighbour == null) {
      priorVariance.forget();
    } else {
      motion.resample(toNeighbour);
      priorVariance.follow(neighbour.relativeVariance(), motion, scratch.workers());
    }

    Plane prior = neighbour == null ? trusted.plane() : neighbour.plane();
    MotionField toPrior = neighbour == null ? null : motion;
    // A blend that moves the prior as it goes needs blocks that abut.
    if (neighbour != null && !(blender.movesPrior() && motion.abuts())) {
      scratch.warp().apply(prior, motion, spare());
      prior = spare();
      toPrior = null;
    }
    Plane thresholded = clean == null || pilot == null ? clean : pilot;
    VarianceMaps maps =
        new VarianceMaps(
            trusted.relativeVariance(),
            priorVariance.relativeVariance,
            priorVariance.warpVariance,
            blend.relativeVariance(),
            residualVariance);
    blender.blend(
        new BlendJob(trusted.plane(), prior, toPrior, blend.plane(), maps, noise, thresholded));

    if (thresholded != null && !blender.writesPilot()) {
      threshold(blend, thresholded);
    }
    if (clean != null && pilot != null) {
      shrink.wiener(blend.plane(), pilot, residualVariance, noise, clean, this::spare);
    }
  }

  /** The hard threshold of the last blend. */
  void threshold(Estimate blend, Plane target) {
    shrink.threshold(blend.plane(), residualVariance, noise, target);
  }

  /** Made only if it is needed: a still can be very large. */
  private Plane spare() {
    if (spare == null) {
      spare = newPlane();
    }
    return spare;
  }
}
