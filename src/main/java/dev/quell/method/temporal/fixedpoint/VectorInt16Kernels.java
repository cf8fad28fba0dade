package dev.quell.method.temporal.fixedpoint;

import static dev.quell.method.temporal.blend.CellBlend.CELL;
import static dev.quell.method.temporal.fixedpoint.Int16Plane.FRACTION_BITS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import dev.quell.method.temporal.blend.CellBlend;
import dev.quell.method.temporal.blend.CellRow;
import dev.quell.support.Simd;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** Read as shorts, bytes are pairs of samples; read as ints, shorts are the two halves of cells. */
final class VectorInt16Kernels implements Int16Kernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorShape SHAPE = FLOATS.vectorShape();
  private static final VectorSpecies<Short> SHORTS = VectorSpecies.of(short.class, SHAPE);
  private static final VectorSpecies<Byte> BYTES = VectorSpecies.of(byte.class, SHAPE);
  private static final int LANES = SHORTS.length();
  private static final VectorMask<Float> ODD = VectorMask.fromLong(FLOATS, 0xAAAA);
  private static final VectorShuffle<Float> FIRST_HALF =
      VectorShuffle.fromOp(FLOATS, lane -> lane / 2);
  private static final VectorShuffle<Float> SECOND_HALF =
      VectorShuffle.fromOp(FLOATS, lane -> lane / 2 + LANES / 4);
  private static final short LOW_BYTE = 0xFF;
  private static final short WHITE = Int16Plane.WHITE;

  /** Adding this leaves a small number, rounded, in a float's low bits. */
  private static final float WHOLE = 1 << 23;

  private static final int WHOLE_BITS = Float.floatToRawIntBits(WHOLE);

  /** The same for a number of either sign, which it leaves in eighths. */
  private static final float SIGNED_EIGHTHS = 3 << (22 - FRACTION_BITS);

  private final ScalarInt16Kernels tail = new ScalarInt16Kernels();

  /**
   * Shorts are widened by a shuffle, since a second species of them would slow the other kernels.
   */
  @Override
  public void halve(byte[] source, int upper, int lower, float[] means, int to, int count) {
    int n = 0;
    for (; n <= count - LANES; n += LANES) {
      ShortVector a = ByteVector.fromArray(BYTES, source, upper + 2 * n).reinterpretAsShorts();
      ShortVector b = ByteVector.fromArray(BYTES, source, lower + 2 * n).reinterpretAsShorts();
      IntVector sums =
          a.and(LOW_BYTE)
              .add(a.lanewise(LSHR, 8))
              .add(b.and(LOW_BYTE))
              .add(b.lanewise(LSHR, 8))
              .reinterpretAsInts();
      FloatVector even = ((FloatVector) sums.and(0xFFFF).convert(I2F, 0)).mul(0.25f);
      FloatVector odd = ((FloatVector) sums.lanewise(LSHR, 16).convert(I2F, 0)).mul(0.25f);
      even.rearrange(FIRST_HALF).blend(odd.rearrange(FIRST_HALF), ODD).intoArray(means, to + n);
      even.rearrange(SECOND_HALF)
          .blend(odd.rearrange(SECOND_HALF), ODD)
          .intoArray(means, to + n + LANES / 2);
    }
    tail.halve(source, upper + 2 * n, lower + 2 * n, means, to + n, count - n);
  }

  @Override
  public void quarter(byte[] source, int from, int stride, float[] means, int to, int count) {
    int n = 0;
    for (; n <= count - LANES / 2; n += LANES / 2) {
      ShortVector pairs = ShortVector.zero(SHORTS);
      for (int y = 0; y < 4; y++) {
        ShortVector row =
            ByteVector.fromArray(BYTES, source, from + y * stride + 4 * n).reinterpretAsShorts();
        pairs = pairs.add(row.and(LOW_BYTE)).add(row.lanewise(LSHR, 8));
      }
      IntVector sums = pairs.reinterpretAsInts();
      ((FloatVector) sums.and(0xFFFF).add(sums.lanewise(LSHR, 16)).convert(I2F, 0))
          .mul(1f / 16)
          .intoArray(means, to + n);
    }
    tail.quarter(source, from + 4 * n, stride, means, to + n, count - n);
  }

  @Override
  public void interpolate(
      Int16Plane source,
      int first,
      int second,
      int across,
      int down,
      Int16Plane target,
      int to,
      int rows) {
    short[] data = source.data;
    short[] moved = target.data;
    int stride = source.stride;
    int targetStride = target.stride;
    short bendAcross = Int16Warp.bend(across);
    short bendDown = Int16Warp.bend(down);
    short half = 1 << (PHASE_BITS - 1);
    for (int x = 0; x < BLOCK_PAIRS; x += LANES) {
      ShortVector above = ShortVector.zero(SHORTS);
      ShortVector near = above;
      ShortVector far = above;
      for (int y = -3, at = x; y < rows; y++, at += stride) {
        int outer = (first + at) & Simd.INDEX_MASK;
        int inner = (second + at) & Simd.INDEX_MASK;
        ShortVector left = ShortVector.fromArray(SHORTS, data, inner);
        ShortVector right = ShortVector.fromArray(SHORTS, data, outer + 1);
        ShortVector below =
            left.add(right)
                .sub(ShortVector.fromArray(SHORTS, data, outer))
                .sub(ShortVector.fromArray(SHORTS, data, inner + 1))
                .mul(bendAcross)
                .lanewise(ASHR, 2)
                .add(right.sub(left).mul((short) across))
                .add(half)
                .lanewise(ASHR, PHASE_BITS)
                .add(left)
                .max((short) 0)
                .min(WHITE);
        // The first three results are not whole, and the fourth overwrites them.
        near.add(far)
            .sub(above)
            .sub(below)
            .mul(bendDown)
            .lanewise(ASHR, 2)
            .add(far.sub(near).mul((short) down))
            .add(half)
            .lanewise(ASHR, PHASE_BITS)
            .add(near)
            .max((short) 0)
            .min(WHITE)
            .intoArray(moved, to + Math.max(0, y) * targetStride + x);
        above = near;
        near = far;
        far = below;
      }
    }
  }

  @Override
  public void measure(
      byte[] noisy, Int16Plane prior, int[] rows, int coarseness, CellRow cells, int count) {
    float unit = 1f / (1 << FRACTION_BITS);
    float squareUnit = unit * unit * (1 << (2 * coarseness));
    short half = (short) (1 << coarseness >> 1);
    short[] old = prior.data;
    int run = prior.run;
    int noisyStride = noisy.length / CELL;
    for (int cell = 0; cell < count; cell += LANES / 2) {
      ShortVector sum = ShortVector.zero(SHORTS);
      ShortVector squares = sum;
      ShortVector level = sum;
      for (int n = 0; n < CELL; n++) {
        ShortVector pairs =
            ByteVector.fromArray(BYTES, noisy, n * noisyStride + CELL * cell).reinterpretAsShorts();
        ShortVector even = pairs.and(LOW_BYTE).lanewise(LSHL, FRACTION_BITS);
        ShortVector odd = pairs.lanewise(LSHR, 8).lanewise(LSHL, FRACTION_BITS);
        level = level.add(even).add(odd);
        even = even.sub(ShortVector.fromArray(SHORTS, old, rows[n] + 2 * cell));
        odd = odd.sub(ShortVector.fromArray(SHORTS, old, rows[n] + run + 2 * cell));
        sum = sum.add(even).add(odd);
        even = even.abs().add(half).lanewise(ASHR, coarseness).min((short) LARGEST_DIFFERENCE);
        odd = odd.abs().add(half).lanewise(ASHR, coarseness).min((short) LARGEST_DIFFERENCE);
        squares = squares.add(even.mul(even)).add(odd.mul(odd));
      }
      int at = CellBlend.CELLS_BEFORE + cell;
      IntVector sums = sum.reinterpretAsInts();
      IntVector errors = squares.reinterpretAsInts();
      IntVector levels = level.reinterpretAsInts();
      ((FloatVector)
              sums.lanewise(LSHL, 16)
                  .lanewise(ASHR, 16)
                  .add(sums.lanewise(ASHR, 16))
                  .convert(I2F, 0))
          .mul(unit)
          .intoArray(cells.sums, at);
      ((FloatVector) errors.and(0xFFFF).add(errors.lanewise(LSHR, 16)).convert(I2F, 0))
          .mul(squareUnit)
          .intoArray(cells.sums, cells.stride + at);
      ((FloatVector) levels.and(0xFFFF).add(levels.lanewise(LSHR, 16)).convert(I2F, 0))
          .mul(unit)
          .intoArray(cells.sums, 2 * cells.stride + at);
    }
  }

  @Override
  public void spread(
      float[] values,
      int from,
      boolean root,
      float scale,
      int most,
      short[] target,
      int to,
      int count) {
    for (int n = 0; n < count; n += LANES / 2) {
      FloatVector value = FloatVector.fromArray(FLOATS, values, from + n);
      IntVector whole =
          value
              .sqrt()
              .mul(root ? scale : 0)
              .add(value.mul(root ? 0 : scale))
              .add(WHOLE)
              .reinterpretAsInts()
              .sub(WHOLE_BITS)
              .min(most);
      whole.or(whole.lanewise(LSHL, 16)).reinterpretAsShorts().intoArray(target, to + 2 * n);
    }
  }

  @Override
  public void blend(
      byte[] noisy, int from, Int16Plane prior, int at, short[] gains, short[] target, int to) {
    short[] old = prior.data;
    int run = prior.run;
    short half = 1 << (GAIN_BITS - 3);
    for (int n = 0; n < prior.pairs; n += LANES) {
      ShortVector pairs = ByteVector.fromArray(BYTES, noisy, from + 2 * n).reinterpretAsShorts();
      ShortVector gain = ShortVector.fromArray(SHORTS, gains, n);
      ShortVector even = ShortVector.fromArray(SHORTS, old, at + n);
      ShortVector odd = ShortVector.fromArray(SHORTS, old, at + run + n);
      pairs
          .and(LOW_BYTE)
          .lanewise(LSHL, FRACTION_BITS)
          .sub(even)
          .add((short) 1)
          .lanewise(ASHR, 2)
          .mul(gain)
          .add(half)
          .lanewise(ASHR, GAIN_BITS - 2)
          .add(even)
          .intoArray(target, to + n);
      pairs
          .lanewise(LSHR, 8)
          .lanewise(LSHL, FRACTION_BITS)
          .sub(odd)
          .add((short) 1)
          .lanewise(ASHR, 2)
          .mul(gain)
          .add(half)
          .lanewise(ASHR, GAIN_BITS - 2)
          .add(odd)
          .intoArray(target, to + run + n);
    }
  }

  @Override
  public void correct(
      float[] corrections, int own, int toNear, Int16Plane plane, int at, int count) {
    short[] data = plane.data;
    for (int cell = 0; cell < count; cell += LANES / 2) {
      FloatVector left = FloatVector.zero(FLOATS);
      FloatVector middle = left;
      FloatVector right = left;
      for (int column = -1; column <= 1; column++) {
        int x = own + cell + column;
        left = middle;
        middle = right;
        right =
            FloatVector.fromArray(FLOATS, corrections, x + toNear)
                .mul(NEAR)
                .add(FloatVector.fromArray(FLOATS, corrections, x).mul(OWN))
                .add(FloatVector.fromArray(FLOATS, corrections, x - toNear).mul(FAR));
      }
      middle = middle.mul(OWN);
      IntVector first =
          left.mul(NEAR).add(middle).add(right.mul(FAR)).add(SIGNED_EIGHTHS).reinterpretAsInts();
      IntVector second =
          right.mul(NEAR).add(middle).add(left.mul(FAR)).add(SIGNED_EIGHTHS).reinterpretAsInts();
      ShortVector change = first.and(0xFFFF).or(second.lanewise(LSHL, 16)).reinterpretAsShorts();
      for (int n = 0; n < 4; n++) {
        int index = at + (n >> 1) * plane.stride + (n & 1) * plane.run + 2 * cell;
        ShortVector.fromArray(SHORTS, data, index)
            .add(change)
            .max((short) 0)
            .min(WHITE)
            .intoArray(data, index);
      }
    }
  }
}
