package dev.quell.transform.dct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.image.Plane;
import dev.quell.image.TestPlanes;
import dev.quell.support.Simd;
import java.net.URL;
import java.net.URLClassLoader;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
        int k = 8 * vertical + horizontal;
        assertThat((double) patch[k] * Dct.unit(k)).isCloseTo(sum, within(1e-3));
      }
    }
  }

  @Test
  void aFlatPatchHasOneCoefficient() {
    float[] expected = new float[Dct.COEFFICIENTS];
    expected[0] = 200 * Dct.MEAN_GAIN * Dct.unit(0);
    float[] patch = patchAtFour(TestPlanes.of(24, 24, (x, y) -> 200));
    assertThat(TestPlanes.of(patch.length, 1, (k, y) -> patch[k] * Dct.unit(k)).data())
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
        energy[k] += (float) Math.pow(patch[k] * Dct.unit(k), 2);
      }
    }
    for (int k = 0; k < energy.length; k++) {
      assertThat(Dct.whiteVariance(k) * Dct.unit(k) * Dct.unit(k))
          .isCloseTo(energy[k], within(1e-5f));
    }
  }

  /** If each needed the other's constants, the result would depend on which came first. */
  @ParameterizedTest
  @ValueSource(classes = {Dct.class, Butterflies.class})
  void eitherTableOfConstantsCanBeLoadedFirst(Class<?> first) throws Exception {
    URL[] classes = {first.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader fresh = new URLClassLoader(classes, null)) {
      Class.forName(first.getName(), true, fresh);
      assertThat(fresh.loadClass(Dct.class.getName()).getField("MEAN_GAIN").get(null))
          .isEqualTo(Dct.MEAN_GAIN);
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
    float[] phases = TestPlanes.uniform(4, DctKernels.BLOCK, seed + 1).data();
    float[] coefficients = Tile.newCoefficients();
    kernels.forward(phases, phases, 1, coefficients, 0, 4, lanes);
    float[] samples = TestPlanes.uniform(4, DctKernels.BLOCK, seed + 2).data();
    kernels.inverse(coefficients, samples, phases, 0, 1, 8, lanes);
    return new float[][] {phases, coefficients, samples};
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
