package dev.quell.method.temporal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.method.temporal.blend.CellKernels;
import dev.quell.method.temporal.blend.CellRow;
import dev.quell.method.temporal.blend.DctBlendKernels;
import dev.quell.method.temporal.blend.PatchErrors;
import dev.quell.method.temporal.blend.PatchRow;
import dev.quell.method.temporal.blend.ScalarCellKernels;
import dev.quell.method.temporal.blend.ScalarDctBlendKernels;
import dev.quell.method.temporal.blend.VectorCellKernels;
import dev.quell.method.temporal.blend.VectorDctBlendKernels;
import dev.quell.method.temporal.shrink.ScalarShrinkKernels;
import dev.quell.method.temporal.shrink.ShrinkKernels;
import dev.quell.method.temporal.shrink.VectorShrinkKernels;
import dev.quell.method.temporal.state.CoefficientNoise;
import dev.quell.method.temporal.state.FrequencyBand;
import dev.quell.method.temporal.state.PatchMap;
import dev.quell.method.temporal.state.VarianceMaps;
import dev.quell.noise.PlaneNoise;
import dev.quell.transform.dct.Dct;
import dev.quell.transform.dct.PatchGrid;
import dev.quell.transform.dct.Tile;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Runs each family of kernels both ways, on the same random rows. */
class KernelsTest {
  private static final PatchGrid GRID = new PatchGrid(240, 8, 2, 2);

  @Property(seed = "8", tries = 20)
  void fusionKernelsAgree(@ForAll @IntRange(min = 1, max = 4) int vectors, @ForAll int seed) {
    assertClose(
        fuse(new VectorDctBlendKernels(), 16 * vectors, seed),
        fuse(new ScalarDctBlendKernels(), 16 * vectors, seed));
  }

  @Property(seed = "9", tries = 20)
  void shrinkKernelsAgree(@ForAll @IntRange(min = 1, max = 4) int vectors, @ForAll int seed) {
    assertClose(
        shrink(new VectorShrinkKernels(), 16 * vectors, seed),
        shrink(new ScalarShrinkKernels(), 16 * vectors, seed));
  }

  @Property(seed = "10", tries = 40)
  void cellKernelsAgree(@ForAll @IntRange(min = 1, max = 200) int width, @ForAll int seed) {
    assertClose(
        cells(new VectorCellKernels(), width, seed), cells(new ScalarCellKernels(), width, seed));
  }

  /** With fresh noise and nothing to doubt, the recursion is the plain mean: 1/2, 1/3, 1/4... */
  @Test
  void independentViewsAreWeighedByTheirVariances() {
    for (int frames = 1; frames < 10; frames++) {
      float prior = 1f / frames;
      assertThat(step(prior, 1 + prior))
          .containsExactly(new float[] {1f / (frames + 1), 1f / (frames + 1)}, within(1e-6f));
    }
  }

  /** The truth is that all of the noise stays. Taken for independent, a twentieth would. */
  @Test
  void copiesOfOneFrameLeaveMostOfItsNoise() {
    float variance = 1;
    for (int frame = 0; frame < 20; frame++) {
      variance = step(variance, 0)[1];
    }
    assertThat(variance).isGreaterThan(0.6f);
  }

  /** The gain and the new variance of a cell, from its variance and its mean squared error. */
  private static float[] step(float variance, float error) {
    PatchMap blend = map(0);
    CellRow row = new CellRow(96);
    Arrays.fill(row.noise, 25);
    Arrays.fill(row.sums, row.stride, 2 * row.stride, 16 * 25 * noise().samplePower * error);
    float[] gains = new float[16];
    VarianceMaps maps = new VarianceMaps(map(1), map(variance), map(0), blend, map(0));
    CellKernels.best().computeGains(row, row, row, maps, noise(), 0, gains, 16);
    return new float[] {gains[5], blend.data[5]};
  }

