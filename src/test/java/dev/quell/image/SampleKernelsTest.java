package dev.quell.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SampleKernelsTest {
  private final SampleKernels scalar = new ScalarSampleKernels();
  private final SampleKernels vector = new VectorSampleKernels();

  @Property(seed = "1")
  void bytesAgreeAndComeBack(@ForAll @IntRange(min = 1, max = 99) int count, @ForAll long seed) {
    float[] floats = overshooting(count, seed);
    byte[] expected = new byte[count];
    byte[] actual = new byte[count];
    scalar.narrow(floats, 0, expected, 0, count, Dither.forRow(count));
    vector.narrow(floats, 0, actual, 0, count, Dither.forRow(count));
    assertThat(actual).isEqualTo(expected);
    vector.widen(expected, 0, floats, 0, count);
    scalar.narrow(floats, 0, actual, 0, count, Dither.forRow(1));
    assertThat(actual).isEqualTo(expected);
  }

  @Property(seed = "2")
  void shortsAgreeAndComeBack(
      @ForAll @IntRange(min = 1, max = 99) int count,
      @ForAll @IntRange(min = 9, max = 16) int bits,
      @ForAll long seed) {
    int peak = (1 << bits) - 1;
    float[] floats = overshooting(count, seed);
    short[] expected = new short[count];
    short[] actual = new short[count];
    scalar.narrow(floats, 0, expected, 0, count, peak);
    vector.narrow(floats, 0, actual, 0, count, peak);
    assertThat(actual).isEqualTo(expected);
    vector.widen(expected, 0, floats, 0, count, peak);
    scalar.narrow(floats, 0, actual, 0, count, peak);
    assertThat(actual).isEqualTo(expected);
  }

  private static float[] overshooting(int count, long seed) {
    Random random = new Random(seed);
    float[] floats = new float[count];
    for (int i = 0; i < count; i++) {
      floats[i] = (random.nextInt(1400) - 200) / 4f;
    }
    return floats;
  }
}
