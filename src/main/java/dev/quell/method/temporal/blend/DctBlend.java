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
 * One worker's blend with one gain for each DCT coefficient. Having the coefficients at hand, it
 * also thresholds them. The step is that of {@link CellBlend}, with this prior variance:
 *
 * <pre>
 * p = v + a [e − k s] + b M + 0.1 [r − 10 s] + (M + w) z / (z + 80)
 * </pre>
 *
 * <p>In units of the coefficient's noise variance, r is (y − x)² and z is (y + x)². The error e is
 * the mean of r over a frequency band and 3x3 patches, plus any large excess of the patch's own.
 * The mismatch M is [Σ weight (e − 1.1 s)] over the bands. {@link FrequencyBand} holds a, b, k and
 * the weights. A patch's mean gets no last term.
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
  private final PatchErrors errors = new PatchErrors();

  public void blend(BlendJob job, Tile tile) {
    first.start(job.trusted(), tile);
    second.start(job.prior(), tile);
    blended.start(job.blend(), tile);
    if (job.pilot() != null) {
      shrunk.start(job.pilot(), tile);
    }
    errors.trustedVariance = job.maps().trusted().data;
    errors.warpedVariance = job.maps().prior().data;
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
    PatchMap variance = job.maps().blend();
    Arrays.fill(errors.mismatch, 0);
    System.arraycopy(
        job.maps().warpVariance().data,
        job.maps().warpVariance().index(0, row, tile.firstColumn()),
        errors.warpVariance,
        0,
        tile.lanes());
    for (FrequencyBand band : FrequencyBand.ALL) {
      errors.mapAt = variance.index(band.ordinal(), row, tile.firstColumn());
      KERNELS.pool(above, patches, below, band, errors, tile.lanes());
    }
    for (FrequencyBand band : FrequencyBand.ALL) {
      errors.mapAt = variance.index(band.ordinal(), row, tile.firstColumn());
      KERNELS.blend(patches, band, errors, job.noise(), tile.lanes());
      variance.store(band.ordinal(), tile, row, errors.relativeVariance);
      job.maps().residualVariance().store(band.ordinal(), tile, row, errors.residualVariance);
    }
    blended.add(patches.trusted);
    if (job.pilot() != null) {
      shrunk.add(patches.prior);
    }
  }
}
