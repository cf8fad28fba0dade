package dev.quell.method.temporal.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RefineKernelsTest {
  @Property(seed = "1", tries = 20)
  void vectorKernelsAgreeWithTheReference(
      @ForAll @IntRange(min = 1, max = 5) int vectors, @ForAll long seed) {
    assertThat(run(new VectorRefineKernels(), 16 * vectors, seed))
        .containsExactly(run(new ScalarRefineKernels(), 16 * vectors, seed), within(1e-5f));
  }

  private static float[] run(RefineKernels kernels, int count, long seed) {
    Random random = new Random(seed);
    float[] in = new float[12 * count];
    for (int i = 0; i < in.length; i++) {
      in[i] = (float) random.nextGaussian();
    }
    Neighbourhoods rows = new Neighbourhoods(4);
    for (int[] starts : List.of(rows.above, rows.here, rows.below)) {
      Arrays.setAll(starts, n -> 4 + random.nextInt(4 * count));
    }
    float[] out = new float[28 * count];
    float[] row = new float[count];
    kernels.sumBends(in, rows, out, count, count);
    kernels.sumDifferences(in, rows, count, 3 * count, out, 8 * count, 14 * count, count, count);
    kernels.sumBlurred(in, rows, count, 3 * count, out, 16 * count, 19 * count, count, count);
    kernels.combine(in, 3, 9, in, count, -0.5f, out, 21 * count, count);
    kernels.subtract(in, 0, 2, out, 21 * count, count);
    kernels.addPairs(in, out, 22 * count, count);
    kernels.squash(in, 5, 0.25f, -2, out, 23 * count, count);
    kernels.spread(in, 7, 0.5f, 0.7f, 2, out, 24 * count, count);
    kernels.spread(in, 9, 0.5f, 0.7f, 4, out, 25 * count, count);
    kernels.blur(in, rows, count, row, count);
    kernels.mix(in, 2, row, in, 4 * count, count, out, 26 * count, count);
    kernels.pull(in, 6, row, in, 5 * count, count, out, 26 * count, count);
    kernels.smooth(in, in, rows, 3, in, 6 * count, count, out, 27 * count, count);
    return out;
  }
}
