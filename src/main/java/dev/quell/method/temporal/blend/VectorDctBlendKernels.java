package dev.quell.method.temporal.blend;

import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.FrequencyBand;
import dev.quell.transform.dct.PatchGrid;
import dev.quell.transform.dct.Tile;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A lane is a patch, and the operations are the reference's. A float maximum is slow, so max(0, x)
 * is written (x + |x|)/2, with the half moved into the next factor.
 */
public final class VectorDctBlendKernels implements DctBlendKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public void compare(PatchRow row, FrequencyBand band, CoefficientNoise noise, int lanes) {
    for (int lane = 0; lane < lanes; lane += LANES) {
      FloatVector sum = FloatVector.zero(SPECIES);
      for (int run : band.runs) {
        FloatVector difference =
            FloatVector.fromArray(SPECIES, row.trusted, run * Tile.RUN + lane)
                .sub(FloatVector.fromArray(SPECIES, row.prior, run * Tile.RUN + lane));
        sum = sum.add(difference.mul(difference).mul(noise.inverseSpectrum[run]));
      }
      sum.div(FloatVector.fromArray(SPECIES, row.gain, lane).mul((float) band.runs.length))
          .intoArray(row.error, PatchRow.errorAt(band) + lane);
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
    for (int lane = 0; lane < lanes; lane += LANES) {
      int centre = PatchRow.errorAt(band) + lane;
      FloatVector sum = FloatVector.zero(SPECIES);
      for (int at = centre - 1; at <= centre + 1; at++) {
        sum =
            sum.add(FloatVector.fromArray(SPECIES, above.error, at))
                .add(FloatVector.fromArray(SPECIES, row.error, at))
                .add(FloatVector.fromArray(SPECIES, below.error, at));
      }

      FloatVector expected =
          FloatVector.fromArray(SPECIES, errors.trustedVariance, errors.mapAt + lane)
              .add(FloatVector.fromArray(SPECIES, errors.warpedVariance, errors.mapAt + lane));
      FloatVector local =
          FloatVector.fromArray(SPECIES, row.error, centre)
              .sub(expected.mul(LOCAL_MARGIN * band.margin));
      FloatVector pooled = sum.mul(1f / 9).add(local.add(local.abs()).mul(LOCAL_WEIGHT / 2));
      pooled.intoArray(errors.pooled, band.ordinal() * PatchGrid.MAX_LANES + lane);
      pooled
          .sub(expected.mul(MARGIN))
          .mul(band.weight)
          .add(FloatVector.fromArray(SPECIES, errors.mismatch, lane))
          .intoArray(errors.mismatch, lane);
    }
  }

  @Override
  public void blend(
      PatchRow row, FrequencyBand band, PatchErrors errors, CoefficientNoise noise, int lanes) {
    float isDetail = band == FrequencyBand.MEAN ? 0 : 1;
    for (int lane = 0; lane < lanes; lane += LANES) {
      FloatVector u = FloatVector.fromArray(SPECIES, errors.trustedVariance, errors.mapAt + lane);
      FloatVector v = FloatVector.fromArray(SPECIES, errors.warpedVariance, errors.mapAt + lane);
      FloatVector expected = u.add(v);
      FloatVector signed = FloatVector.fromArray(SPECIES, errors.mismatch, lane);
      FloatVector mismatch = signed.add(signed.abs());
      FloatVector pooled =
          FloatVector.fromArray(
              SPECIES, errors.pooled, band.ordinal() * PatchGrid.MAX_LANES + lane);
      FloatVector excess = pooled.sub(expected.mul(band.margin));
      FloatVector lack = expected.mul(SHARED_BELOW * MARGIN / band.margin).sub(pooled);
      FloatVector shared = lack.add(lack.abs()).mul(0.25f);
      FloatVector weight = v.mul(v).div(v.add(shared.mul(SHARED_WEIGHT)));
      FloatVector bandVariance =
          weight
              .add(excess.add(excess.abs()).mul(band.ownWeight / 2))
              .add(mismatch.mul(band.sharedWeight / 2));
      FloatVector keep = u.div(bandVariance.add(u));
      FloatVector taken = FloatVector.broadcast(SPECIES, 1f).sub(keep);
      FloatVector stale = keep.mul(keep.mul(v.sub(weight)).add(taken.mul(shared).mul(2f)));
      FloatVector staleThreshold = stale.mul(THRESHOLD * isDetail);
      FloatVector detailVariance =
          mismatch
              .mul(DETAIL_WEIGHT / 2)
              .add(FloatVector.fromArray(SPECIES, errors.warpVariance, lane))
              .mul(isDetail);
      FloatVector outlier = expected.mul(OUTLIER);
      FloatVector threshold = u.mul(THRESHOLD * isDetail);
      FloatVector noiseGain = FloatVector.fromArray(SPECIES, row.gain, lane);
      FloatVector inverseGain = FloatVector.broadcast(SPECIES, 1f).div(noiseGain);
      FloatVector sum = FloatVector.zero(SPECIES);
      for (int run : band.runs) {
        int at = run * Tile.RUN + lane;
        FloatVector trusted = FloatVector.fromArray(SPECIES, row.trusted, at);
        FloatVector prior = FloatVector.fromArray(SPECIES, row.prior, at);
        FloatVector scale = inverseGain.mul(noise.inverseSpectrum[run]);
        FloatVector difference = trusted.sub(prior);
        FloatVector beyond = difference.mul(difference).mul(scale).sub(outlier);
        FloatVector priorVariance =
            bandVariance.add(beyond.add(beyond.abs()).mul(OUTLIER_WEIGHT / 2));
        FloatVector both = trusted.add(prior);
        FloatVector signal = both.mul(both).mul(scale);
        FloatVector knee = signal.add(DETAIL_KNEE);
        FloatVector scaledVariance = priorVariance.mul(knee).add(detailVariance.mul(signal));
        FloatVector gain = scaledVariance.div(scaledVariance.add(u.mul(knee)));
        FloatVector blend = prior.add(gain.mul(difference));
        blend.intoArray(row.trusted, at);
        blend
            .blend(0f, blend.mul(blend).mul(scale).lt(gain.mul(threshold).add(staleThreshold)))
            .intoArray(row.prior, at);
        sum = sum.add(gain);
      }
      FloatVector above = sum.mul(u).mul(1f / band.runs.length).add(stale).sub(MIN_VARIANCE);
      FloatVector relativeVariance = above.add(above.abs()).mul(0.5f).add(MIN_VARIANCE);
      relativeVariance.intoArray(errors.relativeVariance, lane);
      relativeVariance.mul(noiseGain).intoArray(errors.residualVariance, lane);
    }
  }
}
