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
      PatchErrors errors,
      int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      int centre = PatchRow.errorAt(band) + lane;
      float sum = 0;
      for (int at = centre - 1; at <= centre + 1; at++) {
        sum = sum + above.error[at] + row.error[at] + below.error[at];
      }

      float expected =
          errors.trustedVariance[errors.mapAt + lane] + errors.warpedVariance[errors.mapAt + lane];
      float local = Math.max(0, row.error[centre] - expected * (LOCAL_MARGIN * band.margin));
      float pooled = sum * (1f / 9) + local * LOCAL_WEIGHT;
      errors.pooled[band.ordinal() * PatchGrid.MAX_LANES + lane] = pooled;
      errors.mismatch[lane] += (pooled - expected * MARGIN) * band.weight;
    }
  }

  @Override
  public void blend(
      PatchRow row, FrequencyBand band, PatchErrors errors, CoefficientNoise noise, int lanes) {
    float isDetail = band == FrequencyBand.MEAN ? 0 : 1;
    for (int lane = 0; lane < lanes; lane++) {
      float u = errors.trustedVariance[errors.mapAt + lane];
      float v = errors.warpedVariance[errors.mapAt + lane];
      float mismatch = Math.max(0, errors.mismatch[lane]);
      float pooled = errors.pooled[band.ordinal() * PatchGrid.MAX_LANES + lane];
      float excess = Math.max(0, pooled - (u + v) * band.margin);
      float shared = Math.max(0, (u + v) * (SHARED_BELOW * MARGIN / band.margin) - pooled) / 2;
      float weight = v * v / (v + shared * SHARED_WEIGHT);
      float bandVariance = weight + excess * band.ownWeight + mismatch * band.sharedWeight;
      // The gains take the noises for independent. This is what sharing leaves on top of that.
      float keep = u / (bandVariance + u);
      float stale = keep * (keep * (v - weight) + (1 - keep) * shared * 2);
      float detailVariance = (mismatch * DETAIL_WEIGHT + errors.warpVariance[lane]) * isDetail;
      float outlier = (u + v) * OUTLIER;
      float threshold = u * (THRESHOLD * isDetail);
      float staleThreshold = stale * (THRESHOLD * isDetail);
      float inverseGain = 1 / row.gain[lane];
      float sum = 0;
      for (int run : band.runs) {
        float trusted = row.trusted[run * Tile.RUN + lane];
        float prior = row.prior[run * Tile.RUN + lane];
        float scale = inverseGain * noise.inverseSpectrum[run];
        float difference = trusted - prior;
        float priorVariance =
            bandVariance + Math.max(0, difference * difference * scale - outlier) * OUTLIER_WEIGHT;
        // Wrong motion harms a coefficient as far as it holds picture: signal/knee runs from 0 to
        // 1.
        float signal = (trusted + prior) * (trusted + prior) * scale;
        float knee = signal + DETAIL_KNEE;
        float scaledVariance = priorVariance * knee + detailVariance * signal;
        float gain = scaledVariance / (scaledVariance + u * knee);
        float blend = prior + gain * difference;
        row.trusted[run * Tile.RUN + lane] = blend;
        row.prior[run * Tile.RUN + lane] =
            blend * blend * scale < gain * threshold + staleThreshold ? 0 : blend;
        sum += gain;
      }
      float relativeVariance =
          Math.max(0, sum * u * (1f / band.runs.length) + stale - MIN_VARIANCE) + MIN_VARIANCE;
      errors.relativeVariance[lane] = relativeVariance;
      errors.residualVariance[lane] = relativeVariance * row.gain[lane];
    }
  }
}
