package dev.quell.method.temporal.blend;

import dev.quell.method.temporal.state.FrequencyBand;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.transform.dct.Analyser;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.RowScratch;
import dev.quell.transform.dct.Synthesiser;
import dev.quell.transform.dct.Tile;
import java.util.Arrays;

/**
 * One worker's blend of two views of a plane, coefficient by coefficient. Having the coefficients
 * at hand, it also thresholds them.
 */
public final class DctBlend {
  /** A patch is judged with its neighbours. */
  public static final int HALO = 1;

  private static final DctBlendKernels KERNELS = DctBlendKernels.best();

  private final RowScratch scratch = new RowScratch();
  private final Analyser first = new Analyser(scratch);
  private final Analyser second = new Analyser(scratch);
  private final Synthesiser blended = new Synthesiser(scratch);
  private final Synthesiser shrunk = new Synthesiser(scratch);
  private final PatchRow[] ring = {new PatchRow(), new PatchRow(), new PatchRow()};
  private final PatchErrors evidence = new PatchErrors();

  public void blend(BlendJob job, Tile tile) {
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
      job.noise().gains(below.trusted, 0, Dct.MEAN_GAIN, below.gain, tile.lanes());
      for (FrequencyBand band : FrequencyBand.ALL) {
        KERNELS.compare(below, band, job.noise(), tile.lanes());
      }
      if (n >= 2 * HALO) {
        blendRow(job, tile, tile.top() + n - 2 * HALO, ring[(n + 1) % 3], ring[(n + 2) % 3], below);
      }
    }
  }

  private void blendRow(
      BlendJob job, Tile tile, int row, PatchRow above, PatchRow patches, PatchRow below) {
    PatchMap shares = job.blend().share();
    Arrays.fill(evidence.mismatch, 0);
    System.arraycopy(
        job.warpDoubt().data,
        job.warpDoubt().index(0, row, tile.firstColumn()),
        evidence.warpDoubt,
        0,
        tile.lanes());
    for (FrequencyBand band : FrequencyBand.ALL) {
      evidence.shareAt = shares.index(band.ordinal(), row, tile.firstColumn());
      KERNELS.pool(above, patches, below, band, evidence, tile.lanes());
    }
    for (FrequencyBand band : FrequencyBand.ALL) {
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
