package dev.quell.image;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Java 17 has no vector instruction for float to int, so both directions go through the bits of
 * 2^23 + n, whose mantissa is the whole number n.
 */
final class VectorSampleKernels implements SampleKernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS =
      VectorSpecies.of(int.class, FLOATS.vectorShape());
  private static final int LANES = FLOATS.length();

  /**
   * No byte vector is shorter than eight, so with four float lanes the reference does the bytes.
   */
  private static final boolean BYTES_FIT = LANES >= 8;

  private static final VectorSpecies<Byte> BYTES =
      VectorSpecies.of(byte.class, VectorShape.forBitSize(Math.max(64, 8 * LANES)));
  private static final VectorSpecies<Short> SHORTS =
      VectorSpecies.of(short.class, VectorShape.forBitSize(16 * LANES));
  private static final float MAGIC = 1 << 23;
  private static final int MAGIC_BITS = Float.floatToRawIntBits(MAGIC);

  private final ScalarSampleKernels tail = new ScalarSampleKernels();

  @Override
  public void widen(byte[] source, int from, float[] target, int to, int count) {
    int i = 0;
    for (; BYTES_FIT && i <= count - LANES; i += LANES) {
      IntVector whole =
          (IntVector)
              ByteVector.fromArray(BYTES, source, from + i)
                  .convertShape(VectorOperators.B2I, INTS, 0);
      whole.and(0xFF).or(MAGIC_BITS).reinterpretAsFloats().sub(MAGIC).intoArray(target, to + i);
    }
    tail.widen(source, from + i, target, to + i, count - i);
  }

  @Override
  public void widen(short[] source, int from, float[] target, int to, int count, int peak) {
    float scale = 255f / peak;
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      IntVector whole =
          (IntVector)
              ShortVector.fromArray(SHORTS, source, from + i)
                  .convertShape(VectorOperators.S2I, INTS, 0);
      whole
          .and(0xFFFF)
          .or(MAGIC_BITS)
          .reinterpretAsFloats()
          .sub(MAGIC)
          .mul(scale)
          .intoArray(target, to + i);
    }
    tail.widen(source, from + i, target, to + i, count - i, peak);
  }

  @Override
  public void narrow(float[] source, int from, byte[] target, int to, int count, float[] dither) {
    int i = 0;
    for (; BYTES_FIT && i <= count - LANES; i += LANES) {
      IntVector whole =
          FloatVector.fromArray(FLOATS, source, from + i)
              .add(FloatVector.fromArray(FLOATS, dither, 0))
              .add(MAGIC)
              .reinterpretAsInts()
              .max(MAGIC_BITS)
              .min(MAGIC_BITS + 255);
      ((ByteVector) whole.convertShape(VectorOperators.I2B, BYTES, 0)).intoArray(target, to + i);
    }
    tail.narrow(source, from + i, target, to + i, count - i, dither);
  }

  @Override
  public void narrow(float[] source, int from, short[] target, int to, int count, int peak) {
    float scale = peak / 255f;
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      IntVector whole =
          FloatVector.fromArray(FLOATS, source, from + i)
              .mul(scale)
              .add(MAGIC)
              .reinterpretAsInts()
              .max(MAGIC_BITS)
              .min(MAGIC_BITS + peak);
      ((ShortVector) whole.convertShape(VectorOperators.I2S, SHORTS, 0)).intoArray(target, to + i);
    }
    tail.narrow(source, from + i, target, to + i, count - i, peak);
  }
}
