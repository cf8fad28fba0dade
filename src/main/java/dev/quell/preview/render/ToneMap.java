package dev.quell.preview.render;

import java.util.function.DoubleUnaryOperator;

/**
 * Shows HDR video on an ordinary screen: to linear light, a soft shoulder for the highlights, from
 * BT.2020's primaries to BT.709's, and back through the screen's gamma. It ignores the file's
 * mastering data, so it is for judging noise, not for grading.
 */
final class ToneMap {
  /** The depth of each channel that {@link #apply} takes. */
  static final int BITS = 10;

  static final ToneMap PQ = new ToneMap(ToneMap::pqNits);
  static final ToneMap HLG = new ToneMap(ToneMap::hlgNits);

  private static final int PEAK = (1 << BITS) - 1;
  private static final int LINEAR_PEAK = (1 << 14) - 1;

  /** Diffuse white, from ITU-R BT.2408. */
  private static final double WHITE_NITS = 203;

  /** Light below this share of white is left as it is. */
  private static final double KNEE = 0.5;

  private final int[] toLinear = new int[PEAK + 1];
  private final byte[] toScreen = new byte[LINEAR_PEAK + 1];

  private ToneMap(DoubleUnaryOperator nits) {
    for (int code = 0; code <= PEAK; code++) {
      double light = nits.applyAsDouble((double) code / PEAK) / WHITE_NITS;
      double over = Math.max(0, light - KNEE);
      double shown = Math.min(light, KNEE) + (1 - KNEE) * over / (over + 1 - KNEE);
      toLinear[code] = (int) Math.round(shown * LINEAR_PEAK);
    }
    for (int light = 0; light <= LINEAR_PEAK; light++) {
      toScreen[light] = (byte) Math.round(255 * Math.pow((double) light / LINEAR_PEAK, 1 / 2.4));
    }
  }

  /** Turns pixels of {@link #BITS} a channel into screen pixels, in place. */
  void apply(int[] pixels, int count) {
    for (int i = 0; i < count; i++) {
      int red = toLinear[pixels[i] >> (2 * BITS)];
      int green = toLinear[(pixels[i] >> BITS) & PEAK];
      int blue = toLinear[pixels[i] & PEAK];
      // The matrix of ITU-R BT.2407, in 1024ths; each row adds up to one, so gray stays gray.
      pixels[i] =
          screen(1700 * red - 602 * green - 74 * blue) << 16
              | screen(-128 * red + 1160 * green - 8 * blue) << 8
              | screen(-19 * red - 103 * green + 1146 * blue);
    }
  }

  private int screen(int scaledLight) {
    return toScreen[Math.max(0, Math.min(LINEAR_PEAK, scaledLight >> 10))] & 0xFF;
  }

  /** SMPTE ST 2084. */
  private static double pqNits(double signal) {
    double root = Math.pow(signal, 32.0 / 2523);
    double ratio = Math.max(0, root - 107.0 / 128) / (2413.0 / 128 - 2392.0 / 128 * root);
    return 10_000 * Math.pow(ratio, 16384.0 / 2610);
  }

  /** ITU-R BT.2100's hybrid log-gamma, on a display of 1000 nits. */
  private static double hlgNits(double signal) {
    double scene =
        signal <= 0.5
            ? signal * signal / 3
            : (Math.exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12;
    return 1000 * Math.pow(scene, 1.2);
  }
}
