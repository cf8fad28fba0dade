package dev.quell.method.temporal.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.method.temporal.refine.GuidedKernels.Step;
import dev.quell.support.Simd;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RefineKernelsTest {
  private static final int STRIDE = 96;

  @Property(seed = "1", tries = 20)
  void featureKernelsAgreeWithTheReference(
      @ForAll @IntRange(min = 1, max = 80) int width, @ForAll long seed) {
    assertThat(features(new VectorFeatureKernels(), width, seed))
        .containsExactly(features(new ScalarFeatureKernels(), width, seed), within(1e-5f));
  }

  @Property(seed = "2", tries = 20)
  void filterKernelsAgreeWithTheReference(
      @ForAll @IntRange(min = 1, max = 5) int vectors,
      @ForAll @IntRange(min = 1, max = 4) int spacing,
      @ForAll long seed) {
    assertThat(filter(new VectorGuidedKernels(), 16 * vectors, spacing, seed))
        .containsExactly(
            filter(new ScalarGuidedKernels(), 16 * vectors, spacing, seed), within(1e-5f));
  }

  @Property(seed = "3", tries = 10)
  void diffusionKeepsTheSumOfTheSamples(
      @ForAll @IntRange(min = 1, max = 4) int spacing, @ForAll long seed) {
    float[] in = noise(new Random(seed));
    float[] change = new float[10 * STRIDE];
    Step step = new Step(in, in, in, change, new float[STRIDE], spacing);
    GuidedKernels.best().diffuse(step, 1, 5 * STRIDE, 10 * STRIDE, STRIDE, 32);
    double[] changes = IntStream.range(0, change.length).mapToDouble(i -> change[i]).toArray();
    assertThat(Arrays.stream(changes).sum()).isCloseTo(0, within(1e-4));
    assertThat(Arrays.stream(changes).map(Math::abs).sum()).isGreaterThan(10);
  }

  @Test
  void squashingIsAboutAFourthRootThatKeepsTheSign() {
    float[] means = Arrays.copyOf(new float[] {0, 1, 16, -16, 81}, 16);
    FeatureKernels.best().squash(means, 0, 0, 16);
    assertThat(Arrays.copyOf(means, 5))
        .containsExactly(new float[] {0, 3, 7, -7, 11}, within(0.6f));
  }

  private static float[] features(FeatureKernels kernels, int width, long seed) {
    Random random = new Random(seed);
    float[] in = noise(random);
    int[] stencils = random.ints(8 * FeatureKernels.STENCIL, 0, 4 * STRIDE).toArray();
    int count = Simd.padded(width);
    float[] base = new float[STRIDE];
    float[] out = new float[23 * STRIDE];
    kernels.scale(in, 3, 0.5f, base, width);
    kernels.difference(in, 7, 9, base, out, width);
    kernels.meanBends(in, stencils, out, STRIDE, STRIDE, count);
    kernels.meanDifferences(in, stencils, STRIDE, 2, out, 9 * STRIDE, 15 * STRIDE, STRIDE, count);
    kernels.meanBlurred(in, stencils, STRIDE, 3, out, 17 * STRIDE, 20 * STRIDE, STRIDE, count);
    System.arraycopy(in, 0, out, 22 * STRIDE, count);
    kernels.squash(out, 22 * STRIDE, -2, count);
    return out;
  }

  private static float[] filter(GuidedKernels kernels, int count, int spacing, long seed) {
    float[] in = noise(new Random(seed));
    float[] out = new float[20 * STRIDE];
    float[] halved = new float[STRIDE];
    kernels.addFour(in, 1, 3 * STRIDE, STRIDE, halved, count);
    kernels.addShare(in, 3, halved, 0, -0.5f, out, 4 * STRIDE, count);
    kernels.finish(in, 2, 0.7f, out, 4 * STRIDE, 0.5f, out, STRIDE, count);
    kernels.mix(in, 1, STRIDE, 2 * STRIDE, in, 9 * STRIDE, out, 5 * STRIDE, STRIDE, count);
    kernels.pull(in, 6, in, STRIDE, in, 5 * STRIDE, out, 5 * STRIDE, STRIDE, count);
    Step step = new Step(in, noise(new Random(seed + 1)), in, out, new float[STRIDE], spacing);
    kernels.diffuse(step, 10 * STRIDE, 15 * STRIDE, STRIDE, STRIDE, count);
    return out;
  }

  private static float[] noise(Random random) {
    float[] values = new float[20 * STRIDE];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }
}
