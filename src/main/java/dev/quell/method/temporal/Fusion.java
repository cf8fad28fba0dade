package dev.quell.method.temporal;

import dev.quell.image.Plane;
import dev.quell.transform.dct.Analyser;
import dev.quell.transform.dct.Synthesiser;
import dev.quell.transform.dct.Tile;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One worker's two passes over a tile. The first blends two views of a plane and thresholds the
 * blend for a pilot; the second is a Wiener filter that the pilot guides.
 */
final class Fusion {
  /** A patch is judged with its neighbours. */
  static final int HALO = 1;

  private static final TemporalKernels KERNELS = TemporalKernels.best();

  private final Analyser first = new Analyser();
  private final Analyser second = new Analyser();
  private final Synthesiser blended = new Synthesiser();
  private final Synthesiser shrunk = new Synthesiser();
  private final PatchRow[] ring = {new PatchRow(), new PatchRow(), new PatchRow()};
  private final Evidence evidence = new Evidence();

  /**
   * What one blend reads and writes.
   *
   * @param warpDoubt for each patch, the variance that warping the prior added to its detail
   * @param left gets the noise gain that is left in each band of the blend
   * @param pilot gets the thresholded blend, if that is wanted
   */
  record Job(
      View trusted,
      View prior,
      PatchMap warpDoubt,
      CoefficientNoise noise,
      View blend,
      PatchMap left,
      @Nullable Plane pilot) {}

  void blend(Job job, Tile tile) {
    first.start(job.trusted().plane(), tile);
    second.start(job.prior().plane(), tile);
    blended.start(job.blend().plane(), tile);
    if (job.pilot() != null) {
      shrunk.start(job.pilot(), tile);
    }
    evidence.trustedShare = job.trusted().share().data;
    evidence.priorShare = job.prior().share().data;
    for (int n = 0; n <= tile.bottom() - tile.top() + 2 * HALO; n++) {
      PatchRow below = ring[n % 3];
      first.next(below.trusted);
      second.next(below.prior);
      job.noise().gains(below.trusted, below.gain, tile.lanes());
      for (Band band : Band.ALL) {
        KERNELS.compare(below, band, job.noise(), tile.lanes());
      }
      if (n >= 2 * HALO) {
        blendRow(job, tile, tile.top() + n - 2 * HALO, ring[(n + 1) % 3], ring[(n + 2) % 3], below);
      }
    }
  }

  /** Filters a blend on a grid that is offset from the pilot's, so that their errors differ. */
  void wiener(
      Plane blend, Plane pilot, PatchMap left, CoefficientNoise noise, Plane target, Tile tile) {
    PatchRow patches = ring[0];
    first.start(blend, tile);
    second.start(pilot, tile);
    shrunk.start(target, tile);
    for (int row = tile.top(); row <= tile.bottom(); row++) {
      first.next(patches.trusted);
      second.next(patches.prior);
      for (Band band : Band.ALL) {
        if (band != Band.MEAN) {
          int at = left.index(band.ordinal(), Math.min(row, left.rows - 1), tile.firstColumn());
          KERNELS.wiener(
              patches.trusted,
              patches.prior,
              band,
              left.data,
              at,
              left.stride,
              noise,
              tile.lanes());
        }
      }
      shrunk.add(patches.trusted);
    }
  }

  private void blendRow(
      Job job, Tile tile, int row, PatchRow above, PatchRow patches, PatchRow below) {
    PatchMap shares = job.blend().share();
    Arrays.fill(evidence.mismatch, 0);
    System.arraycopy(
        job.warpDoubt().data,
        job.warpDoubt().index(0, row, tile.firstColumn()),
        evidence.warpDoubt,
        0,
        tile.lanes());
    for (Band band : Band.ALL) {
      evidence.shareAt = shares.index(band.ordinal(), row, tile.firstColumn());
      KERNELS.pool(above, patches, below, band, evidence, tile.lanes());
    }
    for (Band band : Band.ALL) {
      evidence.shareAt = shares.index(band.ordinal(), row, tile.firstColumn());
      KERNELS.blend(patches, band, evidence, job.noise(), tile.lanes());
      shares.store(band.ordinal(), tile, row, evidence.share);
      job.left().store(band.ordinal(), tile, row, evidence.left);
    }
    blended.add(patches.trusted);
    if (job.pilot() != null) {
      shrunk.add(patches.prior);
    }
  }
}
