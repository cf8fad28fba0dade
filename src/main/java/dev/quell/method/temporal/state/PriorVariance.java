package dev.quell.method.temporal.state;

import dev.quell.motion.MotionField;
import dev.quell.support.Workers;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.PatchGrid;
import java.util.Arrays;

/** The relative variance of each patch of a neighbouring frame, moved along with its samples. */
public final class PriorVariance {
  /** A prior with this much variance has no weight. */
  private static final float UNKNOWN = 1e9f;

  /** The variance that even a good warp adds to detail, through aliasing and inexact motion. */
  private static final float WARP_VARIANCE = 0.16f;

  private static final int BAND_ROWS = 24;

  public final PatchMap relativeVariance;
  public final PatchMap warpVariance;
  private final PatchGrid grid;

  public PriorVariance(PatchGrid grid, int layers) {
    this.grid = grid;
    relativeVariance = new PatchMap(grid, layers, 1);
    warpVariance = new PatchMap(grid, 1, 0);
  }

  /** Gives the prior no weight, as at the start of a scene. */
  public void forget() {
    Arrays.fill(relativeVariance.data, UNKNOWN);
    Arrays.fill(warpVariance.data, 0);
  }

  /** Each patch takes the variance of the patch nearest to where its content was. */
  public void follow(PatchMap source, MotionField motion, Workers workers) {
    workers.forBands(grid.rows(), BAND_ROWS, (from, to, worker) -> move(source, motion, from, to));
  }

  private void move(PatchMap source, MotionField motion, int fromRow, int toRow) {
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
            warpVariance.data,
            source.index(0, row, first),
            source.index(0, row, end),
            still ? 0 : WARP_VARIANCE);
        relativeVariance.take(source, row, first, end, across, down);
      }
    }
  }

  private static int patches(float samples) {
    return (int) Math.rint(samples / Dct.STEP);
  }
}
