package dev.quell.method.temporal;

import dev.quell.image.Plane;
import dev.quell.method.temporal.blend.BlendJob;
import dev.quell.method.temporal.blend.CellBlend;
import dev.quell.method.temporal.blend.DctBlend;
import dev.quell.method.temporal.blend.FloatCells;
import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.Estimate;
import dev.quell.method.temporal.state.FrequencyBand;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.method.temporal.state.PriorVariance;
import dev.quell.motion.MotionField;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import dev.quell.transform.dct.PatchGrid;
import dev.quell.transform.dct.Tile;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The filter for one plane at one scale. It holds buffers but no history: that is in views. */
public final class ScaleFilter {
  /** Keeps the blend's patches off a codec's 8x8 grid. */
  private static final int SHIFT = 2;

  /** The Wiener pass's grids, as far from the blend's and from each other as they can be. */
  private static final int[][] WIENER_SHIFTS = {{0, 0}, {1, 3}, {3, 1}, {0, 2}};

  static final int MAX_WIENER_PASSES = WIENER_SHIFTS.length;

  private final SharedScratch tools;
  private final int scale;
  private final PatchGrid grid;
  private final List<Tile> tiles;
  private final List<List<Tile>> bands;
  private final List<List<List<Tile>>> wienerBands;

  /** One for each worker if the blend is by cells, and otherwise none. */
  private final List<FloatCells> cells;

  private final CoefficientNoise noise = new CoefficientNoise();
  private final MotionField motion;
  private final Estimate prior;
  private final Plane pilot;
  private final PatchMap wholeNoise;
  private final PriorVariance priorShares;
  private final PatchMap left;

  /** A filter for a plane of this size, which is the full plane halved {@code scale} times. */
  ScaleFilter(
      int width, int height, int scale, boolean luma, TemporalConfig design, SharedScratch tools) {
    this.tools = tools;
    this.scale = scale;
    grid = gridFor(width, height);
    boolean byCells = design.blend() == TemporalConfig.Blend.CELLS;
    tiles = byCells ? List.of() : grid.tiles(DctBlend.HALO);
    bands = byCells ? grid.bands(0) : List.of();
    wienerBands =
        Arrays.stream(WIENER_SHIFTS)
            .limit(design.wienerPasses(luma))
            .map(shift -> new PatchGrid(width, height, shift[0], shift[1]).bands(0))
            .toList();
    cells =
        Stream.generate(() -> new FloatCells(grid))
            .limit(byCells ? tools.workers().threads() : 0)
            .toList();
    motion = new MotionField(width, height, design.warpSpacing());
    left = new PatchMap(grid, byCells ? 1 : FrequencyBand.ALL.length, 1);
    wholeNoise = new PatchMap(grid, left.layers, 1);
    priorShares = new PriorVariance(grid, left.layers);
    prior = new Estimate(newPlane(), priorShares.share);
    pilot = wienerBands.isEmpty() ? new Plane(1, 1) : newPlane();
  }

  /** The patches of a plane's maps. */
  public static PatchGrid gridFor(int width, int height) {
    return new PatchGrid(width, height, SHIFT, SHIFT);
  }

  Plane newPlane() {
    return new Plane(grid.width(), grid.height());
  }

  Estimate newView() {
    return new Estimate(newPlane(), new PatchMap(grid, left.layers, 1));
  }

  /** The last result of the hard threshold, if a Wiener pass follows it. */
  Optional<Plane> pilot() {
    return wienerBands.isEmpty() ? Optional.empty() : Optional.of(pilot);
  }

  /** A frame as a view: all of its noise is in it. */
  Estimate viewOf(Plane frame) {
    return new Estimate(frame, wholeNoise);
  }

  /**
   * Blends a view with a neighbouring frame's, if there is one.
   *
   * @param blend gets the result; it may be the neighbour
   * @param clean gets the blend without the noise that is left in it, if that is wanted
   */
  void apply(
      Estimate trusted,
      @Nullable Estimate neighbour,
      MotionField toNeighbour,
      PlaneNoise planeNoise,
      Estimate blend,
      @Nullable Plane clean) {
    noise.set(planeNoise, scale);
    Estimate second = prior;
    if (neighbour == null) {
      priorShares.forget();
      second = new Estimate(trusted.plane(), prior.share());
    } else {
      motion.resample(toNeighbour);
      tools.warp().apply(neighbour.plane(), motion, prior.plane());
      priorShares.follow(neighbour.share(), motion, tools.workers());
    }
    Plane thresholded = clean == null || wienerBands.isEmpty() ? clean : pilot;
    blend(new BlendJob(trusted, second, priorShares.warpDoubt, noise, blend, left, thresholded));
    for (int pass = 0; clean != null && pass < wienerBands.size(); pass++) {
      List<List<Tile>> shifted = wienerBands.get(pass);
      Plane target = pass == 0 ? clean : prior.plane();
      tools
          .workers()
          .forEach(
              shifted.size(),
              (n, worker) ->
                  tools
                      .shrinkers()
                      .get(worker)
                      .wiener(blend.plane(), pilot, left, noise, target, shifted.get(n)));
      if (pass > 0) {
        tools.scaling().mix(target, 1f / (pass + 1), clean, pass / (pass + 1f));
      }
    }
  }

  private void blend(BlendJob job) {
    Workers workers = tools.workers();
    if (cells.isEmpty()) {
      workers.forEach(
          tiles.size(), (n, worker) -> tools.fusions().get(worker).blend(job, tiles.get(n)));
      return;
    }
    workers.forBands(
        grid.rows(),
        CellBlend.BAND_ROWS,
        (from, to, worker) -> cells.get(worker).run(job, from, to));
    Plane target = job.pilot();
    if (target != null) {
      workers.forEach(
          bands.size(),
          (n, worker) ->
              tools
                  .shrinkers()
                  .get(worker)
                  .threshold(job.blend().plane(), left, noise, target, bands.get(n)));
    }
  }
}
