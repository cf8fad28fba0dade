package dev.quell.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.support.Simd;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PhasesTest {
  @Property(seed = "1", tries = 30)
  void samplesGoToTheirPlacesAndComeBack(
      @ForAll @IntRange(min = 1, max = 70) int cells, @ForAll int seed) {
    int stride = Simd.padded(cells) + 5;
    float[] row = TestPlanes.uniform(4 * stride, 1, seed).data();
    for (PhaseKernels kernels : List.of(new ScalarPhaseKernels(), new VectorPhaseKernels())) {
      float[] runs = new float[4 * stride + Simd.MAX_LANES];
      kernels.split(row, 3, runs, 1, stride, Simd.padded(cells));
      for (int x = 0; x < 4 * cells; x++) {
        assertThat(runs[1 + Phases.placeOf(x, stride)]).isEqualTo(row[3 + x]);
      }
      float[] merged = new float[4 * cells];
      kernels.merge(runs, 1, stride, merged, 0, cells);
      assertThat(merged).isEqualTo(Arrays.copyOfRange(row, 3, 3 + 4 * cells));
    }
  }
}
