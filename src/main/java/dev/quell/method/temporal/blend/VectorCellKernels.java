package dev.quell.method.temporal.blend;

import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.VarianceMaps;
import dev.quell.support.Simd;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The operations are the reference's, with max(0, x) written as half of x + |x|. */
public final class VectorCellKernels implements CellKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final VectorShuffle<Float> EACH_FOUR_TIMES =
      VectorShuffle.fromOp(SPECIES, lane -> lane / 4);
  private static final VectorShuffle<Float> EVERY_FOURTH =
      VectorShuffle.fromOp(SPECIES, lane -> 4 * lane % LANES);

  private final ScalarCellKernels tail = new ScalarCellKernels();

  @Override
  public void sumDown(
      float[] trusted,
      int[] rows,
      float[] prior,
      int[] priorRows,
      int from,
      int to,
      float[] sums,
      int at,
      int stride) {
    int x = from;
    for (; x <= to - LANES; x += LANES) {
      FloatVector t0 = FloatVector.fromArray(SPECIES, trusted, rows[0] + x);
      FloatVector t1 = FloatVector.fromArray(SPECIES, trusted, rows[1] + x);
      FloatVector t2 = FloatVector.fromArray(SPECIES, trusted, rows[2] + x);
      FloatVector t3 = FloatVector.fromArray(SPECIES, trusted, rows[3] + x);
      FloatVector d0 = t0.sub(FloatVector.fromArray(SPECIES, prior, priorRows[0] + x));
      FloatVector d1 = t1.sub(FloatVector.fromArray(SPECIES, prior, priorRows[1] + x));
      FloatVector d2 = t2.sub(FloatVector.fromArray(SPECIES, prior, priorRows[2] + x));
      FloatVector d3 = t3.sub(FloatVector.fromArray(SPECIES, prior, priorRows[3] + x));
      d0.add(d1).add(d2).add(d3).intoArray(sums, at + x);
      d0.mul(d0).add(d1.mul(d1)).add(d2.mul(d2)).add(d3.mul(d3)).intoArray(sums, at + stride + x);
      t0.add(t1).add(t2).add(t3).intoArray(sums, at + 2 * stride + x);
    }
    tail.sumDown(trusted, rows, prior, priorRows, x, to, sums, at, stride);
  }

  /** Only a quarter of each store is wanted, and the next overwrites the rest. */
  @Override
  public void sumAcross(float[] sums, float[] cells, int count) {
    int n = 0;
    for (; n <= count - LANES; n += LANES / 4) {
      FloatVector.fromArray(SPECIES, sums, 4 * n)
          .add(FloatVector.fromArray(SPECIES, sums, 4 * n + 1))
          .add(
              FloatVector.fromArray(SPECIES, sums, 4 * n + 2)
                  .add(FloatVector.fromArray(SPECIES, sums, 4 * n + 3)))
          .rearrange(EVERY_FOURTH)
          .intoArray(cells, n);
    }
    for (; n < count; n++) {
      cells[n] = (sums[4 * n] + sums[4 * n + 1]) + (sums[4 * n + 2] + sums[4 * n + 3]);
    }
  }

  @Override
  public void computeGains(
      CellRow above,
      CellRow row,
      CellRow below,
      VarianceMaps maps,
      CoefficientNoise spectrum,
      int at,
      float[] gains,
      int count) {
    float sampleUnit = 1 / (9 * 16 * spectrum.samplePower);
    float meanUnit = 1 / (9 * 16 * spectrum.cellPower);
    float[] trustedVariance = maps.trusted().data;
    float[] warpedVariance = maps.prior().data;
    float[] blendShare = maps.blend().data;
    float[] warpVariance = maps.warpVariance().data;
    float[] residualVariance = maps.residualVariance().data;
    for (int n = 0; n < count; n += LANES) {
      FloatVector means = FloatVector.zero(SPECIES);
      FloatVector squares = means;
      for (int column = 0; column < 3; column++) {
        int x = (n & Simd.INDEX_MASK) + column;
        FloatVector a = FloatVector.fromArray(SPECIES, above.sums, x);
        FloatVector b = FloatVector.fromArray(SPECIES, row.sums, x);
        FloatVector c = FloatVector.fromArray(SPECIES, below.sums, x);
        means = means.add(a.mul(a).add(b.mul(b)).add(c.mul(c)));
        squares =
            squares.add(
                FloatVector.fromArray(SPECIES, above.sums, row.stride + x)
                    .add(FloatVector.fromArray(SPECIES, row.sums, row.stride + x))
                    .add(FloatVector.fromArray(SPECIES, below.sums, row.stride + x)));
      }
      FloatVector u = FloatVector.fromArray(SPECIES, trustedVariance, at + n);
      FloatVector v = FloatVector.fromArray(SPECIES, warpedVariance, at + n);
      FloatVector expected = u.add(v);
      FloatVector noise = FloatVector.fromArray(SPECIES, row.noise, n);
      FloatVector inverse = FloatVector.broadcast(SPECIES, 1f).div(noise);
      FloatVector own = FloatVector.fromArray(SPECIES, row.sums, n + 1);
      FloatVector inSamples = squares.mul(inverse).mul(sampleUnit).sub(expected.mul(SAMPLE_MARGIN));
      FloatVector inMeans = means.mul(inverse).mul(meanUnit).sub(expected.mul(MEAN_MARGIN));
      FloatVector inOwn =
          own.mul(own).mul(inverse).mul(9 * meanUnit).sub(expected.mul(LOCAL_MARGIN));
      FloatVector priorVariance =
          v.add(FloatVector.fromArray(SPECIES, warpVariance, at + n).mul(WARP_WEIGHT))
              .add(inSamples.add(inSamples.abs()).mul(SAMPLE_WEIGHT / 2))
              .add(inMeans.add(inMeans.abs()).mul(MEAN_WEIGHT / 2))
              .add(inOwn.add(inOwn.abs()).mul(LOCAL_WEIGHT / 2));
      FloatVector lack =
          expected.mul(DctBlendKernels.SHARED_BELOW).sub(squares.mul(inverse).mul(sampleUnit));
      FloatVector shared = lack.add(lack.abs()).mul(0.25f);
      FloatVector weight =
          priorVariance
              .mul(priorVariance)
              .div(priorVariance.add(shared.mul(DctBlendKernels.SHARED_WEIGHT)));
      FloatVector gain = weight.div(weight.add(u));
      FloatVector keep = FloatVector.broadcast(SPECIES, 1f).sub(gain);
      FloatVector left =
          gain.mul(gain)
              .mul(u)
              .add(keep.mul(keep.mul(priorVariance).add(gain.mul(shared).mul(2f))));
      gain.intoArray(gains, n);
      FloatVector excess = left.sub(DctBlendKernels.MIN_VARIANCE);
      FloatVector relativeVariance =
          excess.add(excess.abs()).mul(0.5f).add(DctBlendKernels.MIN_VARIANCE);
      relativeVariance.intoArray(blendShare, at + n);
      relativeVariance.mul(noise).intoArray(residualVariance, at + n);
    }
  }

  @Override
  public void blend(
      float[] trusted,
      float[] prior,
      int priorRow,
      float[] gains,
      float[] target,
      int row,
      int from,
      int to) {
    int x = from;
    for (; x <= to - LANES; x += LANES) {
      FloatVector old = FloatVector.fromArray(SPECIES, prior, priorRow + x);
      FloatVector.fromArray(SPECIES, trusted, row + x)
          .sub(old)
          .mul(FloatVector.fromArray(SPECIES, gains, 1 + (x >> 2)).rearrange(EACH_FOUR_TIMES))
          .add(old)
          .intoArray(target, row + x);
    }
    tail.blend(trusted, prior, priorRow, gains, target, row, x, to);
  }
}
