package dev.quell.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.quell.support.Simd;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class NetworkKernelsTest {
  private static final NetworkKernels[] BOTH = {
    new ScalarNetworkKernels(), new VectorNetworkKernels()
  };

  @Property(seed = "1", tries = 25)
  void convolutionIsABiasPlusAWeightedSumOfRows(
      @ForAll @IntRange(min = 1, max = 70) int width,
      @ForAll @IntRange(min = 1, max = 12) int tapCount,
      @ForAll long seed) {
    Random random = new Random(seed);
    int stride = RowCache.strideFor(width);
    float[] source = noise(3 * stride, random);
    int[] taps = random.ints(4 * tapCount, 0, 2 * stride).toArray();
    float[][] weights = {noise(4 * (tapCount + 1), random), noise(4 * (tapCount + 1), random)};
    for (NetworkKernels kernels : BOTH) {
      float[] target = new float[8 * stride + 3];
      kernels.convolve(source, taps, weights, target, 3, stride, width);
      for (int output = 0; output < 8; output++) {
        float[] group = weights[output / 4];
        for (int x = 0; x < width; x++) {
          float sum = group[4 * tapCount + output % 4];
          for (int tap = 0; tap < tapCount; tap++) {
            sum += group[4 * tap + output % 4] * source[taps[4 * tap] + x];
          }
          assertThat(target[3 + output * stride + x]).isCloseTo(sum, within(1e-4f));
        }
      }
    }
  }

  @Property(seed = "2", tries = 15)
  void interleavingUndoesDeinterleaving(
      @ForAll @IntRange(min = 1, max = 70) int width, @ForAll long seed) {
    int count = Simd.padded(width);
    int stride = RowCache.strideFor(width);
    float[] source = noise(2 * count, new Random(seed));
    for (NetworkKernels kernels : BOTH) {
      float[] parted = new float[2 * stride];
      float[] joined = new float[2 * count];
      kernels.deinterleave(source, 0, parted, 0, stride, count);
      kernels.interleave(parted, 0, stride, joined, 0, count);
      assertThat(joined).isEqualTo(source);
      for (int x = 0; x < count; x++) {
        assertThat(parted[stride + x]).isEqualTo(source[2 * x + 1]);
      }
    }
  }

  @Property(seed = "3", tries = 10)
  void onlyThePositivePartIsAdded(@ForAll long seed) {
    float[] values = noise(64, new Random(seed));
    for (NetworkKernels kernels : BOTH) {
      float[] target = Arrays.copyOf(values, 32);
      kernels.rectifyAndAdd(values, 32, target, 0, 32);
      for (int x = 0; x < 32; x++) {
        assertThat(target[x]).isEqualTo(values[32 + x] + (values[x] > 0 ? values[x] : 0));
      }
    }
  }

  @Property(seed = "4", tries = 10)
  void rowsAdd(@ForAll long seed) {
    float[] values = noise(64, new Random(seed));
    for (NetworkKernels kernels : BOTH) {
      float[] target = Arrays.copyOf(values, 32);
      kernels.add(values, 32, target, 0, 32);
      for (int x = 0; x < 32; x++) {
        assertThat(target[x]).isEqualTo(values[32 + x] + values[x]);
      }
    }
  }

  private static float[] noise(int length, Random random) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }
}
