package dev.quell.history;

import static dev.quell.method.FlatScenes.between;
import static dev.quell.method.FlatScenes.samples;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.support.Simd;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MeanKernelsTest {
  @Property(seed = "31", tries = 40)
  void vectorKernelsMatchTheReferenceExactly(
      @ForAll @IntRange(min = 1, max = 90) int width, @ForAll int seed) {
    int count = Simd.padded(width);
    assertThat(run(new VectorMeanKernels(), count, seed))
        .isEqualTo(run(new ScalarMeanKernels(), count, seed));
  }

  private static float[][] run(MeanKernels kernels, int count, long seed) {
    int length = count + 2 * MeanKernels.LEAD;
    Fade fade = new Fade(0.98f, 1.5f);
    MeanKernels.Limits limits = new MeanKernels.Limits(200, 2, 1f / 625, 0.32f, 1.85f);
    float[] mean = samples(length, seed);
    float[] spread = between(length, 0.1f, 1, seed);
    float[][] rows = new float[5][];
    Arrays.setAll(rows, row -> samples(length, seed + row + 1));
    for (float[] row : rows) {
      kernels.subtract(row, mean, 1, fade, count);
    }
    float[][] out = new float[7][length];
    kernels.sumRows(rows, out[0], out[1], count);
    kernels.precision(mean, spread, 1, limits, out[2], count);
    kernels.excess(out[0], out[1], out[2], limits, out[3], count);
    kernels.advance(rows[2], out[2], out[3], fade, mean, out[4], spread, 1, count);
    out[5] = samples(length, ~seed);
    kernels.start(out[4], spread, fade, 60, 0.25f, out[5], out[6], 1, count);
    return out;
  }
}
