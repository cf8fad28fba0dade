package dev.quell.preview.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PixelKernelsTest {
  private final PixelKernels scalar = new ScalarPixelKernels();
  private final PixelKernels vector = new VectorPixelKernels();

  @Property(seed = "1")
  void channelsMatchTheReference(
      @ForAll @IntRange(max = 70) int count, @ForAll boolean deep, @ForAll long seed) {
    Random random = new Random(seed);
    float[][] rows = new float[3][count];
    for (float[] row : rows) {
      for (int i = 0; i < count; i++) {
        row[i] = random.nextFloat(-300, 600);
      }
    }
    ColorMix.Channel mix = new ColorMix.Channel(1.16f, -0.39f, random.nextFloat(), -20);
    int[] expected = random.ints(count + 1).toArray();
    int[] actual = expected.clone();

    scalar.appendChannel(rows, mix, deep ? 10 : 8, expected, count);
    vector.appendChannel(rows, mix, deep ? 10 : 8, actual, count);

    assertThat(actual).isEqualTo(expected);
  }

  @Property(seed = "2")
  void blendingRoundsEachChannelOnItsOwn(
      @ForAll @IntRange(max = 70) int count,
      @ForAll @IntRange(max = 256) int weight,
      @ForAll long seed) {
    Random random = new Random(seed);
    int[] first = random.ints(count, 0, 1 << 24).toArray();
    int[] second = random.ints(count, 0, 1 << 24).toArray();
    int[] expected = new int[count + 4];
    for (int i = 0; i < count; i++) {
      for (int shift = 0; shift < 24; shift += 8) {
        int a = (first[i] >> shift) & 0xFF;
        int b = (second[i] >> shift) & 0xFF;
        expected[3 + i] |= (int) Math.round(a + (b - a) * weight / 256.0) << shift;
      }
    }

    for (PixelKernels kernels : new PixelKernels[] {scalar, vector}) {
      int[] actual = new int[count + 4];
      kernels.blend(first, second, weight, actual, 3, count);
      assertThat(actual).isEqualTo(expected);
    }
  }
}
