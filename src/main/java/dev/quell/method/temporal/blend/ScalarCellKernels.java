package dev.quell.method.temporal.blend;

import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.VarianceMaps;

/** The reference. Variances are in units of one frame's noise. */
public final class ScalarCellKernels implements CellKernels {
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
    for (int x = from; x < to; x++) {
      float sum = 0;
      float squares = 0;
      float level = 0;
      for (int n = 0; n < rows.length; n++) {
        float difference = trusted[rows[n] + x] - prior[priorRows[n] + x];
        sum += difference;
        squares += difference * difference;
        level += trusted[rows[n] + x];
      }
      sums[at + x] = sum;
      sums[at + stride + x] = squares;
      sums[at + 2 * stride + x] = level;
    }
  }

  @Override
  public void sumAcross(float[] sums, float[] cells, int count) {
    for (int n = 0; n < count; n++) {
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
    for (int n = 0; n < count; n++) {
      float means = 0;
      float squares = 0;
      for (int x = n; x < n + 3; x++) {
        means +=
            above.sums[x] * above.sums[x]
                + row.sums[x] * row.sums[x]
                + below.sums[x] * below.sums[x];
        squares +=
            above.sums[row.stride + x] + row.sums[row.stride + x] + below.sums[row.stride + x];
      }
      float u = maps.trusted().data[at + n];
      float v = maps.prior().data[at + n];
      float inverse = 1 / row.noise[n];
      float own = row.sums[n + 1] * row.sums[n + 1];
      float priorVariance =
          v
              + maps.warpVariance().data[at + n] * WARP_WEIGHT
              + Math.max(0, squares * inverse * sampleUnit - (u + v) * SAMPLE_MARGIN)
                  * SAMPLE_WEIGHT
              + Math.max(0, means * inverse * meanUnit - (u + v) * MEAN_MARGIN) * MEAN_WEIGHT
              + Math.max(0, own * inverse * (9 * meanUnit) - (u + v) * LOCAL_MARGIN) * LOCAL_WEIGHT;
      float shared =
          Math.max(0, (u + v) * DctBlendKernels.SHARED_BELOW - squares * inverse * sampleUnit) / 2;
      float weight =
          priorVariance * priorVariance / (priorVariance + shared * DctBlendKernels.SHARED_WEIGHT);
      float gain = weight / (weight + u);
      float keep = 1 - gain;
      float left = gain * gain * u + keep * (keep * priorVariance + gain * shared * 2);
      gains[n] = gain;
      float relativeVariance =
          Math.max(0, left - DctBlendKernels.MIN_VARIANCE) + DctBlendKernels.MIN_VARIANCE;
      maps.blend().data[at + n] = relativeVariance;
      maps.residualVariance().data[at + n] = relativeVariance * row.noise[n];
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
    for (int x = from; x < to; x++) {
      target[row + x] =
          (trusted[row + x] - prior[priorRow + x]) * gains[1 + x / 4] + prior[priorRow + x];
    }
  }
}