  private static List<float[]> fuse(DctBlendKernels kernels, int lanes, int seed) {
    PatchRow[] rows = {new PatchRow(), new PatchRow(), new PatchRow()};
    for (PatchRow row : rows) {
      fill(row.trusted, -30, 30, seed++);
      fill(row.prior, -30, 30, seed++);
      fill(row.gain, 50, 900, seed++);
      Arrays.stream(FrequencyBand.ALL).forEach(band -> kernels.compare(row, band, noise(), lanes));
    }
    PatchErrors errors = new PatchErrors();
    errors.trustedVariance = fill(new float[64], 0.1f, 1, seed++);
    errors.warpedVariance = fill(new float[64], 0.1f, 1, seed++);
    fill(errors.warpVariance, 0, 0.2f, seed);
    Arrays.stream(FrequencyBand.ALL)
        .forEach(band -> kernels.pool(rows[0], rows[1], rows[2], band, errors, lanes));
    Arrays.stream(FrequencyBand.ALL)
        .forEach(band -> kernels.blend(rows[1], band, errors, noise(), lanes));
    return List.of(
        rows[1].trusted,
        rows[1].prior,
        rows[0].error,
        errors.relativeVariance,
        errors.residualVariance);
  }

  private static List<float[]> shrink(ShrinkKernels kernels, int lanes, int seed) {
    PatchMap left = new PatchMap(GRID, 1, 0);
    fill(left.data, 5, 200, seed);
    float[] pilot = fill(Tile.newCoefficients(), -30, 30, seed + 1);
    float[] coefficients = pilot.clone();
    float[] variances = new float[2 * Tile.RUN];
    int[] varianceAt = new int[Dct.COEFFICIENTS];
    Arrays.setAll(varianceAt, run -> run % 2 * Tile.RUN);
    kernels.threshold(pilot, 5, noise().detailSpectrum, left.data, 3, lanes);
    kernels.between(left, 1, variances, 0, lanes);
    kernels.between(left, 2, variances, Tile.RUN, lanes);
    kernels.wiener(coefficients, pilot, 0, noise().detailSpectrum, variances, varianceAt, lanes);
    return List.of(pilot, coefficients);
  }

  private static List<float[]> cells(CellKernels kernels, int width, int seed) {
    float[] trusted = fill(new float[4 * width], 100, 130, seed++);
    float[] prior = fill(new float[4 * width], 100, 130, seed++);
    CellRow[] rows = {new CellRow(80), new CellRow(80), new CellRow(80)};
    for (CellRow row : rows) {
      float[] sums = fill(new float[4 * row.sums.length], 0, 50, seed++);
      kernels.sumDown(
          trusted,
          new int[] {0, width, 3 * width, 2 * width},
          prior,
          new int[] {width, 0, 2 * width, 3 * width},
          0,
          width,
          sums,
          8,
          4 * row.stride);
      kernels.sumAcross(sums, row.sums, row.sums.length);
      fill(row.noise, 20, 200, seed++);
    }
    VarianceMaps maps = new VarianceMaps(map(1), map(0.2f), map(0.1f), map(0), map(0));
    float[] gains = new float[80];
    kernels.computeGains(rows[0], rows[1], rows[2], maps, noise(), 1, gains, 64);
    kernels.blend(trusted, prior, 2 * width, gains, prior, width, 0, width);
    return List.of(rows[1].sums, gains, maps.blend().data, maps.residualVariance().data, prior);
  }

  private static PatchMap map(float value) {
    return new PatchMap(GRID, 1, value);
  }

  private static CoefficientNoise noise() {
    CoefficientNoise noise = new CoefficientNoise();
    noise.set(
        new PlaneNoise(10, fill(new float[8], 50, 150, 1), fill(new float[64], 0.5f, 2, 2)), 0);
    return noise;
  }

  private static float[] fill(float[] values, float least, float most, int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    for (int n = 0; n < values.length; n++) {
      values[n] = least + (most - least) * random.nextFloat();
    }
    return values;
  }

  private static void assertClose(List<float[]> vector, List<float[]> scalar) {
    for (int n = 0; n < scalar.size(); n++) {
      assertThat(vector.get(n)).containsExactly(scalar.get(n), within(1e-4f));
    }
  }
}
