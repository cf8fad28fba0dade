package dev.quell.method.temporal.blend;

import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.FrequencyBand;
import dev.quell.transform.dct.PatchGrid;
import dev.quell.transform.dct.Tile;

/** The reference. Variances are in units of the coefficient's noise variance in one frame. */
public final class ScalarDctBlendKernels implements DctBlendKernels {
  @Override
  public void compare(PatchRow row, FrequencyBand band, CoefficientNoise noise, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      float sum = 0;
      for (int run : band.runs) {
        float difference = row.trusted[run * Tile.RUN + lane] - row.prior[run * Tile.RUN + lane];
        sum += difference * difference * noise.inverseSpectrum[run];
      }
      row.error[PatchRow.errorAt(band) + lane] = sum / (row.gain[lane] * band.runs.length);
    }
  }

  @Override
  public void pool(
      PatchRow above,
      PatchRow row,
      PatchRow below,
      FrequencyBand band,
      PatchErrors evidence,
      int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      int centre = PatchRow.errorAt(band) + lane;
      float sum = 0;
      for (int at = centre - 1; at <= centre + 1; at++) {
        sum = sum + above.error[at] + row.error[at] + below.error[at];
      }

      float expected =
          evidence.trustedShare[evidence.shareAt + lane]
              + evidence.priorShare[evidence.shareAt + lane];
      float local = Math.max(0, row.error[centre] - expected * (LOCAL_MARGIN * band.margin));
      float pooled = sum * (1f / 9) + local * LOCAL_DOUBT;
      evidence.pooled[band.ordinal() * PatchGrid.MAX_LANES + lane] = pooled;
      evidence.mismatch[lane] += (pooled - expected * MARGIN) * band.weight;
    }
  }

  @Override
  public void blend(
      PatchRow row, FrequencyBand band, PatchErrors evidence, CoefficientNoise noise, int lanes) {
    float isDetail = band == FrequencyBand.MEAN ? 0 : 1;
    for (int lane = 0; lane < lanes; lane++) {
      float u = evidence.trustedShare[evidence.shareAt + lane];
      float v = evidence.priorShare[evidence.shareAt + lane];
      float mismatch = Math.max(0, evidence.mismatch[lane]);
      float excess =
          Math.max(
              0,
              evidence.pooled[band.ordinal() * PatchGrid.MAX_LANES + lane] - (u + v) * band.margin);
      float bandDoubt = v + excess * band.ownDoubt + mismatch * band.sharedDoubt;
      float detailDoubt = (mismatch * DETAIL_DOUBT + evidence.warpDoubt[lane]) * isDetail;
      float outlier = (u + v) * OUTLIER;
      float threshold = u * (THRESHOLD * isDetail);
      float inverseGain = 1 / row.gain[lane];
      float sum = 0;
      for (int run : band.runs) {
        float trusted = row.trusted[run * Tile.RUN + lane];
        float prior = row.prior[run * Tile.RUN + lane];
        float scale = inverseGain * noise.inverseSpectrum[run];
        float difference = trusted - prior;
        float doubt =
            bandDoubt + Math.max(0, difference * difference * scale - outlier) * OUTLIER_DOUBT;
        // Wrong motion harms a coefficient as far as it holds picture: signal/knee runs from 0 to
        // 1.
        float signal = (trusted + prior) * (trusted + prior) * scale;
        float knee = signal + DETAIL_KNEE;
        float scaledDoubt = doubt * knee + detailDoubt * signal;
        float gain = scaledDoubt / (scaledDoubt + u * knee);
        float blend = prior + gain * difference;
        row.trusted[run * Tile.RUN + lane] = blend;
        row.prior[run * Tile.RUN + lane] = blend * blend * scale < gain * threshold ? 0 : blend;
        sum += gain;
      }
      float share = Math.max(0, sum * u * (1f / band.runs.length) - LEAST_SHARE) + LEAST_SHARE;
      evidence.share[lane] = share;
      evidence.left[lane] = share * row.gain[lane];
    }
  }
}
