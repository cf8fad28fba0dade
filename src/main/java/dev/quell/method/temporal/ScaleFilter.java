package dev.quell.method.temporal;

import dev.quell.image.Border;
import dev.quell.image.Plane;
import dev.quell.motion.MotionField;
import dev.quell.noise.PlaneNoise;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.PatchGrid;
import dev.quell.transform.dct.Tile;
import java.util.Arrays;
import java.util.List;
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

  private static final int BAND_ROWS = 32;

  private final Tools tools;
  private final int scale;
  private final PatchGrid grid;
  private final List<Tile> tiles;
  private final List<List<Tile>> wienerTiles;
  private final CoefficientNoise noise = new CoefficientNoise();
  private final MotionField motion;
  private final View prior;
  private final PatchMap wholeNoise;
  private final PatchMap warpDoubt;
  private final PatchMap left;
  private final Plane pilot;

  /** A filter for a plane of this size, which is the full plane halved {@code scale} times. */
  ScaleFilter(int width, int height, int scale, int spacing, int wienerPasses, Tools tools) {
    this.tools = tools;
    this.scale = scale;
    grid = new PatchGrid(width, height, SHIFT, SHIFT);
    tiles = grid.tiles(Fusion.HALO);
    wienerTiles =
        Arrays.stream(WIENER_SHIFTS)
            .limit(wienerPasses)
            .map(shift -> new PatchGrid(width, height, shift[0], shift[1]).tiles(0))
            .toList();
    motion = new MotionField(width, height, spacing);
    prior = newView();
    wholeNoise = new PatchMap(grid, Band.ALL.length, 1);
    warpDoubt = new PatchMap(grid, 1, 0);
    left = new PatchMap(grid, Band.ALL.length, 1);
    pilot = wienerPasses == 0 ? new Plane(1, 1) : newPlane();
  }

  Plane newPlane() {
    return new Plane(grid.width(), grid.height());
  }

  View newView() {
    return new View(newPlane(), new PatchMap(grid, Band.ALL.length, 1));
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
    Plane thresholded = clean == null || wienerTiles.isEmpty() ? clean : pilot;
    Fusion.Job job = new Fusion.Job(trusted, second, warpDoubt, noise, blend, left, thresholded);
    tools
        .workers()
        .forEach(tiles.size(), (n, worker) -> tools.fusions().get(worker).blend(job, tiles.get(n)));
    for (int pass = 0; clean != null && pass < wienerTiles.size(); pass++) {
      List<Tile> shifted = wienerTiles.get(pass);
      Plane target = pass == 0 ? clean : prior.plane();
      tools
          .workers()
          .forEach(
              shifted.size(),
              (n, worker) ->
                  tools
                      .fusions()
                      .get(worker)
                      .wiener(blend.plane(), pilot, left, noise, target, shifted.get(n)));
      if (pass > 0) {
        tools.scaling().mix(target, 1f / (pass + 1), clean, pass / (pass + 1f));
      }
    }
  }

  /** Each patch takes the shares of the patch nearest to where its content was. */
  private void moveShares(PatchMap source, int fromRow, int toRow) {
    float[] target = prior.share().data;
    int layer = source.index(1, 0, 0) - source.index(0, 0, 0);
    for (int row = fromRow; row < toRow; row++) {
      int blocks = motion.blockAt(0, grid.top(row) + Dct.STEP);
      for (int column = 0; column < source.columns; column++) {
        int block = blocks + motion.blockAt(grid.left(column) + Dct.STEP, 0);
        float dx = motion.horizontal(block);
        float dy = motion.vertical(block);
        int from =
            source.index(
                0,
                Border.clamp((int) (row + dy / Dct.STEP + 0.5f), source.rows),
                Border.clamp((int) (column + dx / Dct.STEP + 0.5f), source.columns));
        int to = source.index(0, row, column);
        warpDoubt.data[to] = dx == 0 && dy == 0 ? 0 : WARP_DOUBT;
        for (int band = 0; band < Band.ALL.length; band++) {
          target[to + band * layer] = source.data[from + band * layer];
        }
      }
    }
  }
}
