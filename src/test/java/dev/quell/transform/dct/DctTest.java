package dev.quell.transform.dct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.support.Simd;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DctTest {
  @Property(seed = "3", tries = 40)
  void synthesisUndoesAnalysisAtAnySizeAndShift(
      @ForAll @IntRange(min = 1, max = 300) int width,
      @ForAll @IntRange(min = 1, max = 220) int height,
      @ForAll @IntRange(max = 3) int shift,
      @ForAll @IntRange(max = 1) int halo) {
    Plane plane = TestPlanes.uniform(width, height, width);
    Plane result = new Plane(width, height);
    Analyser analyser = new Analyser();
    Synthesiser synthesiser = new Synthesiser();
    float[] coefficients = Tile.newCoefficients();
    for (Tile tile : new PatchGrid(width, height, shift, 3 - shift).tiles(halo)) {
      analyser.start(plane, tile);
      synthesiser.start(result, tile);
      for (int row = tile.top() - halo; row <= tile.bottom(); row++) {
        analyser.next(coefficients);
        if (row >= tile.top()) {
          synthesiser.add(coefficients);
        }
      }
    }
    assertThat(result.data()).containsExactly(plane.data(), within(2e-3f));
  }

  @Test
  void oddFrequenciesAreThoseOfTheDefinition() {
    Plane plane = TestPlanes.uniform(24, 24, 1);
    float[] patch = patchAtFour(plane);
    for (int vertical : new int[] {0, 1, 3, 5, 7}) {
      for (int horizontal : new int[] {0, 1, 3, 5, 7}) {
        double sum = 0;
        for (int n = 0; n < 64; n++) {
          sum +=
              plane.get(4 + n % 8, 4 + n / 8) * basis(horizontal, n % 8) * basis(vertical, n / 8);
        }
        assertThat((double) patch[8 * vertical + horizontal]).isCloseTo(sum, within(1e-3));
      }
    }
  }

  @Test
  void aFlatPatchHasOneCoefficient() {
    float[] expected = new float[Dct.COEFFICIENTS];
    expected[0] = 200 * Dct.MEAN_GAIN;
    assertThat(patchAtFour(TestPlanes.of(24, 24, (x, y) -> 200)))
        .containsExactly(expected, within(1e-3f));
  }

  @Test
  void whiteVarianceIsTheEnergyOfTheResponseToImpulses() {
    float[] energy = new float[Dct.COEFFICIENTS];
    for (int n = 0; n < 64; n++) {
      Plane impulse = new Plane(24, 24);
      impulse.set(4 + n % 8, 4 + n / 8, 1);
      float[] patch = patchAtFour(impulse);
      for (int k = 0; k < energy.length; k++) {
        energy[k] += patch[k] * patch[k];
      }
    }
    for (int k = 0; k < energy.length; k++) {
      assertThat(Dct.whiteVariance(k)).isCloseTo(energy[k], within(1e-5f));
    }
  }

  @Property(seed = "4", tries = 30)
  void vectorKernelsMatchTheReferenceExactly(
      @ForAll @IntRange(min = 1, max = 64) int count, @ForAll int seed) {
    assertThat(run(new VectorDctKernels(), count, seed))
        .isEqualTo(run(new ScalarDctKernels(), count, seed));
  }

  private static float[][] run(DctKernels kernels, int count, int seed) {
    int lanes = Simd.padded(count);
    float[] row = TestPlanes.uniform(4 * lanes + 3, 1, seed).data();
    float[] phases = TestPlanes.uniform(4, DctKernels.BLOCK, seed + 1).data();
    float[] coefficients = Tile.newCoefficients();
    kernels.split(row, 3, phases, DctKernels.RUN, lanes);
    kernels.forward(phases, phases, 1, coefficients, 0, 4, lanes);
    float[] samples = TestPlanes.uniform(4, DctKernels.BLOCK, seed + 2).data();
    kernels.inverse(coefficients, samples, phases, 0, 1, 8, lanes);
    kernels.merge(samples, 1, row, 2, count);
    return new float[][] {phases, coefficients, samples, row};
  }

  /** The coefficients of the patch whose corner is (4, 4). */
  private static float[] patchAtFour(Plane plane) {
    Tile tile = new PatchGrid(plane.width(), plane.height(), 0, 0).tiles(0).get(0);
    Analyser analyser = new Analyser();
    float[] row = Tile.newCoefficients();
    analyser.start(plane, tile);
    for (int n = 0; n < 3; n++) {
      analyser.next(row);
    }
    return TestPlanes.of(Dct.COEFFICIENTS, 1, (k, y) -> row[Tile.at(k) + 2]).data();
  }

  private static double basis(int frequency, int n) {
    return Math.sqrt((frequency == 0 ? 1 : 2) / 8.0)
        * Math.cos(Math.PI * frequency * (n + 0.5) / 8)
        * Math.sin(Math.PI * (n + 0.5) / 8);
  }
}
