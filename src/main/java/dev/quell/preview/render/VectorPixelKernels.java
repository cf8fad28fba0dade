package dev.quell.preview.render;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Floats become whole numbers through the bits of 2^23 + n, whose mantissa is n. */
final class VectorPixelKernels implements PixelKernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS =
      VectorSpecies.of(int.class, FLOATS.vectorShape());
  private static final int LANES = FLOATS.length();
  private static final float MAGIC = 1 << 23;
  private static final int MAGIC_BITS = Float.floatToRawIntBits(MAGIC);

  @Override
  public void appendChannel(
      float[][] rows, ColorMix.Channel mix, int bits, int[] pixels, int count) {
    float[] first = rows[0];
    float[] second = rows[1];
    float[] third = rows[2];
    int peak = (1 << bits) - 1;
    int kept = (1 << (3 * bits)) - 1;
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      FloatVector.fromArray(FLOATS, first, i)
          .mul(mix.first())
          .add(FloatVector.fromArray(FLOATS, second, i).mul(mix.second()))
          .add(FloatVector.fromArray(FLOATS, third, i).mul(mix.third()))
          .add(mix.offset())
          .add(MAGIC)
          .reinterpretAsInts()
          .max(MAGIC_BITS)
          .min(MAGIC_BITS + peak)
          .and(peak)
          .or(IntVector.fromArray(INTS, pixels, i).lanewise(VectorOperators.LSHL, bits))
          .and(kept)
          .intoArray(pixels, i);
    }
    ScalarPixelKernels.appendChannel(rows, mix, bits, pixels, i, count);
  }

  @Override
  public void blend(int[] first, int[] second, int weight, int[] target, int at, int count) {
    int rest = FULL_WEIGHT - weight;
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      IntVector a = IntVector.fromArray(INTS, first, i);
      IntVector b = IntVector.fromArray(INTS, second, i);
      IntVector redAndBlue =
          a.and(RED_AND_BLUE).mul(rest).add(b.and(RED_AND_BLUE).mul(weight)).add(0x800080);
      IntVector green = a.and(GREEN).mul(rest).add(b.and(GREEN).mul(weight)).add(0x8000);
      redAndBlue
          .and(RED_AND_BLUE << 8)
          .or(green.and(GREEN << 8))
          .lanewise(VectorOperators.LSHR, 8)
          .intoArray(target, at + i);
    }
    for (; i < count; i++) {
      target[at + i] = PixelKernels.mix(first[i], second[i], weight);
    }
  }
}
