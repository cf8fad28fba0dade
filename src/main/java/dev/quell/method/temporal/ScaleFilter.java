package dev.quell.method.temporal;

import dev.quell.image.Plane;
import dev.quell.motion.MotionField;
import dev.quell.noise.PlaneNoise;
import dev.quell.support.Workers;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.PatchGrid;
import dev.quell.transform.dct.Tile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The filter for one plane at one scale. It holds buffers but no history: that is in views. */
final class ScaleFilter {
  /** Keeps the blend's patches off a codec's 8x8 grid. */
  private static final int SHIFT = 2;

  /** The Wiener pass's grids, as far from the blend's and from each other as they can be. */
  private static final int[][] WIENER_SHIFTS = {{0, 0}, {1, 3}, {3, 1}, {0, 2}};

  static final int MAX_WIENER_PASSES = WIENER_SHIFTS.length;

  /** A prior with this much variance has no weight. */
  private static final float UNKNOWN = 1e9f;

  /** The variance that even a good warp adds to detail, through aliasing and inexact motion. */
  private static final float WARP_DOUBT = 0.16f;

  private static final int BAND_ROWS = 24;

  private final Tools tools;
  private final int scale;
  private final PatchGrid grid;
  private final List<Tile> tiles;
  private final List<List<Tile>> bands;
  private final List<List<List<Tile>>> wienerBands;

  /** One for each worker if the blend is by cells, and otherwise none. */
  private final List<CellFusion> cells;

  private final CoefficientNoise noise = new CoefficientNoise();
  private final MotionField motion;
  private final View prior;
  private final Plane pilot;
  private final PatchMap wholeNoise;
  private final PatchMap warpDoubt;
  private final PatchMap left;

  /** A filter for a plane of this size, which is the full plane halved {@code scale} times. */
  ScaleFilter(int width, int height, int scale, boolean luma, Design design, Tools tools) {
    this.tools = tools;
    this.scale = scale;
    grid = new PatchGrid(width, height, SHIFT, SHIFT);
    tiles = grid.tiles(Fusion.HALO);
    bands = grid.bands(0);
    wienerBands =
        Arrays.stream(WIENER_SHIFTS)
            .limit(design.wienerPasses(luma))
            .map(shift -> new PatchGrid(width, height, shift[0], shift[1]).bands(0))
            .toList();
    boolean byCells = design.blend() == Design.Blend.CELLS;
    cells =
        Stream.generate(() -> new CellFusion(grid))
            .limit(byCells ? tools.workers().threads() : 0)
            .toList();
    motion = new MotionField(width, height, design.warpSpacing());
    left = new PatchMap(grid, byCells ? 1 : Band.ALL.length, 1);
    wholeNoise = new PatchMap(grid, left.layers, 1);
    warpDoubt = new PatchMap(grid, 1, 0);
    prior = newView();
    pilot = wienerBands.isEmpty() ? new Plane(1, 1) : newPlane();
  }

  Plane newPlane() {
    return new Plane(grid.width(), grid.height());
  }

  View newView() {
    return new View(newPlane(), new PatchMap(grid, left.layers, 1));
  }

  /** A frame as a view: all of its noise is in it. */
  View viewOf(Plane frame) {
    return new View(frame, wholeNoise);
  }

  /**
   * Blends a view with a neighbouring frame's, if there is one.
   *
   * @param blend gets the result; it may be the neighbour
   * @param clean gets the blend without the noise that is left in it, if that is wanted
   */
  void apply(
      View trusted,
      @Nullable View neighbour,
      MotionField toNeighbour,
      PlaneNoise planeNoise,
      View blend,
      @Nullable Plane clean) {
    noise.set(planeNoise, scale);
    View second = prior;
    if (neighbour == null) {
      Arrays.fill(prior.share().data, UNKNOWN);
      Arrays.fill(warpDoubt.data, 0);
      second = new View(trusted.plane(), prior.share());
    } else {
      motion.resample(toNeighbour);
      tools.warp().apply(neighbour.plane(), motion, prior.plane());
      tools
          .workers()
          .forBands(
              grid.rows(),
              BAND_ROWS,
              (from, to, worker) -> moveShares(neighbour.share(), from, to));
    }
    Plane thresholded = clean == null || wienerBands.isEmpty() ? clean : pilot;
    blend(new BlendJob(trusted, second, warpDoubt, noise, blend, left, thresholded));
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
        grid.rows(), BAND_ROWS, (from, to, worker) -> cells.get(worker).blend(job, from, to));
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

  /** Each patch takes the shares of the patch nearest to where its content was. */
  private void moveShares(PatchMap source, int fromRow, int toRow) {
    int perBlock = motion.spacing() / Dct.STEP;
    for (int row = fromRow; row < toRow; row++) {
      int block = motion.blockAt(0, grid.top(row) + Dct.STEP);
      int last = motion.blockAt(grid.width(), grid.top(row) + Dct.STEP);
      // Patch 0 is centred before the plane, and goes with the first block.
      for (int first = 0, end = 1; block <= last; first = end) {
        int across = patches(motion.horizontal(block));
        int down = patches(motion.vertical(block));
        boolean still = motion.isStill(block);
        do {
          block++;
          end += perBlock;
        } while (block <= last
            && patches(motion.horizontal(block)) == across
            && patches(motion.vertical(block)) == down
            && motion.isStill(block) == still);
        end = block > last ? source.columns : end;
        Arrays.fill(
            warpDoubt.data,
            source.index(0, row, first),
            source.index(0, row, end),
            still ? 0 : WARP_DOUBT);
        prior.share().take(source, row, first, end, across, down);
      }
    }
  }

  private static int patches(float samples) {
    return (int) Math.rint(samples / Dct.STEP);
  }
}
