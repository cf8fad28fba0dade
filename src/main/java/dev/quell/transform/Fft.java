package dev.quell.transform;

import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * An unscaled complex FFT, in place, that any number of threads may share.
 *
 * <p>JTransforms allocates on every call unless the length is a power of two, and starts threads of
 * its own from 4096 points. So it gets only shorter powers of two, and the other factors are split
 * off here. That leaves the frequencies out of order: {@link #position} finds them.
 */
abstract class Fft {
  private static final int LONGEST_SERIAL = 2048;

  /** Plans a length that has no prime factor above 5. */
  static Fft of(int length) {
    if (length <= LONGEST_SERIAL && Integer.bitCount(length) == 1) {
      return new PowerOfTwo(length);
    }
    int radix =
        IntStream.of(5, 3, 2)
            .filter(factor -> length % factor == 0)
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("no FFT for the factor " + length));
    return new Split(radix, of(length / radix));
  }

  /** The first fast length from {@code least} up: a power of two times 1, 3, 5 or 9. */
  static int fastLength(int least) {
    for (int length = Math.max(1, least); ; length++) {
      int odd = length >> Integer.numberOfTrailingZeros(length);
      if (odd <= 5 || odd == 9) {
        return length;
      }
    }
  }

  abstract int length();

  /** Where a frequency lies in the spectrum. It is taken modulo the length. */
  abstract int position(int frequency);

  /** Turns the (real, imaginary) pairs from {@code offset} on into their spectrum. */
  abstract void forward(float[] data, int offset);

  /** The adjoint of {@link #forward}: its inverse, times the length. */
  abstract void backward(float[] data, int offset);

  private static final class PowerOfTwo extends Fft {
    private final int length;
    private final FloatFFT_1D plan;

    PowerOfTwo(int length) {
      this.length = length;
      plan = new FloatFFT_1D(length);
    }

    @Override
    int length() {
      return length;
    }

    @Override
    int position(int frequency) {
      return frequency & (length - 1);
    }

    @Override
    void forward(float[] data, int offset) {
      plan.complexForward(data, offset);
    }

    @Override
    void backward(float[] data, int offset) {
      plan.complexInverse(data, offset, false);
    }
  }

  /** One Cooley-Tukey step: part p ends up with the frequencies that are p modulo the radix. */
  private static final class Split extends Fft {
    private static final float SIN_THIRD = (float) Math.sin(2 * Math.PI / 3);
    private static final float COS_FIFTH = (float) Math.cos(2 * Math.PI / 5);
    private static final float SIN_FIFTH = (float) Math.sin(2 * Math.PI / 5);
    private static final float COS_TWO_FIFTHS = (float) Math.cos(4 * Math.PI / 5);
    private static final float SIN_TWO_FIFTHS = (float) Math.sin(4 * Math.PI / 5);

    private final int radix;
    private final Fft part;
    private final int partFloats;
    private final float[] twiddles;
    private final int[] positions;

    Split(int radix, Fft part) {
      this.radix = radix;
      this.part = part;
      partFloats = 2 * part.length();
      positions = new int[radix * part.length()];
      twiddles = new float[2 * positions.length];
      for (int k = 0; k < positions.length; k++) {
        positions[k] = k % radix * part.length() + part.position(k / radix);
        int whichPart = k / part.length();
        double angle = 2 * Math.PI * whichPart * (k % part.length()) / positions.length;
        twiddles[2 * k] = (float) Math.cos(angle);
        twiddles[2 * k + 1] = (float) Math.sin(angle);
      }
    }

    @Override
    int length() {
      return positions.length;
    }

    @Override
    int position(int frequency) {
      return positions[Math.floorMod(frequency, positions.length)];
    }

    @Override
    void forward(float[] data, int offset) {
      butterflies(data, offset, -1);
      twiddle(data, offset, -1);
      for (int p = 0; p < radix; p++) {
        part.forward(data, offset + p * partFloats);
      }
    }

    @Override
    void backward(float[] data, int offset) {
      for (int p = 0; p < radix; p++) {
        part.backward(data, offset + p * partFloats);
      }
      twiddle(data, offset, 1);
      butterflies(data, offset, 1);
    }

    private void twiddle(float[] data, int offset, float sign) {
      for (int i = partFloats; i < twiddles.length; i += 2) {
        float cos = twiddles[i];
        float sin = sign * twiddles[i + 1];
        float re = data[offset + i];
        float im = data[offset + i + 1];
        data[offset + i] = re * cos - im * sin;
        data[offset + i + 1] = re * sin + im * cos;
      }
    }

    /** A DFT of {@code radix} points across the parts, with this sign in its exponent. */
    private void butterflies(float[] data, int offset, float sign) {
      switch (radix) {
        case 2 -> acrossTwo(data, offset, partFloats);
        case 3 -> acrossThree(data, offset, partFloats, sign * SIN_THIRD);
        default -> acrossFive(data, offset, partFloats, sign * SIN_FIFTH, sign * SIN_TWO_FIFTHS);
      }
    }

    private static void acrossTwo(float[] data, int offset, int step) {
      for (int a = offset; a < offset + step; a++) {
        float other = data[a + step];
        data[a + step] = data[a] - other;
        data[a] += other;
      }
    }

    private static void acrossThree(float[] data, int offset, int step, float sin) {
      for (int a = offset; a < offset + step; a += 2) {
        int b = a + step;
        int c = b + step;
        float sumRe = data[b] + data[c];
        float sumIm = data[b + 1] + data[c + 1];
        float oddRe = sin * (data[c + 1] - data[b + 1]);
        float oddIm = sin * (data[b] - data[c]);
        float evenRe = data[a] - 0.5f * sumRe;
        float evenIm = data[a + 1] - 0.5f * sumIm;
        data[a] += sumRe;
        data[a + 1] += sumIm;
        data[b] = evenRe + oddRe;
        data[b + 1] = evenIm + oddIm;
        data[c] = evenRe - oddRe;
        data[c + 1] = evenIm - oddIm;
      }
    }

    private static void acrossFive(float[] data, int offset, int step, float sin1, float sin2) {
      for (int a = offset; a < offset + step; a += 2) {
        int b = a + step;
        int c = b + step;
        int d = c + step;
        int e = d + step;
        float outerRe = data[b] + data[e];
        float outerIm = data[b + 1] + data[e + 1];
        float innerRe = data[c] + data[d];
        float innerIm = data[c + 1] + data[d + 1];
        float outerGapRe = data[b] - data[e];
        float outerGapIm = data[e + 1] - data[b + 1];
        float innerGapRe = data[c] - data[d];
        float innerGapIm = data[d + 1] - data[c + 1];
        float evenRe = data[a] + COS_FIFTH * outerRe + COS_TWO_FIFTHS * innerRe;
        float evenIm = data[a + 1] + COS_FIFTH * outerIm + COS_TWO_FIFTHS * innerIm;
        float oddRe = sin1 * outerGapIm + sin2 * innerGapIm;
        float oddIm = sin1 * outerGapRe + sin2 * innerGapRe;
        data[b] = evenRe + oddRe;
        data[b + 1] = evenIm + oddIm;
        data[e] = evenRe - oddRe;
        data[e + 1] = evenIm - oddIm;
        evenRe = data[a] + COS_TWO_FIFTHS * outerRe + COS_FIFTH * innerRe;
        evenIm = data[a + 1] + COS_TWO_FIFTHS * outerIm + COS_FIFTH * innerIm;
        oddRe = sin2 * outerGapIm - sin1 * innerGapIm;
        oddIm = sin2 * outerGapRe - sin1 * innerGapRe;
        data[c] = evenRe + oddRe;
        data[c + 1] = evenIm + oddIm;
        data[d] = evenRe - oddRe;
        data[d + 1] = evenIm - oddIm;
        data[a] += outerRe + innerRe;
        data[a + 1] += outerIm + innerIm;
      }
    }
  }
}
