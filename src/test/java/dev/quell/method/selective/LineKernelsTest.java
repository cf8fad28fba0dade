package dev.quell.method.selective;

import static dev.quell.method.FlatScenes.between;
import static dev.quell.method.FlatScenes.samples;
import static dev.quell.method.selective.AveragingKernels.LINES;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LineKernelsTest {
  @Property(seed = "51", tries = 40)
  void vectorKernelsMatchTheReferenceExactly(
      @ForAll @IntRange(min = 1, max = 40) int length,
      @ForAll @IntRange(min = 1, max = 7) int k,
      @ForAll int seed) {
    assertThat(run(new VectorAveragingKernels(), length, k, seed))
        .isEqualTo(run(new ScalarAveragingKernels(), length, k, seed));
  }

  private static float[][] run(AveragingKernels kernels, int length, int k, long seed) {
    int from = k * LINES;
    int to = from + length * LINES;
    int size = to + from;
    float[][] planes = {samples(size, seed), samples(size, seed + 1), samples(size, seed + 2)};
    float[] limits = between(size, 0.3f, 1, seed);
    float[][] out = new float[4][size];
    kernels.limits(planes[0], 2000, 20, 1.5f, limits, from, to);
    kernels.scanGray(planes[0], limits, k, out[0], from, to);
    kernels.scanColour(planes, 0.5f, 0.25f, limits, k, out[1], from, to);
    kernels.countBefore(out[0], k, out[2], from, to);
    kernels.pull(planes[0], out[0], LINES, k, 0.07f, planes[0], out[3], from, to);
    kernels.pull(planes[0], out[2], -LINES, k, 0.07f, out[3], out[3], from, to);
    return out;
  }
}
