package dev.quell.method.temporal;

import dev.quell.transform.dct.PatchGrid;

/** The reference. Variances are in units of the coefficient's noise variance in one frame. */
final class ScalarTemporalKernels implements TemporalKernels {
  @Override
  public void compare(PatchRow row, Band band, CoefficientNoise noise, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      float sum = 0;
      for (int k : band.coefficients) {
        float difference = row.trusted[k * lanes + lane] - row.prior[k * lanes + lane];
        sum += difference * difference * noise.inverseSpectrum[k];
      }
      row.error[PatchRow.errorAt(band) + lane] = sum / (row.gain[lane] * band.coefficients.length);
    }
  }

  @Override
  public void pool(
      PatchRow above, PatchRow row, PatchRow below, Band band, Evidence evidence, int lanes) {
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
  public void blend(PatchRow row, Band band, Evidence evidence, CoefficientNoise noise, int lanes) {
    float isDetail = band == Band.MEAN ? 0 : 1;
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
      for (int k : band.coefficients) {
        float trusted = row.trusted[k * lanes + lane];
        float prior = row.prior[k * lanes + lane];
        float scale = inverseGain * noise.inverseSpectrum[k];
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
        row.trusted[k * lanes + lane] = blend;
        row.prior[k * lanes + lane] = blend * blend * scale < gain * threshold ? 0 : blend;
        sum += gain;
      }
      float share =
          Math.max(0, sum * u * (1f / band.coefficients.length) - LEAST_SHARE) + LEAST_SHARE;
      evidence.share[lane] = share;
      evidence.left[lane] = share * row.gain[lane];
    }
  }

  @Override
  public void wiener(
      float[] coefficients,
      float[] pilot,
      Band band,
      float[] left,
      int at,
      int stride,
      CoefficientNoise noise,
      int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      int corner = at + lane;
      float variance =
          (left[corner] + left[corner + 1] + left[corner + stride] + left[corner + stride + 1])
              * (WIENER_NOISE / 4);
      for (int k : band.coefficients) {
        float signal = pilot[k * lanes + lane] * pilot[k * lanes + lane];
        coefficients[k * lanes + lane] *= signal / (signal + variance * noise.spectrum[k]);
      }
    }
  }
}
