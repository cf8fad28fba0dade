package dev.quell.method.temporal.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
    float[] in = new float[8 * count];
    for (int i = 0; i < in.length; i++) {
      in[i] = (float) random.nextGaussian();
    }
    int[] first = random.ints(4, 0, 6 * count).toArray();
    int[] second = random.ints(4, 0, 6 * count).toArray();
    float[] out = new float[3 * count];
    kernels.subtract(in, first[0], in, second[0], 0.3f, out, 0, count);
    kernels.sum(in, 5, first, 0.25f, -2, out, count, count);
    kernels.size(in, 1, 3 * count, count, 4, out, 2 * count, count);
    kernels.addGated(in, first, in, second, 0.7f, out, 0, count);
    kernels.add(in, second[1], 1.5f, out, count, count);
    return out;
  }
}
